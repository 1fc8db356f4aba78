import { once } from 'node:events';
import { createWriteStream } from 'node:fs';
import type { Writable } from 'node:stream';
import { destinationOf } from '../../files/destination.js';
import { streamOfDescriptor, writeError, writeTo, writingTo } from '../../files/write-file.js';
import { joinBytes } from '../../pool/coalesce.js';
import type { Answer } from '../answer.js';

/** Where answers go that cannot be read back, and so never resume: a descriptor, pipe or device. */
export class ResultsStream {
  private constructor(
    private readonly name: string,
    private readonly stream: Writable,
    private readonly isOwned = false,
  ) {}

  static standardOutput(): ResultsStream {
    return new ResultsStream('to standard output', process.stdout);
  }

  /** Gives `undefined` if `path` is for a file. */
  static open(path: string): Promise<ResultsStream | undefined> {
    return writingTo(path, async () => {
      const destination = destinationOf(path);
      if (destination.kind === 'descriptor') {
        return new ResultsStream(path, streamOfDescriptor(destination.descriptor));
      }
      if (destination.kind !== 'device') return undefined;
      const stream = createWriteStream(path).on('error', () => {});
      await once(stream, 'open');
      return new ResultsStream(path, stream, true);
    });
  }

  get isTerminal(): boolean {
    return 'isTTY' in this.stream && this.stream.isTTY === true;
  }

  async write(answers: readonly Answer[]): Promise<void> {
    try {
      await writeTo(this.stream, joinBytes(answers));
    } catch (error) {
      // That the reader has left is no error of the user's.
      throw (error as NodeJS.ErrnoException).code === 'EPIPE'
        ? error
        : writeError(this.name, error);
    }
  }

  close(): void {
    if (this.isOwned) this.stream.destroy();
  }
}
