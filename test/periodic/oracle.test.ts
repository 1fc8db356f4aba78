import fc from 'fast-check';
import { expect, it } from 'vitest';
import { describeBackends } from '../support/backends.js';
import { corpus } from '../support/corpus.js';
import { tinySystems } from '../support/periodic-arbitraries.js';
import { exhaustiveLatency, exhaustiveTable, withLimit } from '../support/periodic-oracle.js';
import { mapTimes } from '../support/times.js';
import { leastOf, solve, solveWithProof } from './support.js';

const engines = fc.constantFrom('auto', 'search');
const latencies = fc.constantFrom('age', 'reaction');
const numRuns = 100;

describeBackends(['search'], () => {
  it.each(['age', 'reaction'])('finds and proves the least %s of the corpus', async (latency) => {
    const fractions = [];
    for (const system of corpus('periodic')) {
      const known = system.meta[latency];
      const best = await solveWithProof('minimize', system, { chain: 'goal', latency });
      expect(best.status, system.name).toBe(known === null ? 'infeasible' : 'optimal');
      if (known === null) continue;
      // The corpus knows only tables in whole time units.
      expect(Math.ceil(leastOf(best)), system.name).toBe(known);
      if (leastOf(best) !== known) fractions.push([system.name, leastOf(best)]);
      const at = (limit) => solveWithProof('check', withLimit(system, 'goal', latency, limit));
      expect((await at(known)).status, system.name).toBe('feasible');
      if (known > 0) expect((await at(known - 1)).status, system.name).toBe('infeasible');
    }
    expect(fractions).toEqual(latency === 'age' ? [] : [['periodic-108', 10.5]]);
  });

  it('decides as the oracle does, in any unit', async () => {
    const powers = fc.constantFrom(0, 0, -3, 9, -200);
    await fc.assert(
      fc.asyncProperty(tinySystems(), engines, powers, async (system, engine, power) => {
        const scaled = mapTimes(system, (time) => Number(`${time}e${power}`));
        const { status } = await solveWithProof('check', scaled, { engine });
        expect(status).toBe(exhaustiveTable(system) ? 'feasible' : 'infeasible');
      }),
      { seed: 1, numRuns },
    );
  });

  it('minimizes as the oracle does', async () => {
    await fc.assert(
      fc.asyncProperty(tinySystems(), engines, latencies, async (system, engine, latency) => {
        const best = await solveWithProof('minimize', system, { chain: 'goal', latency, engine });
        const known = exhaustiveLatency(system, 'goal', latency);
        if (known === null) return void expect(best.status).toBe('infeasible');
        expect(Math.ceil(leastOf(best))).toBe(known);
        // A third has no last digit, and then no table is the best.
        if (best.status !== 'optimal') expect(leastOf(best) - best.lowerBound).toBeLessThan(0.1);
        if (leastOf(best) === known) expect(best.status).toBe('optimal');
      }),
      { seed: 2, numRuns },
    );
  });

  it('is safe with measured WCETs, whose digits do not fit', async () => {
    await fc.assert(
      fc.asyncProperty(tinySystems(), async (system) => {
        // A little less work keeps a table.
        const lighter = mapTimes(system, (wcet) => wcet * 0.9816000582650304, ['wcet']);
        const { status } = await solveWithProof('check', lighter);
        // Either verdict has been checked: a table by the verifier, a refutation by its proof.
        expect(exhaustiveTable(system) ? ['feasible'] : ['feasible', 'infeasible']).toContain(
          status,
        );
      }),
      { seed: 3, numRuns: numRuns / 2 },
    );
  });

  it('blames precision where a limit hangs on the rounding', async () => {
    const time = 0.4816000582650304;
    const jobs = [{ id: 'a', wcet: time, processor: 'p', period: 1, deadline: time }];
    expect(await solve('check', { jobs })).toMatchObject({
      status: 'unknown',
      reason: { kind: 'precision' },
    });
  });
});
