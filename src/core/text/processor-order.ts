import type { Instance } from '../model/instance.js';

const LONGEST_NUMBER = 20;

/**
 * The order of every report and chart: the processors that the instance lists keep theirs, and the
 * others follow by name, P2 before P10.
 */
export function inProcessorOrder(instance: Instance, ids: readonly string[]): string[] {
  const places = new Map(instance.processors?.map(({ id }, place) => [String(id), place]));
  const byText = (a: string, b: string): number => Number(a > b) - Number(a < b);
  return ids
    .map((id) => ({
      id,
      place: places.get(id) ?? places.size,
      // A collator would do this too, but takes longer to load than a small DAG takes to solve.
      name: id.toLowerCase().replace(/\d+/g, (digits) => digits.padStart(LONGEST_NUMBER, '0')),
    }))
    .sort((a, b) => a.place - b.place || byText(a.name, b.name) || byText(a.id, b.id))
    .map(({ id }) => id);
}
