import { createHash } from 'node:crypto';
import { appendFileSync, createReadStream } from 'node:fs';
import { readFile, stat, truncate } from 'node:fs/promises';
import { DaglineError } from '../../../core/model/errors.js';
import { printable } from '../../../core/model/text.js';
import { writeFileAtomically } from '../../files/write-file.js';
import type { Entry, Question } from '../entry.js';
import { fileError, type InputFile, isListedByFirstRelease } from '../input/files.js';

const SIGNATURE = 'dagline-resume 1';
const DIGEST_DIGITS = 32;

/** The settings that a resumed run must share with the first. More time or threads are welcome. */
const FIXED_SETTINGS = [
  'deadline',
  'chain',
  'latency',
  'engine',
  'solver',
  'formulation',
  'seed',
  'crossCheck',
] as const;

/** What a run is about, as far as that is known before it starts. */
export interface Identity {
  readonly options: Record<string, unknown>;
  /** The digest of all input files. Absent for a pipe. */
  readonly input?: string;
  /** Which extensions counted in a folder. The first release left this out. */
  readonly listing?: number;
}

interface Span {
  readonly count: number;
  readonly digest: string;
}

export async function identityOf(
  { goal, settings, reading }: Question,
  files: readonly InputFile[],
): Promise<Identity> {
  const fixed = Object.fromEntries(FIXED_SETTINGS.map((key) => [key, settings[key]]));
  const options = { minimize: goal === 'minimize', ...fixed, ...reading };
  if (files.some(({ size }) => size === undefined)) return { options };
  return { options, input: await digestOfFiles(files), listing: 2 };
}

/** Those of `files` that the run in `resultsPath` is about. That is all, unless it is an old one. */
export async function filesOfRun(resultsPath: string, files: InputFile[]): Promise<InputFile[]> {
  const fewer = files.filter(isListedByFirstRelease);
  if (fewer.length === files.length) return files;
  const hasResults = await stat(resultsPath).then(
    ({ size }) => size > 0,
    () => false,
  );
  if (!hasResults) return files;
  const text = await readFile(journalPathOf(resultsPath), 'utf8').catch(() => '');
  const earlier = parseIdentity(text.split('\n', 2)[1]);
  // A run on all of today's extensions says so: to it, a further file is a change of the input.
  const isOld = earlier && !earlier.listing && earlier.input === (await digestOfFiles(fewer));
  return isOld ? fewer : files;
}

async function digestOfFiles(files: readonly InputFile[]): Promise<string> {
  const hash = createHash('sha256');
  for (const { path, file, size } of files) {
    hash.update(JSON.stringify([file, size]));
    try {
      for await (const bytes of createReadStream(path, { highWaterMark: 2 ** 20 })) {
        hash.update(bytes as Buffer);
      }
    } catch {
      // The batch itself reports a file that cannot be read.
    }
  }
  return hash.digest('hex');
}

export function journalPathOf(resultsPath: string): string {
  return `${resultsPath}.resume`;
}

export function refusal(cause: string): DaglineError {
  const advice = 'Choose another --out, or pass --restart to discard the earlier results.';
  return new DaglineError('INPUT_CHANGED', printable(`${cause} ${advice}`));
}

/**
 * The file beside the results that says which input they answer: a signature, the identity as JSON,
 * and a line with the count and digest of each span of entries, written before any is answered.
 * The spans let even a pipe be compared with what it gave last time.
 */
export class Journal {
  private constructor(
    private readonly path: string,
    private readonly spans: readonly Span[],
  ) {}

  static async create(path: string, identity: Identity): Promise<Journal> {
    await writeFileAtomically(path, `${SIGNATURE}\n${JSON.stringify(identity)}\n`);
    return new Journal(path, []);
  }

  /** Gives `undefined` if there is no journal, and throws if it belongs to another run. */
  static async reopen(path: string, identity: Identity): Promise<Journal | undefined> {
    const text = await readFile(path, 'utf8').catch((error: NodeJS.ErrnoException) => {
      if (error.code !== 'ENOENT') throw fileError('read', path, error);
    });
    if (text === undefined) return undefined;
    const [signature, json, ...rest] = text.split('\n').slice(0, -1);
    const earlier = signature === SIGNATURE ? parseIdentity(json) : undefined;
    if (!earlier) throw refusal(`${path} is damaged, or was written by a later release.`);
    refuseChanges(earlier, identity);

    const spans: Span[] = [];
    let size = Buffer.byteLength(`${signature}\n${json}\n`);
    for (const line of rest) {
      const [, count, digest] = /^([1-9]\d*) ([\da-f]+)$/.exec(line) ?? [];
      if (digest?.length !== DIGEST_DIGITS) break;
      spans.push({ count: Number(count), digest });
      size += line.length + 1;
    }
    await truncate(path, size);
    return new Journal(path, spans);
  }

  /** How many entries earlier runs have read. */
  get entryCount(): number {
    return this.spans.reduce((sum, { count }) => sum + count, 0);
  }

  /** Passes entries on once they have been compared with the known ones, or recorded. */
  async *follow(chunks: AsyncIterable<Entry[]>): AsyncGenerator<Entry[]> {
    const held: Entry[] = [];
    let next = 0;
    let compared = 0;
    for await (const chunk of chunks) {
      held.push(...chunk);
      while (next < this.spans.length && held.length >= this.spans[next].count) {
        const { count, digest } = this.spans[next++];
        const entries = held.splice(0, count);
        if (digestOf(entries) !== digest) {
          const where = `among instances ${compared + 1} to ${compared + count}`;
          throw refusal(`The input has changed since the earlier run, ${where}.`);
        }
        yield entries;
        compared += count;
      }
      if (next < this.spans.length || held.length === 0) continue;
      this.append(`${held.length} ${digestOf(held)}\n`);
      yield held.splice(0);
    }
    if (next < this.spans.length) throw refusal('The input is shorter than in the earlier run.');
  }

  private append(line: string): void {
    try {
      appendFileSync(this.path, line);
    } catch (error) {
      throw fileError('write', this.path, error);
    }
  }
}

function parseIdentity(json: string): Identity | undefined {
  try {
    const identity = JSON.parse(json) as Identity;
    return identity.options ? identity : undefined;
  } catch {
    return undefined;
  }
}

function refuseChanges(earlier: Identity, present: Identity): void {
  for (const key of Object.keys({ ...earlier.options, ...present.options })) {
    if (JSON.stringify(earlier.options[key]) === JSON.stringify(present.options[key])) continue;
    throw refusal(`The option "${key}" has changed since the earlier run.`);
  }
  if (earlier.input && present.input && earlier.input !== present.input) {
    throw refusal('The input has changed since the earlier run.');
  }
}

function digestOf(entries: readonly Entry[]): string {
  const hash = createHash('sha256');
  hash.update(
    JSON.stringify(entries.map(({ label, text }) => [label.file, label.line, text.length])),
  );
  for (const { text } of entries) hash.update(text);
  return hash.digest('hex').slice(0, DIGEST_DIGITS);
}
