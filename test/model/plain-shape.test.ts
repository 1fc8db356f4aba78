import fc from 'fast-check';
import { expect, it } from 'vitest';
import { hasPlainShape } from '../../src/core/model/plain-shape.js';
import { schemas } from '../../src/core/model/schema.js';

/** Every key of the schema, as the last test sees to. */
const FULL = {
  ...{ $schema: 's', version: 1, name: 'n', unit: 'ms', deadline: 9, period: 10, meta: {} },
  processors: [{ id: 'p', preemptive: false }],
  jobs: [
    {
      ...{ id: 'a', wcet: 1, processor: 'p', options: [{ processor: 'p', wcet: 1 }] },
      ...{ release: 0, deadline: 5, period: 10, maxJitter: 1, meta: 1 },
    },
  ],
  edges: [['a', 2], { from: 'a', to: 2, delay: 1, transfer: 1 }],
  chains: [{ id: 'c', jobs: ['a', 2], maxAge: 1, maxReaction: 1 }],
};

const VALUES = [
  ...[undefined, null, true, '', 'a', '1', 0, -0, 1, 2, -1, 5e-324, 1e308, NaN, Infinity, 1n],
  ...[{}, [], ['a'], ['a', 'b'], ['a', 'b', 'c'], new Array(2), () => {}, new Date(0)],
  Object.create({ inherited: 1 }),
];

function* partsOf(value, path = []) {
  if (typeof value !== 'object') return;
  yield [path, value];
  for (const key of Object.keys(value)) yield* partsOf(value[key], [...path, key]);
}

const PARTS = [...partsOf(FULL)];
const KEYS = [...new Set(PARTS.flatMap(([, part]) => Object.keys(part))), 'other'];
const PLACES = PARTS.flatMap(([path]) => KEYS.map((key) => [...path, key]));

function withValue(part, [key, ...rest], value) {
  if (key === undefined) return value;
  const copy = Array.isArray(part) ? part.slice() : { ...part };
  copy[key] = withValue(copy[key], rest, value);
  return copy;
}

function agrees(input) {
  return hasPlainShape(input) === schemas().instanceSchema.safeParse(input).success;
}

it('agrees with the schema on any value under any key of any part', () => {
  expect(hasPlainShape(FULL)).toBe(true);
  const changes = [[], ...PLACES].flatMap((place) => VALUES.map((value) => [place, value]));
  expect(changes.filter((change) => !agrees(withValue(FULL, ...change)))).toEqual([]);
});

it('agrees with the schema after several changes', () => {
  const places = PARTS.flatMap(([path, part]) => Object.keys(part).map((key) => [...path, key]));
  const value = fc.oneof(
    fc.constantFrom(undefined, 1, 'a', ...PARTS.map(([, part]) => part)),
    fc.jsonValue(),
  );
  const changes = fc.array(fc.tuple(fc.constantFrom(...places), value), { maxLength: 3 });
  fc.assert(
    fc.property(changes, (all) =>
      agrees(all.reduce((input, one) => withValue(input, ...one), FULL)),
    ),
    { seed: 1, numRuns: 2000 },
  );
});

it('is tested on every key of the schema', () => {
  const tested = PARTS.map(([, part]) => Object.keys(part).sort());
  for (const { shape } of Object.values(schemas())) {
    expect(tested).toContainEqual(Object.keys(shape).sort());
  }
});
