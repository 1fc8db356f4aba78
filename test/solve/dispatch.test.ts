import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { indexInstance } from '../../src/core/model/index-instance.js';
import { toTicks } from '../../src/core/model/ticks.js';
import { dispatch, isWellFormed, orderBy } from '../../src/core/schedule/dispatch.js';
import { IdleTime } from '../../src/core/schedule/idle-time.js';
import { sortBy } from '../../src/core/schedule/sort.js';
import { tinyInstances } from '../support/arbitraries.js';

const problemOf = (instance) => toTicks(indexInstance(instance)).pessimistic;

/** Takes the work one unit of time after another, and gives the stretches. */
function takeUnits(busy, preemptive, ready, work) {
  const units = [];
  for (let time = ready; units.length < work; time++) {
    if (!busy.has(time)) units.push(time);
    else if (!preemptive) units.length = 0;
  }
  for (const time of units) busy.add(time);
  return units.flatMap((time, at) => [
    ...(units[at - 1] === time - 1 ? [] : [time]),
    ...(units[at + 1] === time + 1 ? [] : [time + 1]),
  ]);
}

describe('idle time', () => {
  it.each([true, false])('is found among thousands of gaps (preemptive: %s)', (preemptive) => {
    const take = (most) => fc.tuple(fc.nat(12_000), fc.integer({ min: 1, max: most }));
    const some = (most, numRuns) => fc.sample(take(most), { seed: most, numRuns, unbiased: true });
    const idle = new IdleTime(preemptive);
    const busy = new Set();
    for (const [ready, work] of [...some(2, 2500), ...some(30, 100), ...some(2500, 8)]) {
      const stretches = [];
      const finish = idle.finishOf(ready, work);
      idle.take(ready, work, finish, stretches);
      expect(stretches).toEqual(takeUnits(busy, preemptive, ready, work));
      expect(finish).toBe(stretches.at(-1));
    }
  });
});

describe('dispatch', () => {
  const jobs = [
    { id: 'urgent', wcet: 1, processor: 'p', release: 1 },
    { id: 'long', wcet: 2, processor: 'p', deadline: 2 },
  ];

  it.each([
    [true, [1, 2, 0, 1, 2, 3], 3],
    [false, [1, 2, 2, 4], 4],
  ])('splits a job only where it may (preemptive: %s)', (preemptive, stretches, makespan) => {
    const problem = problemOf({ jobs, processors: [{ id: 'p', preemptive }] });
    expect(dispatch(problem, [0, 1])).toMatchObject({
      stretches,
      makespan,
      tardiness: makespan - 2,
    });
  });

  it('finishes no job later when it is rerun in the order of finishing', () => {
    fc.assert(
      fc.property(tinyInstances({ maxJobs: 12, mixed: true }), (instance) => {
        const problem = problemOf(instance);
        const first = dispatch(problem, problem.topologicalOrder);
        const second = dispatch(problem, orderBy(problem, first.finish), first.option);
        expect(second.finish.filter((time, job) => time > first.finish[job])).toEqual([]);
        expect(first.makespan).toBeLessThanOrEqual(problem.horizon);
      }),
      { seed: 1, numRuns: 500 },
    );
  });

  it.each([
    [[0, 1], [0, 1], true],
    [[1, 0], [0, 1], false],
    [[0, 0], [0, 1], false],
    [[0, 2], [0, 1], false],
    [[0], [0, 1], false],
    [[0, 1], [1, 1], false],
  ])('takes the order %j with the options %j: %s', (order, option, isTaken) => {
    const problem = problemOf({ jobs, edges: [['urgent', 'long']] });
    expect(isWellFormed(problem, { order, option })).toBe(isTaken);
  });
});

it.each([0, 1, 50, 500])('sorts %i jobs and keeps ties in order', (count) => {
  const key = fc.sample(fc.nat(9), { seed: 1, numRuns: count });
  const jobs = [...key.keys()].reverse();
  expect(sortBy([...jobs], key)).toEqual(jobs.sort((a, b) => key[a] - key[b] || b - a));
});
