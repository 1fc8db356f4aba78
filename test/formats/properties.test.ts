import { readFileSync } from 'node:fs';
import { instance as loadGraphviz } from '@viz-js/viz';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { doubleOf } from '../../src/core/formats/values/digits.js';
import { check, DaglineError, parseInstances, stringifyInstance } from '../../src/index.js';
import { inUnitsOf } from '../../src/core/model/decimal.js';
import { indexInstance } from '../../src/core/model/index-instance.js';
import { tinyInstances } from '../support/arbitraries.js';
import { read, refusal, tableOf } from './support.js';

const STEERS_TERMINAL = /[^\P{Cc}\n]|[\u202a-\u202e]/u;

describe('any input gives valid instances or a DaglineError', () => {
  const samples = [
    ...['node-link.yaml', 'spreadsheet.csv', 'weights.dot'].map(
      (name) => `test/files/sample-${name}`,
    ),
    ...['example-1.json', 'video-encoder.yaml', 'waters-2019-choice.json'].map(
      (name) => `examples/${name}`,
    ),
  ].map((path) => readFileSync(path, 'utf8'));
  samples.push(
    stringifyInstance(JSON.parse(samples[5]), { format: 'dot' }),
    '2 2\n0 3 1 2\n1 4 0 1',
    '{"jobs": []}\n{"nodes": [{"id": 1, "c": 2, "p": 0}], "links": []}',
    'tasks_name: [a, b]\ntasks_wcet: [1, 2]\ntasks_affinity: [0, 1]\ncpus_freq: [1, 2]\nadjacency_matrix: [[0, 1], [0, 0]]',
    'tasks:\n- &t {d: 9, vertices: [&v {id: 0, c: 1, p: 0}, {<<: *v, id: 1}], edges: [{from: 0, to: 1}]}\n- *t',
  );
  const options = fc.record(
    {
      format: fc.constantFrom('json', 'jsonl', 'yaml', 'dot', 'csv', 'tsv', 'jobshop'),
      processors: fc.constant(2),
      nonPreemptive: fc.constant('all'),
    },
    { requiredKeys: [] },
  );
  const survives = (input, chosen) => {
    const onWarning = (message) => expect(message).not.toMatch(STEERS_TERMINAL);
    try {
      parseInstances(input, { ...chosen, onWarning }).forEach(indexInstance);
    } catch (error) {
      if (!(error instanceof DaglineError)) throw error;
      onWarning(error.message);
      expect(error.message).not.toMatch(/undefined|\[object/);
    }
  };

  test('samples with edits', () => {
    const piece = fc.constantFrom(
      ...'"\'{}[]<>,;:=-#&*!|?\\\n\t 0\x1b\x9b\0',
      ...[
        '',
        '->',
        'null',
        '[]',
        '{}',
        '1e999',
        '__proto__',
        'constructor',
        '\ud800',
        '---\n',
        '<<: ',
      ],
    );
    const edits = fc.array(fc.tuple(fc.nat(9999), fc.nat(6), piece), {
      minLength: 1,
      maxLength: 3,
    });
    const property = fc.property(
      fc.constantFrom(...samples),
      edits,
      options,
      (sample, list, chosen) => {
        let text = sample;
        for (const [place, length, inserted] of list) {
          const at = (place * 7919) % text.length;
          text = text.slice(0, at) + inserted + text.slice(at + length);
        }
        survives(text, { ...chosen, format: undefined });
        if (chosen.format) survives(text, chosen);
      },
    );
    fc.assert(property, { seed: 1, numRuns: 2500 });
  }, 120_000);

  test('known keys with values of any shape', () => {
    const key = fc.constantFrom(
      ...'jobs edges id wcet processor options processors nodes links source target graph name unit deadline tasks vertices from to tasks_name tasks_wcet adjacency_matrix cpus_freq toString'.split(
        ' ',
      ),
    );
    const { value } = fc.letrec((tie) => ({
      value: fc.oneof(
        { maxDepth: 4 },
        fc.constantFrom(0, 1, -1, 'a', '', '2', '\x1b', null, true),
        fc.array(tie('value'), { maxLength: 2 }),
        fc.dictionary(key, tie('value'), { maxKeys: 4 }),
      ),
    }));
    const property = fc.property(fc.dictionary(key, value), fc.boolean(), (root, isFree) =>
      survives(JSON.stringify(root), isFree ? { processors: 2 } : {}),
    );
    fc.assert(property, { seed: 2, numRuns: 1500 });
  }, 120_000);

  test('random bytes', () => {
    fc.assert(fc.property(fc.uint8Array({ maxLength: 60 }), options, survives), {
      seed: 3,
      numRuns: 500,
    });
  }, 120_000);
});

test.each(['json', 'jsonl', 'dot'])(
  '%s round-trips every feature and any name',
  async (format) => {
    const graphviz = await loadGraphviz();
    const unit = fc.constantFrom(
      ...'\\"\n\r\x1b\x9b\u202e\ud800<>&,=-1 é😀',
      '\\N',
      '\\u0041',
      'node',
      'any',
    );
    const text = fc.string({ unit, minLength: 1, maxLength: 4 });
    const names = fc.uniqueArray(text, { minLength: 12, maxLength: 12 });
    const extras = fc.record(
      {
        name: text,
        unit: text,
        deadline: fc.double({ min: 0, max: 1e30, noNaN: true }),
        meta: fc.jsonValue({ maxDepth: 2 }),
      },
      { requiredKeys: [] },
    );
    const property = fc.property(
      tinyInstances({ mixed: true }),
      names,
      extras,
      (tiny, pool, extra) => {
        const renamed = new Map();
        const original = JSON.parse(JSON.stringify(tiny), (_, value) => {
          if (typeof value !== 'string') return value;
          if (!renamed.has(value)) renamed.set(value, pool[renamed.size]);
          return renamed.get(value);
        });
        Object.assign(original, JSON.parse(JSON.stringify(extra)));
        if ('meta' in original) original.jobs[0].meta = original.meta;
        const written = stringifyInstance(original, { format });
        expect(written).not.toMatch(STEERS_TERMINAL);
        const copy = read(Buffer.from(written));
        expect(copy.warnings.filter((warning) => /not read/.test(warning))).toEqual([]);
        delete copy.warnings;
        expect(indexInstance(copy)).toEqual(indexInstance(original));
        const labels = ({ name, unit, deadline, meta, jobs }) => [
          name,
          unit,
          deadline,
          meta,
          jobs[0].meta,
        ];
        expect(labels(copy)).toEqual(labels(original));
        if (format !== 'dot') return;
        expect(graphviz.renderJSON(written, { engine: 'osage' }).objects).toHaveLength(
          original.jobs.length,
        );
      },
    );
    fc.assert(property, { seed: 5, numRuns: 150 });
  },
  120_000,
);

describe('more digits than a double holds', () => {
  test('round to the same ticks as the decimal itself, in both directions', () => {
    const tail = fc.oneof(fc.constantFrom(0n, 1n, 10n ** 12n - 1n), fc.bigInt(0n, 10n ** 12n - 1n));
    const head = fc.oneof(
      fc.constantFrom(10n ** 14n, 10n ** 15n - 1n),
      fc.bigInt(10n ** 14n, 10n ** 15n - 1n),
    );
    const property = fc.property(
      head,
      tail,
      fc.integer({ min: -60, max: 30 }),
      (ticks, rest, exponent) => {
        const value = doubleOf(`${ticks * 10n ** 12n + rest}e${exponent - 12}`);
        expect(inUnitsOf(exponent, value, 'down')).toBe(ticks);
        expect(inUnitsOf(exponent, value, 'up')).toBe(rest === 0n ? ticks : ticks + 1n);
      },
    );
    fc.assert(property, { seed: 6, numRuns: 2000 });
    expect(doubleOf('1e-400')).toBeGreaterThan(0);
  });

  test.each([
    (wcet, deadline) =>
      `{"deadline": ${deadline}, "jobs": [{"id": 1, "wcet": ${wcet}, "processor": 1}]}`,
    (wcet, deadline) => `deadline: ${deadline}\njobs: [{id: 1, wcet: ${wcet}, processor: 1}]`,
    (wcet, deadline) => `digraph { deadline=${deadline}; a [wcet=${wcet}, p=1] }`,
    (wcet, deadline) => `deadline;${deadline}\n${tableOf([wcet])}`,
  ])(
    'never make a miss feasible (%#)',
    async (write) => {
      const verdict = async (wcet, deadline) =>
        (await check(parseInstances(write(wcet, deadline))[0])).status;
      expect(await verdict('0.30000000000000000000', '0.3')).toBe('feasible');
      expect(await verdict('0.30000000000000000001', '0.3')).not.toBe('feasible');
      expect(await verdict('0.3', '0.29999999999999999999')).toBe('infeasible');
    },
    60_000,
  );
});

describe('limits', () => {
  const many = (count, write, separator = ' ') =>
    Array.from({ length: count }, (_, index) => write(index)).join(separator);

  test.each([
    ['bytes', () => new Uint8Array(128 * 2 ** 20 + 1), /128 MiB/],
    ['nested JSON', () => `{"meta": ${'['.repeat(1e5)}`, /64 levels/],
    ['nested YAML', () => `jobs: ${'['.repeat(1e5)}`, /64 levels/],
    ['nested DOT', () => `digraph ${'{'.repeat(1e5)}`, /64 levels/],
    [
      'nesting by aliases',
      () => `jobs: &a0 []\n${many(99, (i) => `k${i}: &a${i + 1} [*a${i}]`, '\n')}`,
      /64 levels/,
    ],
    [
      'aliases',
      () => `jobs: &a0 []\n${many(30, (i) => `k${i}: &a${i + 1} [*a${i}, *a${i}]`, '\n')}`,
      /aliases expand/,
    ],
    ['jobs', () => `digraph { ${many(200_001, String)} }`, /jobs exceed the limit of 200000/],
    [
      'edges',
      () => `digraph { {${many(1500, String)}} -> {${many(1500, (i) => `b${i}`)}} }`,
      /edges exceed the limit of 2000000/,
    ],
  ])(
    'too many: %s',
    (_, input, message) => {
      const found = refusal(input());
      expect(found).toMatch(/^TOO_LARGE/);
      expect(found).toMatch(message);
    },
    60_000,
  );

  test('too many options', () => {
    const text = `digraph { node [wcet=1] ${many(1000, String)} }`;
    expect(refusal(text, { processors: 2001 })).toMatch(/^TOO_LARGE .*options/);
  });

  test('a chain in one statement does not use the stack', () => {
    expect(
      read(`digraph { node [wcet=1, p=0]; ${many(30_000, String, ' -> ')} }`).edges,
    ).toHaveLength(29_999);
  }, 60_000);
});
