import { createReadStream } from 'node:fs';
import { buffer } from 'node:stream/consumers';
import { fitsDouble } from '../../core/formats/values/digits.js';
import { DaglineError } from '../../core/model/errors.js';
import type { Result } from '../../core/model/result.js';
import { printable, quote } from '../../core/model/text.js';

/** In valid JSON: a string, and its value if it is the key of a number. */
const STRING_AND_NUMBER = /("[^"\\]*(?:\\.[^"\\]*)*")(?:\s*:\s*(-?\d[\d.e+-]*))?/gi;
const JUDGED_KEYS = new Set(
  'start end run deadline makespan resolution hyperperiod age reaction'.split(' '),
);

/** A result that was saved as JSON; `-` is standard input. The verifier checks its shape. */
export async function readResult(path: string): Promise<Partial<Result>> {
  const name = path === '-' ? 'on standard input' : path;
  const text = await readText(path, name);
  let result: Partial<Result>;
  try {
    result = JSON.parse(text) as Partial<Result>;
  } catch (error) {
    const sentence = `The result ${name} is not JSON (${(error as Error).message}). Save one result with --json; a proof goes after --proof.`;
    throw new DaglineError('INVALID_RESULT', printable(sentence));
  }
  refuseLostDigits(text, name);
  return result;
}

async function readText(path: string, name: string): Promise<string> {
  try {
    const bytes = await buffer(path === '-' ? process.stdin : createReadStream(path));
    // PowerShell's `>` writes UTF-16.
    const encoding = bytes[0] === 0xff && bytes[1] === 0xfe ? 'utf-16le' : 'utf-8';
    return new TextDecoder(encoding).decode(bytes);
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    const sentence = `Cannot read the result ${name} (${code ?? message}).`;
    throw new DaglineError('FILE', printable(sentence), { cause: error });
  }
}

/** No side is safe to round a stretch to: with its times changed, it is another schedule. */
function refuseLostDigits(text: string, name: string): void {
  for (const [, string, number] of text.matchAll(STRING_AND_NUMBER)) {
    if (number === undefined || fitsDouble(number)) continue;
    const key = JSON.parse(string) as string;
    if (!JUDGED_KEYS.has(key)) continue;
    const sentence = `In the result ${name}, the ${key} ${quote(number)} has too many digits, and would be read as ${Number(number)}.`;
    throw new DaglineError('INVALID_RESULT', printable(sentence));
  }
}
