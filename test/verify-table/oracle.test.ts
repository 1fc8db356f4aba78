import { describe, expect, it } from 'vitest';
import type { Instance } from '../../src/index.js';
import { corpus } from '../support/corpus.js';
import { exhaustiveLatency } from '../support/periodic-oracle.js';

describe('the exhaustive oracle for periodic systems', () => {
  it('finds every least age and reaction of the corpus', () => {
    const instances: Instance[] = corpus('periodic');
    const found = instances.map((instance) => ({
      age: exhaustiveLatency(instance, 'goal', 'age'),
      reaction: exhaustiveLatency(instance, 'goal', 'reaction'),
    }));
    expect(found).toHaveLength(200);
    expect(found).toEqual(instances.map(({ meta }) => meta));
  });
});
