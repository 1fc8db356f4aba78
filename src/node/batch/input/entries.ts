import { createReadStream } from 'node:fs';
import { Readable } from 'node:stream';
import type { ReadOptions } from '../../../core/formats/options.js';
import { DaglineError } from '../../../core/model/errors.js';
import type { Instance } from '../../../core/model/instance.js';
import { MAX_INSTANCE_BYTES } from '../../../core/model/limits.js';
import { describeValue } from '../../../core/model/text.js';
import { validateShape } from '../../../core/model/validate.js';
import { capture } from '../../pool/capture.js';
import { errorData } from '../../pool/protocol.js';
import { type Entry, failedEntry } from '../entry.js';
import type { BatchInput, Label } from '../types.js';
import { fileError, type InputFile, isJsonLines, listFiles } from './files.js';
import { inUtf8, splitLines } from './lines.js';

/** Entries in input order, in groups that were at hand together. */
export type Entries = AsyncGenerator<Entry[]>;

const READ_BYTES = 2 ** 20;
const BLANKS = new Set(Buffer.from(' \t\r\n'));

export async function* entriesOf(input: BatchInput, options: ReadOptions): Entries {
  if (typeof input === 'string') {
    yield* entriesOfFiles(await listFiles(input), options);
  } else if (input instanceof Readable && !input.readableObjectMode) {
    yield* entriesOfLines(input);
  } else if (Symbol.iterator in Object(input) || Symbol.asyncIterator in Object(input)) {
    let line = 0;
    for await (const item of input) yield [entryOfItem(item as Instance, { line: ++line })];
  } else {
    const expected = 'a path, a stream or an iterable of instances';
    const message = `input: expected ${expected}, received ${describeValue(input)}.`;
    throw new DaglineError('INVALID_OPTION', message);
  }
}

/** A file of a folder that cannot be read is one bad entry. A file named by itself is an error. */
export async function* entriesOfFiles(files: readonly InputFile[], options: ReadOptions): Entries {
  for (const { path, file, size } of files) {
    try {
      if (await isJsonLines(path, options)) yield* entriesOfLines(bytesOf(path, size), file);
      else yield await entriesOfDocument(path, file, options);
    } catch (thrown) {
      const error = errorData(fileError('read', path, thrown));
      if (file === undefined && error.code === 'FILE') throw fileError('read', path, thrown);
      yield [failedEntry({ file }, error)];
    }
  }
}

/** No further than the size at the start, or `batch . > out.jsonl` would feed on its own output. */
function bytesOf(path: string, size = Infinity): Readable {
  if (path === '-') return process.stdin;
  if (size === 0) return Readable.from([]);
  return createReadStream(path, { highWaterMark: READ_BYTES, end: size - 1 });
}

async function* entriesOfLines(bytes: AsyncIterable<Buffer | string>, file?: string): Entries {
  let line = 0;
  for await (const texts of splitLines(inUtf8(bytes), MAX_INSTANCE_BYTES)) {
    yield texts.flatMap((text) => {
      const label = { file, line: ++line };
      if (text) return text.every((byte) => BLANKS.has(byte)) ? [] : { label, text };
      const message = `The line exceeds the limit of ${MAX_INSTANCE_BYTES / 2 ** 20} MiB.`;
      return failedEntry(label, { code: 'TOO_LARGE', message });
    });
  }
}

async function entriesOfDocument(
  path: string,
  file: string | undefined,
  options: ReadOptions,
): Promise<Entry[]> {
  const { readInstances } = await import('../../files/read-instances.js');
  const failed: Entry[] = [];
  const onInvalid = (error: DaglineError): void =>
    void failed.push(failedEntry({ file }, errorData(error)));
  const instances = await readInstances(path, { ...options, onInvalid });
  const valid = instances.map((instance) => ({ ...entryOfItem(instance, { file }), isRead: true }));
  return [...valid, ...failed];
}

function entryOfItem(item: Instance | string, label: Label): Entry {
  try {
    if (typeof item !== 'string') validateShape(item);
    const text = typeof item === 'string' ? item : JSON.stringify(capture(item));
    return { label, text: Buffer.from(text) };
  } catch (error) {
    if (!(error instanceof DaglineError)) throw error;
    const name: unknown = (item as Instance | null)?.name;
    return failedEntry(typeof name === 'string' ? { ...label, name } : label, errorData(error));
  }
}
