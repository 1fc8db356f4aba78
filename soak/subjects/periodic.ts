import fc from 'fast-check';
import { hasPeriods } from '../../dist/core/model/dag.js';
import { indexSystem } from '../../dist/core/model/index-instance.js';
import type { Latency } from '../../dist/index.js';
import { tinySystems } from '../../test/support/periodic-arbitraries.js';
import {
  exhaustiveLatency,
  exhaustiveTable,
  withLimit,
} from '../../test/support/periodic-oracle.js';
import { decimal, mapTimes } from '../../test/support/times.js';
import { pick } from '../instances/dice.js';
import { demand, type Subject } from '../subject.js';

const MOST_JOBS_FOR_ORACLE = 4;
const SYSTEMS = [MOST_JOBS_FOR_ORACLE, MOST_JOBS_FOR_ORACLE, 7].map((maxJobs) =>
  tinySystems({ maxJobs }),
);
const LONGEST_HYPERPERIOD = 12;
const EFFORT = 1000;

/** Periodic tables and least latencies, in any unit: by the verifier, by proofs and by the oracle. */
export const periodic: Subject = {
  name: 'periodic',
  share: 2,
  draw: (random) =>
    fc.sample(pick(random, SYSTEMS), { seed: random.below(2 ** 31), numRuns: 1 })[0],
  async examine(whole, lab, random) {
    const latency = pick<Latency>(random, ['age', 'reaction']);
    const power = pick(random, [0, 0, -3, 9, random.between(-200, 200)]);
    const inUnit = (time: number): number => decimal(time, power);
    const system = mapTimes(whole, inUnit);
    const dag = indexSystem(whole);
    // Shrinking can take the periods away, or lengthen the hyperperiod.
    demand(hasPeriods(dag) && dag.hyperperiod <= LONGEST_HYPERPERIOD, 'the system is small', {});
    const isTiny = whole.jobs.length <= MOST_JOBS_FOR_ORACLE;
    const hasTable = isTiny ? exhaustiveTable(whole) !== null : undefined;
    const known = isTiny ? (exhaustiveLatency(whole, 'goal', latency) ?? Infinity) : undefined;

    for (const engine of lab.engines.searches) {
      const ask = random.oneIn(2) || !isTiny ? 'prove' : 'solve';
      const options = { effort: isTiny ? undefined : EFFORT, seed: random.below(1000) };
      const { status } = await lab[ask](engine, 'check', system, options);
      const best = await lab[ask](engine, 'minimize', system, {
        ...options,
        chain: 'goal',
        latency,
      });
      if (known === undefined) continue;
      const least = best.chains?.find(({ id }) => id === 'goal')?.[latency] ?? Infinity;
      const details = { engine: engine.name, status, latency, power, known, least };
      demand(
        status === (hasTable ? 'feasible' : 'infeasible'),
        'a table exists as the oracle says',
        details,
      );
      // The oracle knows only tables in whole units, so it gives the ceiling of the least latency.
      const isLeast =
        known === Infinity
          ? best.status === 'infeasible'
          : inUnit(known - 1) < least &&
            least <= inUnit(known) &&
            (least < inUnit(known) || best.status === 'optimal');
      demand(isLeast, 'a least latency is that of the oracle', details);
      for (const limit of [known, known - 1].filter((time) => time >= 0 && time < Infinity)) {
        const limited = withLimit(system, 'goal', latency, inUnit(limit));
        const verdict = (await lab[ask](engine, 'check', limited, options)).status;
        const expected = limit === known ? 'feasible' : 'infeasible';
        demand(verdict === expected, 'a limit is met as the oracle says', {
          ...details,
          limit,
          verdict,
        });
      }
    }
  },
};
