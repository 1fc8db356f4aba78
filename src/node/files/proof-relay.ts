import { createReadStream, mkdtempSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Result } from '../../core/model/result.js';
import { destinationOf } from './destination.js';
import { writeError, writeFileAtomically } from './write-file.js';

/**
 * Has `solve` write its proof for `path`. A solver process has descriptors of its own, and may be
 * killed at any moment, so it writes only what it can replace atomically. Any other proof goes to a
 * temporary file, which this process then copies. `solve` is called before this returns.
 */
export async function relayProof(
  path: string,
  solve: (path: string) => Promise<Result>,
): Promise<Result> {
  let folder: string | undefined;
  try {
    if (destinationOf(path).kind !== 'replaceable')
      folder = mkdtempSync(join(tmpdir(), 'dagline-'));
  } catch (error) {
    throw writeError(`the proof to ${path}`, error);
  }
  if (folder === undefined) return solve(path);
  try {
    const result = await solve(join(folder, 'proof'));
    if (result.proof === undefined) return result;
    await writeFileAtomically(path, bytesOf(result.proof));
    return { ...result, proof: path };
  } finally {
    // A process that was just killed may still be making a file there.
    await rm(folder, { recursive: true, force: true, maxRetries: 3 });
  }
}

/** Opens the file only once it is read, so that a failure to write leaves nothing open. */
async function* bytesOf(path: string): AsyncGenerator<Uint8Array> {
  yield* createReadStream(path);
}
