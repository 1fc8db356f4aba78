import { writeFileSync } from 'node:fs';
import { type FileHandle, open, unlink } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { ProofDraft } from '../../core/proof/draft.js';
import { destinationOf } from './destination.js';
import { temporaryBeside, writeFileAtomically, writingTo } from './write-file.js';

const CHUNK_BYTES = 2 ** 20;

/**
 * A proof on its way to a path. The header depends on the verdict, so the search logs its steps to
 * a file without a name, which vanishes with the process however that ends.
 */
export class ProofFile implements ProofDraft {
  private constructor(
    private readonly path: string,
    private readonly file: FileHandle,
  ) {}

  /** Fails now, and not after the solve, if the path cannot be written. */
  static open(path: string): Promise<ProofFile> {
    return writingTo(`the proof to ${path}`, async () => {
      const destination = destinationOf(path);
      // The folder for temporary files may lie in memory, and a log can be very large.
      const neighbour =
        destination.kind === 'replaceable' ? destination.path : join(tmpdir(), 'log');
      const name = temporaryBeside(neighbour);
      const log = await open(name, 'ax+', 0o600);
      await unlink(name);
      return new ProofFile(path, log);
    });
  }

  readonly log = (bytes: Uint8Array): void => writeFileSync(this.file.fd, bytes);

  publish(header: string, steps?: string): Promise<void> {
    return writeFileAtomically(
      this.path,
      steps === undefined ? this.logAfter(header) : header + steps,
    );
  }

  close(): Promise<void> {
    return this.file.close();
  }

  private async *logAfter(header: string): AsyncGenerator<Uint8Array> {
    yield Buffer.from(header);
    for (let at = 0; ;) {
      const buffer = Buffer.allocUnsafe(CHUNK_BYTES);
      const { bytesRead } = await this.file.read(buffer, 0, buffer.length, at);
      if (bytesRead === 0) return;
      yield buffer.subarray(0, bytesRead);
      at += bytesRead;
    }
  }
}
