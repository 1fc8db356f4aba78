import { isUtf8 } from 'node:buffer';
import { quote } from '../../model/text.js';
import { refuseManyBytes } from './limits.js';
import { lineCounter, type Source } from './source.js';

const SIGNATURES: readonly [hex: string, what: string][] = [
  ['504b0304', 'a workbook or another ZIP file. Save the sheet as CSV'],
  ['d0cf11e0', 'an Excel workbook. Save the sheet as CSV'],
  ['1f8b', 'compressed with gzip. Unpack it first'],
];

/** The input as text, without a byte-order mark and with `\n` for every line break. */
export function decode(input: string | Uint8Array, source: Source): string {
  refuseManyBytes(Buffer.byteLength(input), source);
  const text =
    typeof input === 'string'
      ? input
      : decodeBytes(Buffer.from(input.buffer, input.byteOffset, input.length), source);
  // DOS tools end a file with Ctrl-Z.
  const whole = text.endsWith('\x1a') ? text.slice(0, -1) : text;
  return withoutFence(whole.replace(/^\ufeff+/, '').replace(/\r{1,2}\n|\r/g, '\n'));
}

/** Text copied from Markdown comes with its code fence. Lines keep their numbers. */
function withoutFence(text: string): string {
  const opening = /^```\w*(?=\n)/.exec(text);
  const isFenced = opening && text.trimEnd().endsWith('\n```');
  return isFenced ? text.slice(opening[0].length, text.lastIndexOf('```')) : text;
}

function decodeBytes(bytes: Buffer, source: Source): string {
  const start = bytes.toString('hex', 0, 4);
  const foreign = SIGNATURES.find(([hex]) => start.startsWith(hex));
  if (foreign) throw source.error('UNKNOWN_FORMAT', undefined, `this is ${foreign[1]}.`);
  if (start === 'fffe0000' || start === '0000feff') {
    throw source.error('UNKNOWN_FORMAT', undefined, 'this is UTF-32. Save it as UTF-8.');
  }
  const encoding = markedEncoding(start) ?? source.options.encoding ?? unmarkedUtf16(bytes);
  if (encoding !== undefined) return decodeAs(encoding, bytes, source);
  const text = bytes.toString('utf8');
  if (text.includes('\0')) {
    const cause = 'this is not text: there is a NUL character.';
    throw source.error('UNKNOWN_FORMAT', lineCounter(text)(text.indexOf('\0')), cause);
  }
  if (isUtf8(bytes)) return text;
  const line = lineCounter(text)(text.indexOf('\ufffd'));
  // With two encodings in one file, one processor could be read as two.
  if (/[^\0-\x7f\ufffd]/.test(text)) {
    const cause =
      'the file mixes UTF-8 with another encoding, or is in one that --encoding must name.';
    throw source.error('SYNTAX', line, cause);
  }
  source.warn(line, 'this is not UTF-8, so it is read as Windows-1252. --encoding names another.');
  return decodeAs('windows-1252', bytes, source);
}

function markedEncoding(start: string): string | undefined {
  if (start.startsWith('efbbbf')) return 'utf-8';
  if (start.startsWith('fffe')) return 'utf-16le';
  return start.startsWith('feff') ? 'utf-16be' : undefined;
}

/** Every format has ASCII punctuation, whose high byte is zero. */
function unmarkedUtf16(bytes: Buffer): string | undefined {
  const zeros = [0, 0];
  const length = Math.min(bytes.length, 4096);
  for (let at = 0; at < length; at++) if (bytes[at] === 0) zeros[at % 2]++;
  if (zeros[1] > length / 16 + 4 * zeros[0]) return 'utf-16le';
  return zeros[0] > length / 16 + 4 * zeros[1] ? 'utf-16be' : undefined;
}

function decodeAs(encoding: string, bytes: Buffer, source: Source): string {
  try {
    const decoder = new TextDecoder(encoding, { fatal: true });
    // Unless it streams, Node 20 decodes Windows-1252 as Latin-1, which lacks € and the dashes.
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch (error) {
    throw error instanceof RangeError
      ? source.error('INVALID_OPTION', undefined, `unknown encoding ${quote(encoding)}.`)
      : source.error('SYNTAX', undefined, `the file is not valid ${quote(encoding)}.`);
  }
}
