import { indexInstance } from '../../dist/core/model/index-instance.js';
import type { Instance, Result } from '../../dist/index.js';
import { twinsInstance } from '../../test/support/alike.js';
import { exhaustiveOptimum } from '../../test/support/oracle.js';
import { reordered, rescaled } from '../instances/guises.js';
import { smallInstance } from '../instances/small.js';
import { demand, type Subject } from '../subject.js';

/** The oracle costs as much as dozens of solves, so each of its answers is used many times. */
const GUISES = 8;

/** Tiny instances, in several orders and units, against the exhaustive oracle. */
export const oracle: Subject = {
  name: 'oracle',
  share: 20,
  draw: (random) =>
    random.oneIn(8)
      ? twinsInstance((count) => random.below(count), random.between(2, 5))
      : smallInstance(random, random.between(2, 6)),
  async examine(whole, lab, random) {
    // The oracle trusts its input, and shrinking may have broken it.
    indexInstance(whole);
    const known = exhaustiveOptimum(whole) ?? Infinity;
    for (let guise = 0; guise < GUISES; guise++) {
      const other: Instance = reordered(random, whole);
      const { instance, optimum, below } =
        guise === 0
          ? { instance: other, optimum: known, below: known - 1 }
          : rescaled(random, other, known);
      for (const engine of lab.engines.searches) {
        const expect = (result: Result, expected: Result['status']): void => {
          const { status, deadline, lowerBound = 0, makespan = Infinity } = result;
          const holds =
            status === expected &&
            lowerBound <= optimum &&
            makespan === (status === 'infeasible' ? Infinity : optimum);
          const details = { engine: engine.name, optimum, deadline, status, lowerBound, makespan };
          demand(holds, 'a verdict is that of the oracle', details);
        };
        const seed = random.below(1000);
        const best = await lab.solve(engine, 'minimize', instance, { seed });
        expect(best, known === Infinity ? 'infeasible' : 'optimal');
        if (known === Infinity) continue;
        expect(await lab.solve(engine, 'check', instance, { seed, deadline: optimum }), 'feasible');
        if (below < 0) continue;
        expect(await lab.solve(engine, 'check', instance, { seed, deadline: below }), 'infeasible');
      }
    }
  },
};
