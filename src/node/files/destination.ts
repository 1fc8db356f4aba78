import { accessSync, closeSync, constants, lstatSync, openSync, readlinkSync } from 'node:fs';
import { realpathSync, type Stats, statSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, sep } from 'node:path';

/** What the path of an output names, and so how it is written. */
export type Destination =
  /** One of this process's own, such as `/dev/stdout`. To open it anew would empty a `>> log`. */
  | { readonly kind: 'descriptor'; readonly descriptor: number }
  /** A named pipe or a device. */
  | { readonly kind: 'device' }
  /** A file that no other can stand in for: it has more names, or its folder is read-only. */
  | { readonly kind: 'fixed' }
  /** A file, or the place for one, at the end of all links. */
  | { readonly kind: 'replaceable'; readonly path: string; readonly existing?: Stats };

/** Throws where a shell's `>` would fail. It changes nothing. */
export function destinationOf(path: string): Destination {
  const existing = statIfPresent(path);
  if (existing?.isDirectory() || path.endsWith('/') || path.endsWith(sep)) {
    throw new Error('it is a folder');
  }
  const end = endOfLinks(path);
  if (namesDescriptor(end)) {
    if (!existing) throw new Error('that descriptor is not open');
    return { kind: 'descriptor', descriptor: Number(basename(end)) };
  }
  if (!existing) {
    accessSync(dirname(end), constants.W_OK);
    return { kind: 'replaceable', path: end };
  }
  if (!existing.isFile()) {
    // Opening a pipe would wait for its reader, and closing it would end that reader's input.
    accessSync(path, constants.W_OK);
    return { kind: 'device' };
  }
  // A rename asks only the folder, so it would replace a file that may not be written.
  closeSync(openSync(path, constants.O_WRONLY));
  const isReplaceable = existing.nlink === 1 && isWritable(dirname(end));
  return isReplaceable ? { kind: 'replaceable', path: end, existing } : { kind: 'fixed' };
}

/** The same for all names of one file, even of one that is yet to be made. */
export function identityOfFile(path: string): string {
  const stats = statSync(path, { bigint: true, throwIfNoEntry: false });
  // Some file systems number every file 0.
  return stats?.ino ? `${stats.dev}:${stats.ino}` : endOfLinks(path);
}

/** Unlike `throwIfNoEntry`, this hides no cause but the absence of the file. */
function statIfPresent(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ENOENT' || path === '') throw error;
    return undefined;
  }
}

/** `realpath` that also follows a dangling link. A `stat` must have ruled out a loop of links. */
function endOfLinks(path: string): string {
  const folder = realpathSync.native(dirname(path));
  const place = join(folder, basename(path));
  const isLink = lstatSync(place, { throwIfNoEntry: false })?.isSymbolicLink();
  if (!isLink || namesDescriptor(place)) return place;
  const target = readlinkSync(place);
  // `join` would cancel a `..` against a name that may itself be a link.
  return endOfLinks(isAbsolute(target) ? target : folder + sep + target);
}

function namesDescriptor(place: string): boolean {
  const [, owner] = /^\/(dev|proc\/\d+)(?:\/task\/\d+)?\/fd\/\d+$/.exec(place) ?? [];
  return owner === 'dev' || (owner !== undefined && `/${owner}` === realpathSync('/proc/self'));
}

function isWritable(folder: string): boolean {
  try {
    accessSync(folder, constants.W_OK);
    return true;
  } catch {
    return false;
  }
}
