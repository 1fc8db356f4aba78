import { randomBytes } from 'node:crypto';
import { open, realpath, rename, rm, stat, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { getSystemErrorMap } from 'node:util';
import { DaglineError } from '../../core/model/errors.js';
import { printable } from '../../core/model/text.js';

type Content = string | Uint8Array | AsyncIterable<Uint8Array>;

/**
 * Leaves the file at `path` either as it was or with all of `content`, whenever the process dies.
 * It installs no signal handler in the host, so a kill can leave the temporary file behind. A
 * device or a named pipe is written to, not replaced.
 */
export function writeFileAtomically(path: string, content: Content): Promise<void> {
  return writingTo(path, async () => {
    const existing = await stat(path).catch(() => undefined);
    if (!existing) await replace(path, content);
    else if (existing.isFile()) await replace(await realpath(path), content, existing.mode);
    else await writeFile(path, content);
  });
}

/** Turns a failure of `work` into an error that names `what` was being written. */
export async function writingTo<Value>(what: string, work: () => Promise<Value>): Promise<Value> {
  try {
    return await work();
  } catch (error) {
    const { errno, message } = error as NodeJS.ErrnoException;
    // Node's own message names the temporary file.
    const cause = getSystemErrorMap().get(errno ?? 0)?.[1] ?? message;
    throw new DaglineError('FILE', printable(`Cannot write ${what}: ${cause}.`), { cause: error });
  }
}

/** An unused name in the folder of `path`, since a rename cannot cross file systems. */
export function temporaryBeside(path: string): string {
  return join(dirname(path), `.dagline-${randomBytes(8).toString('hex')}.tmp`);
}

async function replace(path: string, content: Content, mode?: number): Promise<void> {
  const temporary = temporaryBeside(path);
  const file = await open(temporary, 'wx', mode);
  try {
    try {
      await writeFile(file, content);
      await file.sync();
    } finally {
      await file.close();
    }
    await rename(temporary, path);
  } catch (error) {
    await rm(temporary, { force: true });
    throw error;
  }
}
