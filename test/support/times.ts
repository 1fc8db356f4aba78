import type { Instance } from '../../src/index.js';

const TIME_KEYS = [
  'wcet',
  'release',
  'deadline',
  'delay',
  'transfer',
  'period',
  'maxJitter',
  'maxAge',
  'maxReaction',
];

/** The instance with every time t replaced by `change(t)`. */
export function mapTimes<T extends Instance>(
  instance: T,
  change: (time: number) => number | undefined,
  keys: readonly string[] = TIME_KEYS,
): T {
  return JSON.parse(JSON.stringify(instance), (key, value) =>
    keys.includes(key) ? change(value) : value,
  );
}

/** The decimal `count` × 10^`power`, which multiplying would miss by a last digit. */
export function decimal(count: number, power: number): number {
  return Number(`${count}e${power}`);
}
