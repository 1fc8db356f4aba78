import { constants, fstatSync, writeSync } from 'node:fs';
import { type FileHandle, open } from 'node:fs/promises';
import { DaglineError } from '../../../core/model/errors.js';
import { printable } from '../../../core/model/text.js';
import { flush, refuseUnwritable } from '../../files/write-file.js';
import { joinBytes } from '../../pool/coalesce.js';
import { type Answer, statusOf } from '../answer.js';
import type { Entry } from '../entry.js';
import { fileError } from '../input/files.js';
import { NEWLINE, splitLines } from '../input/lines.js';
import type { Label } from '../types.js';
import { type Identity, Journal, journalPathOf, refusal } from './journal.js';
import type { Tally } from './tally.js';

/**
 * The file of `--out`. It has one line for each entry, in order, so its whole lines are all the
 * record of progress there is, and cannot disagree with another after a kill.
 */
export class ResultsFile {
  private size = 0;
  private keptCount = 0;
  private lastKept?: Answer;

  private constructor(
    private readonly path: string,
    private readonly handle: FileHandle,
    private readonly journal: Journal,
  ) {}

  /** Keeps the whole answers of an earlier run of the same batch, and adds them to `tally`. */
  static async open(
    path: string,
    identity: Identity,
    isRestart: boolean,
    tally: Tally,
  ): Promise<ResultsFile> {
    const journalPath = journalPathOf(path);
    // Before anything is made or discarded.
    await refuseUnwritable(journalPath);
    let handle: FileHandle | undefined;
    try {
      handle = await open(path, constants.O_RDWR | constants.O_CREAT);
      if (isRestart) await handle.truncate(0);
      const isFresh = (await handle.stat()).size === 0;
      const journal = await Journal[isFresh ? 'create' : 'reopen'](journalPath, identity);
      if (!journal) throw refusal(`${path} exists, and has no ${journalPath} to resume from.`);
      const file = new ResultsFile(path, handle, journal);
      await file.keepWholeAnswers(tally);
      return file;
    } catch (error) {
      await handle?.close();
      throw fileError('write', path, error);
    }
  }

  /** The entries that have no answer in the file yet. Throws if the input has changed. */
  async *unanswered(chunks: AsyncIterable<Entry[]>): AsyncGenerator<Entry[]> {
    let toSkip = this.keptCount;
    for await (const entries of this.journal.follow(chunks)) {
      const skipped = entries.splice(0, toSkip);
      toSkip -= skipped.length;
      const last = skipped.at(-1);
      // If lines were taken out or put in, the last answer is not that of the last entry.
      if (last && toSkip === 0 && !this.endsWith(last.label)) throw this.editedError();
      if (entries.length > 0) yield entries;
    }
  }

  write(answers: readonly Answer[]): void {
    const { path, handle } = this;
    if (fstatSync(handle.fd).size !== this.size) {
      throw new DaglineError('FILE', printable(`Another process is writing to ${path}.`));
    }
    const bytes = joinBytes(answers);
    try {
      for (let at = 0; at < bytes.length;) {
        at += writeSync(handle.fd, bytes, at, bytes.length - at, this.size + at);
      }
    } catch (error) {
      throw fileError('write', path, error);
    }
    this.size += bytes.length;
  }

  async close(): Promise<void> {
    try {
      await flush(this.handle);
    } finally {
      await this.handle.close();
    }
  }

  private endsWith({ file, line }: Label): boolean {
    try {
      const kept = JSON.parse(String(this.lastKept)) as Label;
      return kept.file === file && kept.line === line;
    } catch {
      return false;
    }
  }

  private editedError(): DaglineError {
    return refusal(`${this.path} has been edited since the earlier run.`);
  }

  private async keepWholeAnswers(tally: Tally): Promise<void> {
    const { entryCount } = this.journal;
    const bytes = this.handle.createReadStream({
      start: 0,
      autoClose: false,
      highWaterMark: 2 ** 20,
    });
    let isIntact = true;
    for await (const lines of splitLines(bytes, Infinity)) {
      for (const line of lines as Buffer[]) {
        isIntact &&= !isTorn(line);
        if (isIntact && !statusOf(line)) throw this.editedError();
        isIntact &&= this.keptCount < entryCount;
        if (!isIntact) break;
        this.lastKept = line;
        tally.add(line);
        this.keptCount++;
        this.size += line.length;
      }
    }
    await this.handle.truncate(this.size);
  }
}

/** A kill tears the last line; a power cut may also leave a hole of zeros. */
function isTorn(line: Buffer): boolean {
  return line.at(-1) !== NEWLINE || line.includes(0);
}
