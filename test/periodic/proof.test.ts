import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { Random } from '../../src/core/support/random.js';
import { readInstances, verifyProof } from '../../src/index.js';
import { ROOT } from '../cli/dagline.js';
import { mutate } from '../proof/mutations.js';
import { describeBackends } from '../support/backends.js';
import { corpus } from '../support/corpus.js';
import { withLimit } from '../support/periodic-oracle.js';
import { solve, solveWithProof, streamOf } from './support.js';

const judge = (system, text, options = {}) => verifyProof(system, streamOf(text), options);
const proofOf = (...lines) => ['dagline-proof 2', 'tick 1 0', ...lines].join('\n');

/** Expects that neither the proof nor damaged copies of it pass for a system that has a table. */
async function expectRefused(feasible, text, copies) {
  const random = new Random(text.length, 0);
  const texts = Array.from({ length: copies }, () => mutate(text, (count) => random.below(count)));
  for (const each of [text, ...texts])
    expect((await judge(feasible, each)).valid, each).toBe(false);
}

describeBackends(['search'], () => {
  it('proves nothing false when a proof is damaged, or the limit is one more', async () => {
    const systems = corpus('periodic').filter(({ meta }) => meta.age > 0);
    for (const [index, system] of systems.entries()) {
      const latency = index % 2 ? 'age' : 'reaction';
      const at = (more) => withLimit(system, 'goal', latency, system.meta[latency] + more);
      const { text } = await solveWithProof('check', at(-1), { engine: 'search' });
      await expectRefused(at(0), text, 6);
    }
  });

  describe('on the driving stack', () => {
    let stack;
    beforeAll(async () => {
      [stack] = await readInstances(join(ROOT, 'examples', 'driving-stack.yaml'));
    });
    const at = (limit) => withLimit(stack, 'brake', 'age', limit);

    it('slides where bounds would creep by a millionth', async () => {
      expect((await solve('check', at(338.65))).status).toBe('feasible');
      const { status, text } = await solveWithProof('check', at(338.649999));
      expect(status).toBe('infeasible');
      expect(text).toMatch(/^slide /m);
      await expectRefused(at(338.65), text, 20);
      const further = text.replaceAll(
        /^(slide \d+) (\d+)/gm,
        (_, head, far) => `${head} ${2 * far}`,
      );
      expect((await judge(at(338.649999), further)).valid).toBe(false);
    });

    it('holds a proof to the chain, the latency and the table that it came with', async () => {
      const options = { chain: 'odometry', latency: 'age' };
      const { text, ...result } = await solveWithProof('minimize', stack, options);
      expect(result).toMatchObject({ status: 'optimal', lowerBound: 67.017 });
      const others = [
        { ...result, minimized: { chain: 'odometry', latency: 'reaction' } },
        { ...result, minimized: { chain: 'obstacle', latency: 'age' } },
        { ...result, minimized: undefined },
        { ...result, status: 'infeasible' },
        { ...(await solve('check', stack)), minimized: options },
      ];
      for (const other of others)
        expect((await judge(stack, text, { result: other })).valid).toBe(false);
      expect((await judge(stack, text)).valid).toBe(false);
      const tighter = withLimit(stack, 'odometry', 'age', 67.016);
      expect((await judge(tighter, text)).verdict).toBe('infeasible');
    });
  });

  it('takes a refutation in whole units for no proof that a half is impossible', async () => {
    const system = corpus('periodic').find(({ name }) => name === 'periodic-108');
    const at = (limit) => withLimit(system, 'goal', 'reaction', limit);
    const { text } = await solveWithProof('check', at(10), { engine: 'search' });
    const table = await solve('check', at(11));
    const result = { ...table, minimized: { chain: 'goal', latency: 'reaction' } };
    const chain = system.chains.findIndex(({ id }) => id === 'goal');
    const claim = text.replace(/^periodic$/m, `periodic ${chain} 1 10`);
    expect(await judge(system, claim, { result })).toMatchObject({
      valid: false,
      proved: { lowerBound: 10 },
    });
    expect((await solve('check', at(10.5))).status).toBe('feasible');
  });
});

describe('a proof written by hand', () => {
  const pair = (wcet, more = {}) => ({
    jobs: [
      { id: 'a', wcet: 1, processor: 'p', period: 2 },
      { id: 'b', wcet, processor: 'p', period: 4, ...more },
    ],
  });

  it('shows a load above 1, and not one of exactly 1', async () => {
    expect((await judge(pair(3), proofOf('periodic', 'overload 0'))).valid).toBe(true);
    expect((await judge(pair(2), proofOf('periodic', 'overload 0'))).valid).toBe(false);
  });

  it('counts the runs of the next hyperperiod', async () => {
    const steps = proofOf('periodic', 'task 1 1 0', 'w 1 4 6');
    expect((await judge(pair(2, { release: 4, deadline: 6 }), steps)).valid).toBe(true);
    expect((await judge(pair(1, { release: 4, deadline: 6 }), steps)).valid).toBe(false);
  });

  it('needs a tick that divides the periods, and the header of its kind of instance', async () => {
    const coarse = proofOf('periodic', 'overload 0').replace('tick 1', 'tick 4');
    expect((await judge(pair(3), coarse)).violations[0].message).toContain('must divide');
    expect((await judge(pair(3), proofOf('claim -1'))).valid).toBe(false);
    const plain = { deadline: 1, jobs: [{ id: 'a', wcet: 1, processor: 'p' }] };
    expect((await judge(plain, proofOf('periodic', 'overload 0'))).valid).toBe(false);
  });
});
