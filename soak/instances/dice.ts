import type { Random } from '../../dist/core/support/random.js';

export function pick<T>(random: Random, items: readonly T[]): T {
  return items[random.below(items.length)];
}

export function shuffled<T>(random: Random, items: readonly T[]): T[] {
  const result = [...items];
  for (let last = result.length - 1; last > 0; last--) {
    const other = random.below(last + 1);
    [result[last], result[other]] = [result[other], result[last]];
  }
  return result;
}

export function range(count: number): number[] {
  return [...Array(count).keys()];
}
