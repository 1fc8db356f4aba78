import { createReadStream, createWriteStream, fsync, type Stats } from 'node:fs';
import { type FileHandle, open, rename, rm } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import type { Writable } from 'node:stream';
import { getSystemErrorMap, promisify } from 'node:util';
import { DaglineError } from '../../core/model/errors.js';
import { printable } from '../../core/model/text.js';
import { destinationOf } from './destination.js';

type Content = string | Uint8Array | AsyncIterable<Uint8Array>;

const PERMISSION_BITS = 0o7777;
const PRIVATE = 0o600;
/** What a rename says of a file that is mounted by itself, or is open elsewhere on Windows. */
const IMMOVABLE = ['EBUSY', 'EXDEV', 'EPERM', 'EACCES'];

/**
 * Writes what a shell's `>` would. Wherever a new file can take the place of the old one unnoticed,
 * `path` is left either as it was or with all of `content`, whenever the process dies. No signal
 * handler is installed in the host, so a kill can leave the temporary file behind.
 */
export function writeFileAtomically(path: string, content: Content): Promise<void> {
  return writingTo(path, async () => {
    const destination = destinationOf(path);
    if (destination.kind === 'descriptor') await append(destination.descriptor, content);
    else if (destination.kind !== 'replaceable') await overwrite(path, content);
    else await replace(destination.path, content, destination.existing);
  });
}

/** Turns a failure of `work` into an error that names `what` was being written. */
export async function writingTo<Value>(
  what: string,
  work: () => Value | Promise<Value>,
): Promise<Value> {
  try {
    return await work();
  } catch (error) {
    throw writeError(what, error);
  }
}

export function writeError(what: string, error: unknown): DaglineError {
  const { errno, message } = error as NodeJS.ErrnoException;
  // Node's own message names the temporary file.
  const cause = getSystemErrorMap().get(errno ?? 0)?.[1] ?? message;
  return new DaglineError('FILE', printable(`Cannot write ${what}: ${cause}.`), { cause: error });
}

/** Fails now, and not after the work, if `path` cannot be written. */
export async function refuseUnwritable(path: string): Promise<void> {
  await writingTo(path, () => destinationOf(path));
}

/** An unused name in the folder of `path`, since a rename cannot cross file systems. */
export function temporaryBeside(path: string): string {
  return join(dirname(path), `.dagline-${crypto.randomUUID()}.tmp`);
}

/** Node's own streams keep the order of all output, and can wait for a full pipe. */
export function streamOfDescriptor(descriptor: number): Writable {
  if (descriptor === 1) return process.stdout;
  if (descriptor === 2) return process.stderr;
  return createWriteStream('', { fd: descriptor, autoClose: false }).on('error', () => {});
}

/** Waiting for each write holds the writer back to the pace of its reader. */
export function writeTo(stream: Writable, bytes: string | Uint8Array): Promise<void> {
  return new Promise((resolve, reject) => {
    stream.write(bytes, (error) => (error ? reject(error) : resolve()));
  });
}

async function append(descriptor: number, content: Content): Promise<void> {
  const stream = streamOfDescriptor(descriptor);
  for await (const bytes of piecesOf(content)) await writeTo(stream, bytes);
}

function piecesOf(content: Content): AsyncIterable<Uint8Array> | (string | Uint8Array)[] {
  return typeof content === 'string' || content instanceof Uint8Array ? [content] : content;
}

/** Yarn's Plug'n'Play replaces `fs`. Its handles cannot `sync`, nor its `writeFile` iterate. */
export function flush(file: FileHandle): Promise<void> {
  return promisify(fsync)(file.fd);
}

async function fill(file: FileHandle, content: Content): Promise<void> {
  for await (const bytes of piecesOf(content)) await file.writeFile(bytes);
}

async function overwrite(path: string, content: Content): Promise<void> {
  const file = await open(path, 'w');
  await fill(file, content).finally(() => file.close());
}

async function replace(path: string, content: Content, existing?: Stats): Promise<void> {
  const temporary = temporaryBeside(path);
  const file = await open(temporary, 'wx', existing && PRIVATE);
  try {
    let isAlike: boolean;
    try {
      await fill(file, content);
      isAlike = !existing || (await makeAlike(file, existing));
      await flush(file);
    } finally {
      await file.close();
    }
    if (!isAlike || !(await move(temporary, path))) {
      await overwrite(path, createReadStream(temporary));
    }
  } finally {
    await rm(temporary, { force: true });
  }
}

/** False if this user may not give the file that owner or mode. */
async function makeAlike(file: FileHandle, { uid, gid, mode }: Stats): Promise<boolean> {
  try {
    const made = await file.stat();
    if (made.uid !== uid || made.gid !== gid) await file.chown(uid, gid);
    await file.chmod(mode & PERMISSION_BITS);
    return true;
  } catch {
    return false;
  }
}

async function move(from: string, to: string): Promise<boolean> {
  try {
    await rename(from, to);
    return true;
  } catch (error) {
    if (IMMOVABLE.includes((error as NodeJS.ErrnoException).code ?? '')) return false;
    throw error;
  }
}
