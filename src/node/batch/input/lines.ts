export const NEWLINE = 0x0a;
const UTF8_MARK = Buffer.from([0xef, 0xbb, 0xbf]);

/**
 * Splits bytes into lines that keep their newline, and gives those of each read together. A line of
 * more than `longest` bytes is never held in memory: `null` stands in its place.
 */
export async function* splitLines(
  bytes: AsyncIterable<Buffer>,
  longest: number,
): AsyncGenerator<(Buffer | null)[]> {
  let pieces: Buffer[] = [];
  let size = 0;
  const add = (piece: Buffer): void => {
    size += piece.length;
    if (size > longest) pieces = [];
    else if (piece.length > 0) pieces.push(piece);
  };
  const take = (): Buffer | null => {
    const line = size > longest ? null : pieces.length === 1 ? pieces[0] : Buffer.concat(pieces);
    pieces = [];
    size = 0;
    return line;
  };
  for await (const read of bytes) {
    const lines: (Buffer | null)[] = [];
    let start = 0;
    for (let end; (end = read.indexOf(NEWLINE, start) + 1) > 0; start = end) {
      add(read.subarray(start, end));
      lines.push(take());
    }
    add(read.subarray(start));
    if (lines.length > 0) yield lines;
  }
  if (size > 0) yield [take()];
}

/** Drops a byte-order mark, and converts UTF-16, which PowerShell's `>` writes. */
export async function* inUtf8(bytes: AsyncIterable<Uint8Array | string>): AsyncGenerator<Buffer> {
  let start = Buffer.alloc(0);
  let convert: ((read: Buffer) => Buffer) | undefined;
  for await (const piece of bytes) {
    const read = Buffer.isBuffer(piece) ? piece : Buffer.from(piece);
    if (convert) {
      yield convert(read);
      continue;
    }
    start = Buffer.concat([start, read]);
    if (start.length < UTF8_MARK.length) continue;
    convert = converterFor(start);
    yield convert(start.subarray(UTF8_MARK.equals(start.subarray(0, 3)) ? 3 : 0));
  }
  if (!convert) yield start;
}

function converterFor([first, second]: Buffer): (read: Buffer) => Buffer {
  const isLittle = first === 0xff ? second === 0xfe : first !== 0 && second === 0;
  const isBig = first === 0xfe ? second === 0xff : first === 0 && second !== 0;
  if (!isLittle && !isBig) return (read) => read;
  const decoder = new TextDecoder(isLittle ? 'utf-16le' : 'utf-16be');
  return (read) => Buffer.from(decoder.decode(read, { stream: true }));
}
