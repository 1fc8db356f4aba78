import { createReadStream } from 'node:fs';
import { buffer } from 'node:stream/consumers';
import { DaglineError } from '../../core/model/errors.js';
import type { Result } from '../../core/model/result.js';
import { printable } from '../../core/model/text.js';

/** A result that was saved as JSON; `-` is standard input. The verifier checks its shape. */
export async function readResult(path: string): Promise<Partial<Result>> {
  try {
    const bytes = await buffer(path === '-' ? process.stdin : createReadStream(path));
    // PowerShell's `>` writes UTF-16.
    const encoding = bytes[0] === 0xff && bytes[1] === 0xfe ? 'utf-16le' : 'utf-8';
    return JSON.parse(new TextDecoder(encoding).decode(bytes)) as Partial<Result>;
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    const name = path === '-' ? 'on standard input' : path;
    if (error instanceof SyntaxError) {
      const sentence = `The result ${name} is not JSON (${message}). Save one result with --json; a proof goes after --proof.`;
      throw new DaglineError('INVALID_RESULT', printable(sentence));
    }
    const sentence = `Cannot read the result ${name} (${code ?? message}).`;
    throw new DaglineError('FILE', printable(sentence), { cause: error });
  }
}
