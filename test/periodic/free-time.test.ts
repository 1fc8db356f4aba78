import { expect, it } from 'vitest';
import { FreeTime } from '../../src/core/periodic/heuristic/free-time.js';
import { Random } from '../../src/core/support/random.js';

const HYPERPERIOD = 200;

/** The units of time that a run gets, found one by one. */
function firstFree(taken: Set<number>, preemptive: boolean, ready: number, work: number) {
  if (work > HYPERPERIOD - taken.size) return [];
  let units = [];
  for (let time = ready; time < ready + 2 * HYPERPERIOD; time++) {
    if (!taken.has(time % HYPERPERIOD)) units.push(time);
    else if (!preemptive) units = [];
    if (units.length === work) return units;
  }
  return [];
}

it.each([true, false])('gives the first free time on the circle (preemptive: %s)', (preemptive) => {
  for (let seed = 0; seed < 20; seed++) {
    const random = new Random(seed, 0);
    const free = new FreeTime(HYPERPERIOD, preemptive);
    const taken = new Set<number>();
    for (let run = 0; run < 150; run++) {
      const [ready, work] = [random.below(3 * HYPERPERIOD), random.between(1, 4)];
      const stretches = free.find(ready, work);
      const units = [];
      for (let at = 0; at < stretches.length; at += 2) {
        free.take(stretches[at], stretches[at + 1]);
        for (let time = stretches[at]; time < stretches[at + 1]; time++) units.push(time);
      }
      expect(units).toEqual(firstFree(taken, preemptive, ready, work));
      for (const time of units) taken.add(time % HYPERPERIOD);
    }
  }
});
