import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { check } from '../../src/index.js';
import { indexInstance } from '../../src/core/model/index-instance.js';
import { deadlineInTicks, toTicks } from '../../src/core/model/ticks.js';
import { computeBounds } from '../../src/core/schedule/bounds.js';
import { tinyInstances } from '../support/arbitraries.js';
import { exhaustiveOptimum } from '../support/oracle.js';

const job = (id, wcet, processor, more = {}) => ({ id, wcet, processor, ...more });

it('bounds never rule out a schedule, and their obstacles hold more than fits', () => {
  fc.assert(
    fc.property(tinyInstances({ maxJobs: 5, mixed: true }), fc.nat(14), (instance, deadline) => {
      const { tick, optimistic: problem } = toTicks(indexInstance(instance));
      const limit = Math.min(deadlineInTicks(deadline, tick), problem.horizon);
      const optimum = (exhaustiveOptimum(instance) ?? Infinity) / tick.multiple;
      const { lowerBound, obstacle } = computeBounds(problem, limit);
      expect(lowerBound).toBeLessThanOrEqual(optimum);
      if (!obstacle) return void expect(lowerBound).toBeLessThanOrEqual(limit);
      const { work, start, end, processors } = obstacle;
      expect(optimum).toBeGreaterThan(limit);
      expect(work).toBeGreaterThan((end - start) * Math.max(1, processors.length));
    }),
    { seed: 1, numRuns: 500 },
  );
});

describe('a reason', () => {
  const reasonOf = async (instance) => (await check(instance)).reason;

  it('names the deadline as it was given, not as it was rounded', async () => {
    const jobs = [job('a', 1000, 'p'), job('b', 2000, 'q')];
    expect(await reasonOf({ jobs, edges: [['a', 'b']], deadline: 2999 })).toEqual({
      kind: 'path',
      message: 'The path "a" → "b" takes 3000, but must run between 0 and 2999.',
      jobs: ['a', 'b'],
      interval: [0, 2999],
    });
  });

  it('takes what must follow off that deadline, exactly', async () => {
    // Both must be done by 0.59 − 0.2, and "c" has a deadline that does not bind them.
    const jobs = [
      job('a', 0.2, 'p'),
      job('b', 0.2, 'p'),
      job('c', 0.2, 'q', { deadline: 0.99 }),
      job('d', 0.2, 'r', { deadline: 0.59 }),
    ];
    const edges = ['ac', 'ad', 'bd'].map((pair) => [...pair]);
    expect(await reasonOf({ jobs, edges })).toMatchObject({
      kind: 'overload',
      processor: 'p',
      interval: [0, 0.39],
    });
  });

  it('names only the jobs of the interval that is too full', async () => {
    const late = { release: 5, deadline: 8 };
    const jobs = [job('early', 1, 'p'), job('a', 2, 'p', late), job('b', 2, 'p', late)];
    const { jobs: named, interval } = await reasonOf({ jobs });
    expect([named.toSorted(), interval]).toEqual([
      ['a', 'b'],
      [5, 8],
    ]);
  });
});
