import { readSync, writeSync } from 'node:fs';
import { coalesce } from './coalesce.js';

/** A small JSON head, and bytes that the receiver may keep without decoding them. */
export interface Message<Head> {
  readonly head: Head;
  readonly parts: readonly Buffer[];
}

const LENGTH_BYTES = 4;

/** On the wire: the length of the rest, the length of the index, the index, the parts. */
export function encodeFrame(head: unknown, parts: readonly Buffer[] = []): Buffer {
  return Buffer.concat(piecesOfFrame(head, parts));
}

/** A frame in pieces, to be written one after another. */
export function piecesOfFrame(head: unknown, parts: readonly Buffer[]): Buffer[] {
  const sizes = parts.map(({ length }) => length);
  const opening = Buffer.from(' '.repeat(2 * LENGTH_BYTES) + JSON.stringify([head, sizes]));
  const size = sizes.reduce((sum, each) => sum + each, opening.length);
  opening.writeUInt32LE(size - LENGTH_BYTES, 0);
  opening.writeUInt32LE(opening.length - 2 * LENGTH_BYTES, LENGTH_BYTES);
  return [opening, ...coalesce(parts)];
}

export function decodeFrame<Head>(frame: Buffer): Message<Head> {
  let at = 2 * LENGTH_BYTES + frame.readUInt32LE(LENGTH_BYTES);
  const [head, sizes] = JSON.parse(frame.toString('utf8', 2 * LENGTH_BYTES, at)) as [
    Head,
    number[],
  ];
  return { head, parts: sizes.map((size) => frame.subarray(at, (at += size))) };
}

/** Returns a function that takes a stream's bytes as they come, and passes on whole messages. */
export function frameReader<Head>(
  onMessage: (message: Message<Head>) => void,
): (bytes: Buffer) => void {
  let pieces: Buffer[] = [];
  let size = 0;
  let needed = LENGTH_BYTES;
  return (bytes) => {
    pieces.push(bytes);
    size += bytes.length;
    if (size < needed) return;
    let rest = pieces.length === 1 ? bytes : Buffer.concat(pieces);
    for (;;) {
      needed = LENGTH_BYTES + (rest.length < LENGTH_BYTES ? 0 : rest.readUInt32LE(0));
      if (rest.length < needed) break;
      onMessage(decodeFrame(rest));
      rest = rest.subarray(needed);
    }
    pieces = rest.length > 0 ? [rest] : [];
    size = rest.length;
  };
}

/** Blocks until a message has come. Gives `undefined` once the other end is closed. */
export function readFrameSync<Head>(descriptor: number): Message<Head> | undefined {
  const fill = (buffer: Buffer, from: number): boolean => {
    for (let at = from; at < buffer.length;) {
      const count = readSync(descriptor, buffer, at, buffer.length - at, null);
      if (count === 0) return false;
      at += count;
    }
    return true;
  };
  const length = Buffer.alloc(LENGTH_BYTES);
  if (!fill(length, 0)) return undefined;
  const frame = Buffer.allocUnsafe(LENGTH_BYTES + length.readUInt32LE(0));
  return fill(frame, LENGTH_BYTES) ? decodeFrame(frame) : undefined;
}

export function writeAllSync(descriptor: number, bytes: Buffer): void {
  for (let at = 0; at < bytes.length;) at += writeSync(descriptor, bytes, at);
}
