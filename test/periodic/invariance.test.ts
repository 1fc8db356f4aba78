import { expect, it } from 'vitest';
import { describeBackends } from '../support/backends.js';
import { mapTimes } from '../support/times.js';
import { leastOf, solveWithProof } from './support.js';
import { mediumSystem } from './systems.js';

const shifted = (system) => mapTimes(system, (time) => time + 2777, ['release', 'deadline']);
const scaled = (system) => mapTimes(system, (time) => Number(`${7 * time}e-4`));

function renamed(system) {
  const copy = JSON.parse(
    JSON.stringify(system).replaceAll(/"t(\d)"/g, (_, digit) => `"job ${9 - digit}"`),
  );
  return Object.fromEntries(Object.entries(copy).map(([key, list]) => [key, list.toReversed()]));
}

describeBackends(['search'], () => {
  it('keeps the least latency when releases shift, time is scaled or jobs are renamed', async () => {
    const statuses = [];
    for (let seed = 0; seed < 12; seed++) {
      const system = mediumSystem(seed);
      const options = { chain: 'goal', latency: seed % 2 ? 'age' : 'reaction' };
      const best = await solveWithProof('minimize', system, options);
      statuses.push(best.status);
      expect(['optimal', 'infeasible'], `seed ${seed}`).toContain(best.status);
      const least = leastOf(best);
      for (const [change, expected] of [
        [shifted, least],
        [renamed, least],
        [scaled, least && Number(`${7 * least}e-4`)],
      ]) {
        const other = await solveWithProof('minimize', change(system), options);
        expect([other.status, leastOf(other)], `seed ${seed}`).toEqual([best.status, expected]);
      }
    }
    expect(statuses.filter((status) => status === 'optimal').length).toBeGreaterThan(12 / 2);
  });
});
