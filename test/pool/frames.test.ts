import fc from 'fast-check';
import { expect, it } from 'vitest';
import { coalesce, joinBytes } from '../../src/node/pool/coalesce.js';
import { encodeFrame, frameReader } from '../../src/node/pool/frames.js';
import { fromSlices, toSlices } from '../../src/node/pool/slices.js';

it('reads the same messages however the bytes are cut', () => {
  const bytes = fc.uint8Array().map((array) => Buffer.from(array));
  const message = fc.record({ head: fc.string({ unit: 'binary' }), parts: fc.array(bytes) });
  const property = fc.property(fc.array(message), fc.integer({ min: 1, max: 99 }), (sent, step) => {
    const stream = Buffer.concat(sent.map(({ head, parts }) => encodeFrame(head, parts)));
    const received: unknown[] = [];
    const read = frameReader((each) => received.push(each));
    for (let at = 0; at < stream.length; at += step) read(stream.subarray(at, at + step));
    expect(received).toEqual(sent);
  });
  fc.assert(property, { seed: 1 });
});

it('makes one part of neighbours in memory, and of no others', () => {
  const [one, other] = ['abcdef', 'ABCDEFGH'].map((text) => Buffer.alloc(text.length, text));
  const parts = [one.subarray(0, 2), one.subarray(2, 3), one.subarray(4, 6), other.subarray(6)];
  expect(coalesce(parts).map(String)).toEqual(['abc', 'ef', 'GH']);
  expect(String(joinBytes(parts))).toBe('abcefGH');
  expect(joinBytes(parts.slice(0, 2)).buffer).toBe(one.buffer);
  expect(joinBytes([])).toHaveLength(0);
});

it('cuts long lists into slices and joins them again', async () => {
  const value = { long: Array.from({ length: 4001 }, (_, at) => [at]), short: [1], text: 'a' };
  const slices = [...toSlices(value)];
  expect(slices).toHaveLength(4);
  expect(await fromSlices(slices)).toEqual(value);
});
