import type { Latency } from '../../dist/index.js';
import { mediumSystem } from '../../test/periodic/systems.js';
import { withLimit } from '../../test/support/periodic-oracle.js';
import { pick } from '../instances/dice.js';
import { demand, type Subject } from '../subject.js';

const EFFORT = 1000;

/** Periods of thousands of ticks, where bounds slide: by proofs, and on both sides of the optimum. */
export const finePeriodic: Subject = {
  name: 'fine-periodic',
  share: 1,
  draw: (random) => mediumSystem(random.below(2 ** 31)),
  async examine(system, lab, random) {
    const latency = pick<Latency>(random, ['age', 'reaction']);
    const engine = pick(random, lab.engines.searches);
    const options = { effort: EFFORT, seed: random.below(1000) };
    const best = await lab.prove(engine, 'minimize', system, {
      ...options,
      chain: 'goal',
      latency,
    });
    if (best.status !== 'optimal') return;
    const least = best.lowerBound!;
    for (const [limit, wrong] of [
      [least, 'infeasible'],
      [Math.ceil(least) - 1, 'feasible'],
    ] as const) {
      const { status } = await lab.prove(
        engine,
        'check',
        withLimit(system, 'goal', latency, limit),
        options,
      );
      demand(status !== wrong, 'a limit is met from the least latency on', {
        engine: engine.name,
        latency,
        least,
        limit,
        status,
      });
    }
  },
};
