import fc from 'fast-check';
import { expect, it } from 'vitest';
import type { Instance } from '../../src/index.js';
import { absenceOf } from '../../src/node/engines/availability.js';
import { answer } from '../proof/support.js';
import { tinyInstances } from '../support/arbitraries.js';
import { describeBackends, optionsFor, SOLVERS } from '../support/backends.js';
import { exhaustiveOptimum } from '../support/oracle.js';
import { diceOf, PLATFORMS, shop } from './instances.js';
import { countSteps, expectVerdictsAround, optimumOf, provedOptimumOf } from './support.js';

/** Eight jobs on three processors, of which no job can tell the first two or all three apart. */
function onTwins(seed: number): Instance {
  const { below, oneIn } = diceOf(seed);
  const twins = ['A', 'B', 'C'].slice(0, 2 + below(2));
  const jobs = [...Array(8).keys()].map((id) => {
    const wcet = 1 + below(9);
    if (oneIn(6)) return { id, wcet, processor: 'C' };
    return { id, options: twins.map((processor) => ({ processor, wcet })) };
  });
  return {
    processors: twins.map((id) => ({ id, preemptive: !oneIn(3) })),
    jobs,
    edges: [3, 4, 5, 6, 7].map((to) => ({ from: below(to), to, transfer: below(6) })),
  };
}

describeBackends(['search'], () => {
  it.each([false, true])('agrees with the oracle (mixed: %s)', async (mixed) => {
    const agrees = fc.asyncProperty(tinyInstances({ mixed }), async (instance) => {
      const optimum = exhaustiveOptimum(instance);
      expect(await optimumOf(instance)).toBe(optimum);
      await expectVerdictsAround(instance, optimum);
    });
    await fc.assert(agrees, { seed: 3, numRuns: 100 });
  });

  it('loses no optimum by breaking the symmetry of processors', async () => {
    for (let seed = 0; seed < 40; seed++) {
      const instance = onTwins(seed);
      // A search that writes a proof leaves the symmetry unbroken.
      await expectVerdictsAround(instance, (await provedOptimumOf(instance)).optimum);
    }
  });

  it.each(PLATFORMS)('agrees with the ILP on %s shops', async (platform) => {
    const solver = SOLVERS.find((name) => !absenceOf(name));
    let compared = 0;
    for (let seed = 0; seed < 300 && compared < 4; seed++) {
      const instance = shop(seed, 3, platform);
      const { optimum, text } = await provedOptimumOf(instance);
      // The ILP's time goes to the instances that propagation alone does not settle.
      if (countSteps(text, 'a') === 0) continue;
      const { status, makespan } = await answer('minimize', instance, optionsFor(solver!));
      expect([status, makespan ?? null]).toEqual([optimum ? 'optimal' : 'infeasible', optimum]);
      compared++;
    }
    expect(compared).toBe(4);
  });
});
