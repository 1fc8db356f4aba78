import { describe, expect, it } from 'vitest';
import { parseInstances } from '../../src/index.js';
import { prove, randomBelow, verifyText } from './support.js';

/** Jobs on one processor, with their times as a file spells them. */
function read(deadline: string, ...wcets: string[]) {
  const jobs = wcets.map((wcet, id) => `{"id":${id},"wcet":${wcet},"processor":"p"}`);
  return parseInstances(`{"deadline":${deadline},"jobs":[${jobs}]}`)[0];
}

const overload = (tick: string, claim: number) =>
  `dagline-proof 1\ntick ${tick}\nclaim ${claim}\nw 0 0 ${claim}\n`;

describe('a false proof whose tick cuts the digits that the reader changed', () => {
  it('is refused for a WCET', async () => {
    // The WCET is read as 0.30000000000000004, which is 52 of these ticks.
    const instance = read('0.9000000000000001', ...Array(3).fill('0.30000000000000000001'));
    const { valid, violations } = await verifyText(instance, overload('576923076923077 -17', 155));
    expect([valid, violations[0].message]).toEqual([false, expect.stringContaining('too fine')]);
  });

  it("is refused for the instance's deadline and for the jobs' own", async () => {
    const wcet = '0.00909090909090909';
    // 33 of these take 0.29999999999999997, and the deadline is read as 0.29999999999999993.
    const instance = read('0.29999999999999999999', ...Array(33).fill(wcet));
    const own = { jobs: instance.jobs.map((job) => ({ ...job, deadline: instance.deadline })) };
    const tick = '909090909090909 -17';
    expect((await verifyText(instance, overload(tick, 32))).valid).toBe(false);
    expect((await verifyText(instance, overload(tick, 32), { deadline: 0.29 })).valid).toBe(true);
    const refutation = `dagline-proof 1\ntick ${tick}\nclaim 33\nw 0 0 32\n`;
    expect((await verifyText(own, refutation)).valid).toBe(false);
  });

  it('is refused among the least doubles', async () => {
    // Both WCETs are read as 5e-324.
    const instance = read('5e-324', '1e-400', '1e-400');
    expect((await verifyText(instance, overload('5 -324', 1))).valid).toBe(false);
  });
});

it('rounds a proved bound down', async () => {
  const instance = read('0.29', ...Array(33).fill('0.00909090909090909'));
  const { proved } = await verifyText(instance, overload('909090909090909 -17', 32));
  expect(proved?.lowerBound).toBe(0.299999999999999);
});

it('accepts the proofs that the solver writes for long times of all magnitudes', async () => {
  const below = randomBelow(11);
  const digits = (count: number) => Array.from({ length: count }, () => 1 + below(9)).join('');
  for (let round = 0; round < 60; round++) {
    const power = below(500) - 250;
    const wcets = [0, 0, below(30)].map((less) => `5.${digits(1 + below(22))}e${power - less}`);
    const instance = read(`9.${digits(1 + below(22))}e${power}`, ...wcets);
    const jobs = instance.jobs.map((job) => ({ ...job, deadline: 1e280 / 3 }));
    const { result, text } = await prove('check', { ...instance, jobs });
    expect(await verifyText({ ...instance, jobs }, text, { result })).toMatchObject({
      verdict: 'infeasible',
    });
  }
});
