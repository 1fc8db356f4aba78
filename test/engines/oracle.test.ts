import fc from 'fast-check';
import { expect, it } from 'vitest';
import { indexInstance } from '../../src/core/model/index-instance.js';
import { tinyInstances } from '../support/arbitraries.js';
import { corpus } from '../support/corpus.js';
import { exhaustiveOptimum } from '../support/oracle.js';

it.each(['edge-cases', 'tiny', 'mixed'])('the oracle finds every optimum of %s', (name) => {
  for (const instance of corpus(name)) {
    expect(exhaustiveOptimum(instance), instance.name).toBe(instance.meta.optimum);
  }
});

it('random instances are valid, and some but not most have no schedule', () => {
  const instances = fc.sample(tinyInstances({ mixed: true }), { seed: 1, numRuns: 100 });
  instances.forEach(indexInstance);
  const hopeless = instances.filter((instance) => exhaustiveOptimum(instance) === null);
  expect(hopeless.length).toBeGreaterThan(0);
  expect(hopeless.length).toBeLessThan(30);
});
