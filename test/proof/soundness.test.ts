import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import type { Instance } from '../../src/index.js';
import { indexInstance } from '../../src/core/model/index-instance.js';
import { Facts } from '../../src/core/proof/checker/facts.js';
import { Scale } from '../../src/core/proof/checker/scale.js';
import { packedInstance, twinsInstance } from '../support/alike.js';
import { tinyInstances } from '../support/arbitraries.js';
import { describeBackends } from '../support/backends.js';
import { corpus } from '../support/corpus.js';
import { exhaustiveOptimum } from '../support/oracle.js';
import { greedyProof } from './greedy-prover.js';
import { mutate, withBolderClaim } from './mutations.js';
import { proofText, prove, randomBelow, verifyText } from './support.js';

const below = randomBelow(5);

/** Offers a proof of the deadline just below `optimum` for instances that are feasible. */
async function expectNoneAccepted(instance: Instance, optimum: number, text: string) {
  const loosened: [Instance, string][] = [
    [{ ...instance, deadline: optimum }, withBolderClaim(text)],
  ];
  for (const looser of [shorterJob(instance), allPreemptive(instance), fewerEdges(instance)]) {
    if (instance.jobs.length > 7 || (exhaustiveOptimum(looser) ?? Infinity) >= optimum) continue;
    loosened.push([{ ...looser, deadline: optimum - 1 }, text]);
  }
  expect((await verifyText(instance, text, { deadline: optimum })).valid).toBe(false);
  for (const [feasible, original] of loosened) {
    for (const offered of [original, ...Array.from({ length: 6 }, () => mutate(original, below))]) {
      const { valid } = await verifyText(feasible, offered);
      if (valid) expect.fail(`Accepted for ${JSON.stringify(feasible)}:\n${offered}`);
    }
  }
  return loosened.length;
}

function shorterJob(instance: Instance): Instance {
  const chosen = below(instance.jobs.length);
  const jobs = instance.jobs.map((job, index) =>
    index === chosen && job.wcet ? { ...job, wcet: job.wcet - 1 } : job,
  );
  return { ...instance, jobs };
}

function allPreemptive(instance: Instance): Instance {
  return { ...instance, processors: instance.processors?.map(({ id }) => ({ id })) };
}

function fewerEdges(instance: Instance): Instance {
  return { ...instance, edges: instance.edges?.slice(0, -1) };
}

describe('a prover that uses every step the checker takes', () => {
  const cases = fc
    .sample(tinyInstances({ maxJobs: 5, mixed: true }), { seed: 5, numRuns: 150 })
    .concat(Array.from({ length: 100 }, () => twinsInstance(below, 3 + below(2))))
    .map((instance) => ({ instance, optimum: exhaustiveOptimum(instance) }))
    .flatMap(({ instance, optimum }) => (optimum ? [{ instance, optimum }] : []));

  it('cannot refute the optimum', () => {
    const outcomes = cases.map(({ instance, optimum }) => greedyProof(instance, optimum, below));
    expect(cases.filter((_, index) => outcomes[index].startsWith('dagline'))).toEqual([]);
    const decided = outcomes.filter((outcome) => outcome === 'model');
    expect(decided.length).toBeGreaterThan(0.9 * cases.length);
  });

  it.each([2, 5])('cannot refute it in ticks of %i, where some WCETs become 0', (tick) => {
    const outcomes = cases.map(({ instance, optimum }) => {
      // A claim at the horizon says that there is no schedule at all.
      const { horizon } = new Facts(indexInstance(instance), new Scale(tick, 0));
      return greedyProof(instance, Math.min(Math.floor(optimum / tick), horizon), below, tick);
    });
    expect(cases.filter((_, index) => outcomes[index].startsWith('dagline'))).toEqual([]);
    const decided = outcomes.filter((outcome) => outcome === 'model');
    expect(decided.length).toBeGreaterThan(0.9 * cases.length);
  });

  it('refutes one less, with proofs that pass for no feasible instance', async () => {
    let proofs = 0;
    let offers = 0;
    for (const { instance, optimum } of cases) {
      const text = greedyProof(instance, optimum - 1, below);
      expect(text, JSON.stringify(instance)).not.toBe('model');
      if (text === 'gave up') continue;
      expect((await verifyText(instance, text, { deadline: optimum - 1 })).valid).toBe(true);
      proofs++;
      offers += await expectNoneAccepted(instance, optimum, text);
    }
    expect(proofs).toBeGreaterThan(0.9 * cases.length);
    expect(offers).toBeGreaterThan(1.3 * proofs);
  });
});

describeBackends(['search'], (options) => {
  it('writes proofs that pass for no feasible instance, however they are altered', async () => {
    const sample = [...corpus('mixed').slice(0, 30), ...corpus('small')];
    for (const instance of sample) {
      const { optimum } = instance.meta;
      if (!optimum) continue;
      const { text } = await prove('check', instance, { ...options, deadline: optimum - 1 });
      expect((await verifyText(instance, text, { deadline: optimum - 1 })).valid).toBe(true);
      await expectNoneAccepted(instance, optimum, text);
    }
  });

  it('proves what the oracle finds on random instances', async () => {
    const property = fc.asyncProperty(tinyInstances({ mixed: true }), async (instance) => {
      const { result, text } = await prove('minimize', instance, options);
      const optimum = exhaustiveOptimum(instance);
      expect(result.makespan ?? null).toBe(optimum);
      expect(await verifyText(instance, text, { result })).toMatchObject({
        violations: [],
        verdict: optimum === null ? 'infeasible' : 'optimal',
      });
    });
    await fc.assert(property, { seed: 5, numRuns: 80 });
  });

  it('proves what the oracle finds among twins, by the rules of symmetry', async () => {
    const dice = randomBelow(14);
    const uses = { twins: 0, alike: 0 };
    for (let round = 0; round < 250; round++) {
      const instance = twinsInstance(dice, 5);
      const { result, text } = await prove('minimize', instance, options);
      const optimum = exhaustiveOptimum(instance);
      expect(result.makespan ?? null, JSON.stringify(instance)).toBe(optimum);
      expect((await verifyText(instance, text, { result })).violations).toEqual([]);
      if (optimum === null) continue;
      const bolder = await verifyText(instance, withBolderClaim(text), { deadline: optimum });
      expect(bolder.valid).toBe(false);
      for (const word of ['twins', 'alike'] as const) {
        const without = text.replaceAll(new RegExp(`^${word} .*\n`, 'gm'), '');
        if (!(await verifyText(instance, without, { result })).valid) uses[word]++;
      }
    }
    expect(Math.min(uses.twins, uses.alike)).toBeGreaterThan(10);
  });

  it('proves by every kind of packing, and no more than is true', async () => {
    const dice = randomBelow(14);
    const words = new Set<string>();
    for (let round = 0; round < 30; round++) {
      const instance = packedInstance(dice, 14);
      const { result, text } = await prove('minimize', instance, options);
      const verification = await verifyText(instance, text, { result });
      expect(verification).toMatchObject({ violations: [], verdict: 'optimal' });
      const optimum = result.makespan!;
      for (const [, word, rest] of text.matchAll(/^(pack|pack-back|fork|join) \d+ (.*)$/gm)) {
        words.add(word);
        expect(text).toMatch(/^dagline-proof 2\n/);
        const bolder = proofText(optimum, `${word} ${optimum} ${rest}`);
        expect((await verifyText(instance, bolder, { deadline: optimum })).valid).toBe(false);
      }
    }
    expect([...words].sort()).toEqual(['fork', 'join', 'pack', 'pack-back']);
  });
});
