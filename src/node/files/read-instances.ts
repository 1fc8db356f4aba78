import { createReadStream } from 'node:fs';
import { readFile, stat } from 'node:fs/promises';
import { getSystemErrorMap } from 'node:util';
import { decode } from '../../core/formats/input/decode.js';
import { refuseManyBytes } from '../../core/formats/input/limits.js';
import { Source } from '../../core/formats/input/source.js';
import { READ_OPTION_RULES, type ReadOptions } from '../../core/formats/options.js';
import { parseInstances } from '../../core/formats/parse.js';
import { load } from '../../core/formats/readers/index.js';
import { DaglineError } from '../../core/model/errors.js';
import type { Edge, Instance } from '../../core/model/instance.js';
import { validateOptions } from '../../core/model/options.js';
import { describeValue, printable } from '../../core/model/text.js';

/** The valid instances in a file; `-` is standard input. */
export async function readInstances(path: string, options: ReadOptions = {}): Promise<Instance[]> {
  const source = sourceFor(path, options);
  return parseInstances(await readBytes(path, source), source.options);
}

/** A table of jobs and their processors, for the option `assign`. */
export async function readAssignment(
  path: string,
  options: Pick<ReadOptions, 'encoding' | 'onWarning'> = {},
): Promise<Record<string, string>> {
  const source = sourceFor(path, options);
  return load.assignment().parseAssignment(decode(await readBytes(path, source), source), source);
}

/** A precedence table of the schedule-abstraction tool, for the option `precedence`. */
export async function readPrecedence(
  path: string,
  options: Pick<ReadOptions, 'encoding' | 'decimalMark' | 'ignore' | 'strict' | 'onWarning'> = {},
): Promise<Edge[]> {
  const source = sourceFor(path, options);
  return load.precedence().parsePrecedence(decode(await readBytes(path, source), source), source);
}

function sourceFor(path: string, options: ReadOptions): Source {
  if (typeof path !== 'string') {
    throw new DaglineError(
      'INVALID_OPTION',
      `path: expected a string, received ${describeValue(path)}.`,
    );
  }
  validateOptions(options, READ_OPTION_RULES);
  return new Source({
    ...options,
    filename: options.filename ?? (path === '-' ? 'standard input' : path),
  });
}

async function readBytes(path: string, source: Source): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    const stats = path === '-' ? undefined : await stat(path);
    refuseManyBytes(stats?.size ?? 0, source);
    if (stats?.isFile() && stats.size > 0) return await readFile(path);
    const stream =
      path === '-' ? process.stdin : createReadStream(path, { highWaterMark: 2 ** 20 });
    for await (const chunk of stream as AsyncIterable<Buffer>) {
      chunks.push(chunk);
      refuseManyBytes((size += chunk.length), source);
    }
  } catch (error) {
    if (error instanceof DaglineError) throw error;
    const { code, errno, message } = error as NodeJS.ErrnoException;
    if (code === 'EISDIR') {
      throw source.error('FILE', undefined, 'this is a folder. Name a file, or use dagline batch.');
    }
    const cause = getSystemErrorMap().get(errno ?? 0)?.[1] ?? printable(message);
    throw source.error('FILE', undefined, `cannot be read: ${cause}.`);
  }
  return Buffer.concat(chunks);
}
