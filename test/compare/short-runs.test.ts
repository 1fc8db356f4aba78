import fc from 'fast-check';
import { expect, it } from 'vitest';
import { policyOf } from '../../src/core/compare/priorities.js';
import { simulate } from '../../src/core/compare/simulate.js';
import { SHAPES } from '../../src/core/generate/options.js';
import { check, generate, type Instance, minimize, type Result } from '../../src/index.js';
import { indexInstance } from '../../src/core/model/index-instance.js';
import { Random } from '../../src/core/support/random.js';
import { tinyInstances } from '../support/arbitraries.js';

// The promise: dispatch by a result's priorities, keep the order on its `keepOrder` processors, and
// no job finishes later than in its schedule, however much shorter than its WCET any job runs.

const RUNS_PER_RESULT = 12;

/** All times are whole numbers here. The first run takes every WCET in full. */
function expectNoJobLater(instance: Instance, result: Result, seed: number) {
  const problem = { ...indexInstance(instance), horizon: Infinity };
  const policy = policyOf(problem, result.priorities!, result.keepOrder);
  const planned = problem.jobIds.map((id) =>
    Math.max(...result.schedule!.filter(({ job }) => job === id).map(({ end }) => end)),
  );
  const random = new Random(seed, 0);
  const shortened = (time: number) => (random.oneIn(3) ? random.between(0, time) : time);
  for (let run = 0; run < RUNS_PER_RESULT; run++) {
    const actual = (times: readonly number[]) => (run === 0 ? times : times.map(shortened));
    const durations = actual(policy.option!.map((option) => problem.optionWcet[option]));
    const lags = {
      edgeDelay: actual(problem.edgeDelay),
      edgeTransfer: actual(problem.edgeTransfer),
    };
    const { finish } = simulate({ ...problem, ...lags }, policy, durations);
    const later = problem.jobIds.flatMap((id, job) =>
      finish[job] > planned[job] ? [`${id} ends at ${finish[job]}, not ${planned[job]}`] : [],
    );
    expect(later, `with the execution times ${durations}`).toEqual([]);
  }
}

it('meets the deadline when a job that runs short makes an urgent one ready early', async () => {
  // By due dates "urgent" comes before "other". But it is planned to run after it, from 2 to 3, and
  // if it kept that priority, a short "feed" would let it push "other" from 2 to 3.
  const instance = {
    jobs: [
      { id: 'feed', wcet: 2, processor: 'A' },
      { id: 'urgent', wcet: 1, processor: 'B' },
      { id: 'other', wcet: 2, processor: 'B' },
      { id: 'long', wcet: 3, processor: 'C' },
      { id: 'next', wcet: 2, processor: 'D' },
      { id: 'last', wcet: 2, processor: 'D' },
    ],
    edges: [
      ['feed', 'urgent'],
      ['urgent', 'long'],
      ['other', 'next'],
      ['other', 'last'],
    ],
  };
  const { priorities } = await check(instance, { deadline: 6 });
  const problem = { ...indexInstance(instance), horizon: Infinity };
  const { finish } = simulate(problem, policyOf(problem, priorities!), [1, 1, 2, 3, 2, 2]);
  expect(Math.max(...finish)).toBeLessThanOrEqual(6);
});

it.each([false, true])(
  'holds for optimal schedules of tiny instances (mixed: %s)',
  async (mixed) => {
    const instances = tinyInstances({ mixed, maxJobs: 7 });
    const property = fc.asyncProperty(instances, fc.nat(), async (instance, seed) => {
      const result = await minimize(instance);
      fc.pre(result.status === 'optimal');
      expectNoJobLater(instance, result, seed);
    });
    await fc.assert(property, { seed: 4, numRuns: 300 });
  },
);

it.each(SHAPES)('holds for schedules that check finds for %s DAGs', async (shape) => {
  for (let seed = 0; seed < 48; seed++) {
    const instance = generate({
      jobs: 25,
      processors: 3,
      seed,
      shape,
      minWcet: 0,
      maxWcet: 9,
      tightness: 0.3,
      choice: (['pinned', 'identical', 'unrelated'] as const)[seed % 3],
      nonPreemptive: [[], [], ['P1'], ['P1', 'P2', 'P3']][seed % 4],
      maxTransfer: seed < 24 ? 0 : 2,
    });
    const result = await check(instance);
    expect(result.status).toBe('feasible');
    expectNoJobLater(instance, result, seed);
  }
});
