import fc from 'fast-check';
import { expect, it } from 'vitest';
import type { Instance } from '../../src/index.js';
import { indexInstance } from '../../src/core/model/index-instance.js';
import { fromTicks, toTicks } from '../../src/core/model/ticks.js';
import { dispatch } from '../../src/core/schedule/dispatch.js';
import { optionsOf } from '../../src/core/ilp/jobs.js';
import { provedOptimumOf } from '../search/support.js';
import { tinyInstances, withAnyTimes } from '../support/arbitraries.js';
import { describeBackends, SOLVERS } from '../support/backends.js';
import { decimal, mapTimes } from '../support/times.js';
import { expectVerdicts, FORMULATIONS, independentJobs, solve } from './support.js';

/** The oracle cannot count to billions, but priorities are enough: this tries every plan. */
function optimumOverAllPlans(instance: Instance): number | null {
  const { tick, optimistic: problem } = toTicks(indexInstance(instance));
  const { jobIds, edgeFrom, edgeTo } = problem;
  const option = jobIds.map(() => 0);
  let best = Infinity;
  const extend = (order: number[]) => {
    if (order.length === jobIds.length) {
      const { makespan, tardiness } = dispatch(problem, order, option);
      if (tardiness === 0) best = Math.min(best, makespan);
    }
    for (const job of jobIds.keys()) {
      const waits = edgeTo.some((to, edge) => to === job && !order.includes(edgeFrom[edge]));
      if (waits || order.includes(job)) continue;
      for (option[job] of optionsOf(problem, job)) extend([...order, job]);
    }
  };
  extend([]);
  return best === Infinity ? null : fromTicks(best, tick);
}

/** Billions with noise in the last digit, so that many orders all but tie. Zero may become tiny. */
function wideInstances(maxJobs: number) {
  const noise = fc.array(fc.nat(9), { minLength: 17, maxLength: 17 });
  return fc.tuple(tinyInstances({ maxJobs, mixed: true }), noise).map(([instance, digits]) => {
    let count = 0;
    return mapTimes(instance, (time) => time * 1e9 + digits[count++ % digits.length]);
  });
}

describeBackends(SOLVERS, (options, solver) => {
  it.each([
    { formulation: 'tight', maxJobs: 6, numRuns: 40 },
    { formulation: 'figure3', maxJobs: 4, numRuns: 10 },
  ] as const)(
    '$formulation is right to the tick in billions',
    ({ formulation, maxJobs, numRuns }) =>
      fc.assert(
        fc.asyncProperty(wideInstances(maxJobs), (instance) =>
          expectVerdicts(instance, optimumOverAllPlans(instance), { ...options, formulation }),
        ),
        { seed: SOLVERS.indexOf(solver), numRuns },
      ),
  );

  it.each([
    { formulation: 'tight', maxJobs: 14, numRuns: 15 },
    { formulation: 'figure3', maxJobs: 5, numRuns: 5 },
  ] as const)(
    '$formulation agrees with checked proofs on $maxJobs jobs, at any magnitude',
    ({ formulation, maxJobs, numRuns }) =>
      fc.assert(
        fc.asyncProperty(
          withAnyTimes(tinyInstances({ maxJobs, mixed: true })),
          async ({ instance, power }) => {
            const { optimum } = await provedOptimumOf(instance);
            const statusAt = async (deadline: number) =>
              (await solve('check', instance, { ...options, formulation, deadline })).status;
            expect(await statusAt(optimum ?? 1e100)).toBe(
              optimum === null ? 'infeasible' : 'feasible',
            );
            if (optimum) expect(await statusAt(optimum - decimal(0.5, power))).toBe('infeasible');
          },
        ),
        { seed: SOLVERS.indexOf(solver), numRuns },
      ),
  );

  it.each(FORMULATIONS)('%s counts jobs that rounding makes vanish', async (formulation) => {
    const instance = independentJobs([1e12, 1, 2, 1]);
    await expectVerdicts(instance, 1e12 + 4, { ...options, formulation });
  });

  it("accepts a model that HiGHS's presolve refutes", async () => {
    const anywhere = (...wcets: number[]) => wcets.map((wcet, processor) => ({ processor, wcet }));
    const instance = {
      processors: [{ id: 0 }, { id: 1 }, { id: 2 }],
      jobs: [
        { id: 0, options: anywhere(2e9 + 6, 4e9 + 2, 3e9 + 8) },
        { id: 1, processor: 0, wcet: 9 },
        { id: 2, options: anywhere(1e9 + 4, 4e9 + 8, 2e9 + 7), release: 9e9 + 2 },
        { id: 3, processor: 1, wcet: 8 },
        { id: 4, options: anywhere(3e9 + 8, 3e9 + 2, 5e9 + 2) },
        { id: 5, options: anywhere(2e9 + 1, 6, 1) },
      ],
      edges: [
        { from: 2, to: 5, delay: 1e9 + 9 },
        { from: 1, to: 5 },
        { from: 3, to: 4, transfer: 4e9 + 4 },
        { from: 2, to: 3, transfer: 3e9 + 8 },
        { from: 2, to: 5 },
        { from: 2, to: 4, transfer: 2e9 },
      ],
    };
    const own = { ...options, formulation: 'figure3', deadline: 16e9 + 20 } as const;
    expect((await solve('check', instance, own)).status).toBe('feasible');
  });

  it('finds the best of splits that differ by a tick', async () => {
    // Two jobs go to each processor. 1 + 8 against 3 + 5 is the closest split of the last digits.
    const jobs = [1, 3, 5, 8].map((digit) => ({
      id: digit,
      options: ['A', 'B'].map((processor) => ({ processor, wcet: 1e9 + digit })),
    }));
    const result = await solve('minimize', { jobs }, options);
    expect(result).toMatchObject({ status: 'optimal', makespan: 2e9 + 9 });
  });
});
