import { describe, expect, it, vi } from 'vitest';
import type { Options } from '../../src/index.js';
import { shop } from '../search/instances.js';
import { describeBackends } from '../support/backends.js';
import { corpus, justBelow, type KnownInstance } from '../support/corpus.js';
import { answer, prove, verifyText } from './support.js';

/** Asks just below the optimum, or where there is none, about the jobs' own deadlines. */
function questionsOf(name: string): KnownInstance[] {
  return corpus(name)
    .filter(({ meta }) => meta.optimum !== 0)
    .map((instance) => {
      const { optimum } = instance.meta;
      return optimum ? { ...instance, deadline: justBelow(optimum) } : instance;
    });
}

async function expectProof(goal: 'check' | 'minimize', instance: KnownInstance, options: Options) {
  const { result, text } = await prove(goal, instance, options);
  const isOptimal = goal === 'minimize' && instance.meta.optimum !== null;
  expect(
    await verifyText(instance, text, goal === 'check' ? {} : { result }),
    instance.name,
  ).toEqual(
    expect.objectContaining({ violations: [], verdict: isOptimal ? 'optimal' : 'infeasible' }),
  );
  return result;
}

describe('without the addon', () => {
  it.each(['edge-cases', 'tiny', 'mixed'])('proves what the bounds decide in %s', async (name) => {
    vi.stubEnv('DAGLINE_NATIVE', '0');
    const kinds = new Set();
    for (const instance of questionsOf(name).slice(0, 50)) {
      if ((await answer('check', instance, { timeLimit: 0 })).decidedBy !== 'bounds') continue;
      kinds.add((await expectProof('check', instance, {})).reason?.kind);
    }
    vi.unstubAllEnvs();
    expect(kinds).toEqual(new Set(['path', 'overload']));
  });
});

describeBackends(['search'], (searchOnly) => {
  it.each(['edge-cases', 'tiny', 'mixed', 'small', 'fifty', 'medium'])(
    'proves every instance of %s infeasible just below its optimum',
    async (name) => {
      for (const instance of questionsOf(name)) await expectProof('check', instance, searchOnly);
    },
  );

  it.each(['edge-cases', 'mixed', 'small'])('proves optima of %s', async (name) => {
    for (const instance of corpus(name).slice(0, 60)) await expectProof('minimize', instance, {});
  });

  it.each([
    ['preemptive', 1],
    ['non-preemptive', 3],
  ] as const)('proves a %s shop while nogoods are shortened and forgotten', async (kind, seed) => {
    const instance = shop(seed, 13, kind);
    for (const threads of [1, 2]) {
      const { result, text } = await prove('minimize', instance, { ...searchOnly, threads });
      if (threads === 1) expect(text).toMatch(/^d /m);
      expect(await verifyText(instance, text, { result })).toMatchObject({
        violations: [],
        verdict: 'optimal',
      });
    }
  });

  it.each([2, 3])('writes one proof from %i threads', async (threads) => {
    for (const instance of corpus('fifty').filter((_, index) => index % 10 === threads)) {
      await expectProof('minimize', instance, { ...searchOnly, threads });
    }
  });
});
