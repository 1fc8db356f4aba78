import { MAX_INSTANCE_BYTES } from '../../model/limits.js';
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
  refuseManyBytes(typeof input === 'string' ? sizeOf(input) : input.byteLength, source);
  const text =
    typeof input === 'string'
      ? input
      : decodeBytes(new Uint8Array(input.buffer, input.byteOffset, input.byteLength), source);
  // DOS tools end a file with Ctrl-Z.
  const whole = text.endsWith('\x1a') ? text.slice(0, -1) : text;
  return withoutFence(whole.replace(/^\ufeff+/, '').replace(/\r{1,2}\n|\r/g, '\n'));
}

/** In UTF-8. It is counted only where the text may be near the limit. */
function sizeOf(text: string): number {
  let size = text.length;
  if (size > MAX_INSTANCE_BYTES || 3 * size <= MAX_INSTANCE_BYTES) return size;
  for (let at = 0; at < text.length; at++) {
    const unit = text.charCodeAt(at);
    const isSurrogate = unit >= 0xd800 && unit < 0xe000;
    if (unit >= 0x80) size += unit < 0x800 || isSurrogate ? 1 : 2;
  }
  return size;
}

/** Text copied from Markdown comes with its code fence. Lines keep their numbers. */
function withoutFence(text: string): string {
  const opening = /^```\w*(?=\n)/.exec(text);
  const isFenced = opening && text.trimEnd().endsWith('\n```');
  return isFenced ? text.slice(opening[0].length, text.lastIndexOf('```')) : text;
}

function decodeBytes(bytes: Uint8Array, source: Source): string {
  const start = Array.from(bytes.subarray(0, 4), (byte) => byte.toString(16).padStart(2, '0')).join(
    '',
  );
  const foreign = SIGNATURES.find(([hex]) => start.startsWith(hex));
  if (foreign) throw source.error('UNKNOWN_FORMAT', undefined, `this is ${foreign[1]}.`);
  if (start === 'fffe0000' || start === '0000feff') {
    throw source.error('UNKNOWN_FORMAT', undefined, 'this is UTF-32. Save it as UTF-8.');
  }
  const encoding = markedEncoding(start) ?? source.options.encoding ?? unmarkedUtf16(bytes);
  if (encoding !== undefined) return decodeAs(encoding, bytes, source);
  const text = new TextDecoder().decode(bytes);
  if (text.includes('\0')) {
    const cause = 'this is not text: there is a NUL character.';
    throw source.error('UNKNOWN_FORMAT', lineCounter(text)(text.indexOf('\0')), cause);
  }
  if (!text.includes('\ufffd') || isUtf8(bytes)) return text;
  const declared = /^<\?xml [^>]{0,40}encoding=["'](?!utf)([\w-]{1,40})/i.exec(text);
  if (declared) return decodeAs(declared[1], bytes, source);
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

function isUtf8(bytes: Uint8Array): boolean {
  try {
    new TextDecoder('utf-8', { fatal: true }).decode(bytes);
    return true;
  } catch {
    return false;
  }
}

function markedEncoding(start: string): string | undefined {
  if (start.startsWith('efbbbf')) return 'utf-8';
  if (start.startsWith('fffe')) return 'utf-16le';
  return start.startsWith('feff') ? 'utf-16be' : undefined;
}

/** Every format has ASCII punctuation, whose high byte is zero. */
function unmarkedUtf16(bytes: Uint8Array): string | undefined {
  const zeros = [0, 0];
  const length = Math.min(bytes.length, 4096);
  for (let at = 0; at < length; at++) if (bytes[at] === 0) zeros[at % 2]++;
  if (zeros[1] > length / 16 + 4 * zeros[0]) return 'utf-16le';
  return zeros[0] > length / 16 + 4 * zeros[1] ? 'utf-16be' : undefined;
}

function decodeAs(encoding: string, bytes: Uint8Array, source: Source): string {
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
