import { setImmediate as nextTurn } from 'node:timers/promises';

/** A slice takes about a millisecond to write or to parse. */
export const SLICE_ITEMS = 2000;

type Lists = Record<string, unknown[]>;

/**
 * An object as several pieces of JSON, so that a large one can be written and read between turns of
 * the event loop. The first holds the object with its long lists cut short; the others continue them.
 */
export function* toSlices(value: object): Generator<Buffer> {
  const isLong = (entry: [string, unknown]): entry is [string, unknown[]] =>
    Array.isArray(entry[1]) && entry[1].length > SLICE_ITEMS;
  const lists = Object.entries(value).filter(isLong);
  yield Buffer.from(
    JSON.stringify({ ...value, ...Object.fromEntries(lists.map(([key]) => [key, []])) }),
  );
  for (const [key, list] of lists) {
    for (let at = 0; at < list.length; at += SLICE_ITEMS) {
      yield Buffer.from(JSON.stringify([key, list.slice(at, at + SLICE_ITEMS)]));
    }
  }
}

export async function fromSlices<Value>([first, ...rest]: readonly Buffer[]): Promise<Value> {
  const value = JSON.parse(first.toString()) as Lists;
  for (const slice of rest) {
    await nextTurn();
    const [key, items] = JSON.parse(slice.toString()) as [string, unknown[]];
    value[key].push(...items);
  }
  return value as Value;
}
