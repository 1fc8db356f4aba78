import { open, readdir, stat } from 'node:fs/promises';
import { extname, join } from 'node:path';
import { getSystemErrorMap } from 'node:util';
import type { ReadOptions } from '../../../core/formats/options.js';
import { DaglineError } from '../../../core/model/errors.js';
import { printable } from '../../../core/model/text.js';
import { storedFileAt } from '../../files/same-file.js';

const JSON_LINES = ['.jsonl', '.ndjson'];
/** In a folder, other files are taken to be notes, charts and the like. */
const FIRST_EXTENSIONS = [
  ...JSON_LINES,
  '.json',
  '.yaml',
  '.yml',
  '.dot',
  '.gv',
  '.csv',
  '.tsv',
  '.txt',
  '.jsp',
  '',
];
/** The first release passed these over, so its runs resume without them. */
const LATER_EXTENSIONS = ['.gml', '.graphml', '.amxmi', '.stg', '.fjs'];
const INSTANCE_FILES = [...FIRST_EXTENSIONS, ...LATER_EXTENSIONS];
const SNIFFED_BYTES = 2 ** 20;

export interface InputFile {
  /** `-` is standard input. */
  readonly path: string;
  /** Its path within the folder, if a folder was named. */
  readonly file?: string;
  /** Absent for a pipe, which can be read only once. */
  readonly size?: number;
}

/** Makes a `DaglineError` of an error from the file system, and leaves any other as it is. */
export function fileError(verb: 'read' | 'write', path: string, error: unknown): unknown {
  const [, cause] = getSystemErrorMap().get((error as NodeJS.ErrnoException)?.errno ?? 0) ?? [];
  if (cause === undefined) return error;
  return new DaglineError('FILE', printable(`Cannot ${verb} ${path}: ${cause}.`), { cause: error });
}

/** The file at `path`, or the instance files in and below that folder but for `skipped`. */
export async function listFiles(path: string, skipped?: string): Promise<InputFile[]> {
  if (path === '-') return [{ path }];
  try {
    const stats = await stat(path);
    if (!stats.isDirectory()) return [{ path, size: stats.isFile() ? stats.size : undefined }];
    const files: InputFile[] = [];
    const skippedFile = skipped && storedFileAt(skipped);
    for await (const file of filesBelow(path, '')) {
      if (!skippedFile || storedFileAt(file.path) !== skippedFile) files.push(file);
    }
    if (files.length > 0) return files;
    throw new DaglineError('FILE', printable(`${path} holds no instance files.`));
  } catch (error) {
    throw fileError('read', path, error);
  }
}

export function isListedByFirstRelease({ file = '' }: InputFile): boolean {
  return !LATER_EXTENSIONS.includes(extname(file).toLowerCase());
}

/** Sorted by code unit, which is the same on every machine and so lets a run resume anywhere. */
async function* filesBelow(root: string, folder: string): AsyncGenerator<InputFile> {
  const children = await readdir(join(root, folder), { withFileTypes: true });
  for (const child of children.sort((a, b) => (a.name < b.name ? -1 : 1))) {
    if (child.name.startsWith('.')) continue;
    const file = folder + child.name;
    const path = join(root, file);
    if (child.isDirectory()) yield* filesBelow(root, `${file}/`);
    else if (INSTANCE_FILES.includes(extname(file).toLowerCase())) {
      // A broken link is listed, as if it had content, so that it shows up as an error.
      const stats = await stat(path).catch(() => undefined);
      if (!stats || stats.isFile()) yield { path, file, size: stats?.size ?? 1 };
    }
  }
}

/** A pipe is taken for JSON Lines. So is a file by that extension, or whose first line is one. */
export async function isJsonLines(path: string, { format, select }: ReadOptions): Promise<boolean> {
  // Picking one DAG needs the whole file.
  if (select !== undefined) return false;
  if (format !== undefined) return format === 'jsonl';
  if (path === '-' || JSON_LINES.includes(extname(path).toLowerCase())) return true;
  const stats = await stat(path);
  if (!stats.isFile()) return true;
  const handle = await open(path);
  try {
    const { buffer } = await handle.read(Buffer.alloc(Math.min(stats.size, SNIFFED_BYTES)));
    const [first, second] = buffer.toString().trim().split('\n', 2);
    return second !== undefined && /^\{.*\}\s*$/.test(first) && first.includes('"jobs"');
  } finally {
    await handle.close();
  }
}
