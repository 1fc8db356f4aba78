import { expect, it } from 'vitest';
import { type Instance, verify } from '../../src/index.js';
import { answer } from '../proof/support.js';
import { describeBackends } from '../support/backends.js';
import { corpus } from '../support/corpus.js';
import { expectVerdictsAround, optimumOf } from './support.js';

/** A lower bound that owes nothing to the solver, for instances whose optimum is open. */
function heaviestLoad({ jobs }: Instance) {
  const loads = new Map<unknown, number>();
  for (const { processor, wcet } of jobs) loads.set(processor, (loads.get(processor) ?? 0) + wcet!);
  return Math.max(...loads.values());
}

describeBackends(['search'], (searchOnly) => {
  it.each(['edge-cases', 'tiny', 'mixed', 'small', 'fifty', 'medium'])(
    'decides %s at the optimum and just below',
    async (name) => {
      for (const instance of corpus(name)) {
        await expectVerdictsAround(instance, instance.meta.optimum!);
      }
    },
  );

  it.each(['edge-cases', 'tiny', 'mixed', 'small', 'fifty'])('minimises %s', async (name) => {
    for (const instance of corpus(name)) {
      expect(await optimumOf(instance), instance.name).toBe(instance.meta.optimum);
    }
  });

  it.each(corpus('large'))('does not contradict what is known of $name', async (instance) => {
    const { optimum, upperBound } = instance.meta;
    const result = await answer('minimize', instance, { ...searchOnly, timeLimit: 0.3 });
    expect(verify(instance, result).violations).toEqual([]);
    expect(result.lowerBound).toBeLessThanOrEqual(optimum ?? upperBound!);
    expect(result.makespan).toBeGreaterThanOrEqual(optimum ?? heaviestLoad(instance));
    if (result.status === 'optimal') {
      expect(result.makespan).toBeLessThanOrEqual(optimum ?? upperBound!);
    }
  });
});
