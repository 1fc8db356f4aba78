import Ajv from 'ajv';
import { expect, it } from 'vitest';
import published from '../../schema.json';
import { jsonSchema } from '../../scripts/json-schema.js';
import { indexInstance } from '../../src/core/model/index-instance.js';
import { corpus } from '../support/corpus.js';

const accepts = new Ajv().compile(published);

it('is current (else run "npm run schema")', () => {
  expect(published).toEqual(jsonSchema());
});

it('accepts the corpus', () => {
  const instances = [...corpus('edge-cases'), ...corpus('mixed')];
  expect(instances.filter((instance) => !accepts(instance))).toEqual([]);
});

const options = [{ processor: 'p', wcet: 1 }];

it.each([
  [{ id: 'a' }],
  [{ id: 'a', wcet: 1 }],
  [{ id: 'a', processor: 'p' }],
  [{ id: 'a', options, wcet: 1 }],
  [{ id: 'a', options, processor: 'p' }],
  [{ id: 'a', options, wcet: 1, processor: 'p' }],
  [{ id: 'a', options: [] }],
  [{ id: 'a', wcet: -1, processor: 'p' }],
  [{ id: 'a', wcet: 1, processor: 'p', dealine: 1 }],
])('refuses the job %j, as the library does', (job) => {
  expect(accepts({ jobs: [job] })).toBe(false);
  expect(() => indexInstance({ jobs: [job] })).toThrow('jobs[0]');
});
