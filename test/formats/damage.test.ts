import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { indexSystem } from '../../src/core/model/index-instance.js';
import { DaglineError, parseInstances } from '../../src/index.js';
import { read, sample } from './support.js';

const RUNS = Number(process.env.DAMAGE_RUNS ?? 120);
const FREE = { processors: 2 };
const SAMPLES: [string, string, object][] = [
  ['fjsp', '2 3 1.5\n2 2 1 4 2 5 1 3 3\n1 1 1 7\n', {}],
  ['taillard', sample('taillard-headed.txt'), {}],
  ['stg', '2\n0 0 0\n1 4 1 0\n2 3 1\n0 2\n3 0 2 1 2\n# end', FREE],
  ['gml', sample('networkx.gml'), {}],
  ['graphml', sample('networkx.graphml'), {}],
  ['amalthea', sample('brake.amxmi'), {}],
  ['csv', sample('arrivals.csv'), FREE],
  ['csv', 'ID,Duration,Affinity,Predecessors\n1,5,0-2,\n2,4,"1,3",1FS+2\n3,1,0,"1, 2FS"', {}],
  ['yaml', sample('jobset.yaml').replace('}', ', Successors: []}'), FREE],
  ['json', sample('workflow.json'), FREE],
  [
    'yaml',
    `tasks:
- {t: 5, d: 9, vertices: [{id: 0, c: 1}, {id: 1, c: 1, period: 10}, {id: 2, c: 1, e2e_deadline: 30}], edges: [{from: 0, to: 1}, {from: 1, to: 2}, {from: 0, to: 2, is_update: true}]}
- {t: 4, vertices: [{id: 0, c: 1, offset: 1, relative_deadline: 2}]}`,
    { ...FREE, periodic: true },
  ],
];

const PIECES = [
  ...'"[]{}<>/,;:=-#&|?\n 0129\x1b\x9b',
  ...['', '', '-1', '1e999', '99999999999', 'null', '[]', '__proto__', 'constructor', '\ud800'],
];

/** Edits of characters mostly break the syntax, so words and lines are moved about too. */
const edits = fc.array(
  fc.record({
    unit: fc.constantFrom(/(?:)/, /\b/, /\b/, /(?<=\n)/),
    at: fc.nat(9999),
    length: fc.nat(2),
    put: fc.oneof(fc.constantFrom(...PIECES), fc.nat(9999)),
  }),
  { minLength: 1, maxLength: 3 },
);

function damage(text, { unit, at, length, put }) {
  const parts = text.split(unit);
  const place = (number) => (number * 7919) % (parts.length || 1);
  parts.splice(place(at), length, typeof put === 'string' ? put : parts[place(put)]);
  return parts.join('');
}

function expectClear(message) {
  expect(message).not.toMatch(/[^\P{Cc}\n]|undefined|\[object|NaN/u);
}

describe.each(SAMPLES)('%s (%#)', (format, text, options) => {
  test('damaged, it gives valid instances or a clear error', () => {
    const property = fc.property(edits, fc.boolean(), (list, isNamed) => {
      const chosen = { ...options, format: isNamed ? format : undefined, onWarning: expectClear };
      try {
        parseInstances(list.reduce(damage, text), chosen).forEach(indexSystem);
      } catch (error) {
        if (!(error instanceof DaglineError)) throw error;
        expectClear(error.message);
      }
    });
    fc.assert(property, { seed: 7, numRuns: RUNS });
  });

  test('other encodings and line ends change nothing', () => {
    const windows = `\ufeff${text.replaceAll('\n', '\r\n')}`;
    for (const saved of [
      Buffer.from(windows),
      Buffer.from(windows, 'utf16le'),
      text.replaceAll('\n', '\r'),
    ]) {
      expect(read(saved, options)).toEqual(read(text, options));
    }
  });
});
