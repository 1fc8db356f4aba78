import fc from 'fast-check';
import { expect, it } from 'vitest';
import { indexSystem } from '../../src/core/model/index-instance.js';
import { generate, parseInstances } from '../../src/index.js';
import { parseEntry } from '../../src/node/batch/child/parse-entry.js';
import { scanInstance } from '../../src/node/batch/child/scan/scan.js';
import { corpus } from '../support/corpus.js';

const EVERY_KEY =
  '{"name":"n","unit":"ms","deadline":12.5,"meta":{"a":[1,"}"],"b":2},' +
  '"processors":[{"id":"g","preemptive":false},{"id":2}],' +
  '"jobs":[{"id":1,"wcet":0.1,"processor":"c","release":10,"deadline":99999999999999.9},' +
  '{"id":"b","options":[{"processor":"2","wcet":4},{"processor":"g","wcet":0}]},' +
  '{"id":10,"wcet":3,"processor":2}],' +
  '"edges":[["1","b"],{"from":"b","to":10,"delay":1,"transfer":2}]}\n';

/** Whether the text was scanned. If so, the full reader must take it, and for the same. */
function isScannedRight(text: string) {
  const bytes = Buffer.from(text);
  const scanned = scanInstance(bytes);
  if (!scanned) return false;
  const [instance] = parseInstances(bytes, { format: 'json' });
  const { name, unit, deadline } = instance;
  expect(scanned, text).toStrictEqual({ name, unit, deadline, dag: indexSystem(instance) });
  return true;
}

it('takes plain instances, however they are spaced', () => {
  const instances = [
    JSON.parse(EVERY_KEY),
    generate({ jobs: 1000, processors: 4 }),
    generate({
      jobs: 20,
      processors: 3,
      choice: 'unrelated',
      maxTransfer: 5,
      nonPreemptive: 'all',
    }),
    ...corpus('fifty').slice(0, 10),
  ];
  for (const instance of instances) {
    expect(isScannedRight(JSON.stringify(instance))).toBe(true);
    expect(isScannedRight(JSON.stringify(instance, null, '\t'))).toBe(true);
  }
});

it('agrees with the full reader, or gives up, whatever byte is dropped, added or changed', () => {
  let count = 0;
  for (let at = 0; at < EVERY_KEY.length; at++) {
    for (const text of ['', ...'{}[],:"\\.-e 019bgé\0\n']) {
      for (const end of [at, at + 1]) {
        count += Number(isScannedRight(EVERY_KEY.slice(0, at) + text + EVERY_KEY.slice(end)));
      }
    }
  }
  expect(count).toBeGreaterThan(500);
});

it('does so too when whole members are dropped, repeated, moved or given other values', () => {
  const values = fc.constantFrom(1, 2, '1', 'b', 'g', '', 1.5, 1e21, true, null, [], {}, [1, 10]);
  // Most parts stay as they are, so that many texts are valid.
  const seldom = (change, same) =>
    fc.oneof({ arbitrary: change, weight: 1 }, { arbitrary: same, weight: 40 });
  const textOf = (value) => {
    const other = values.map((each) => JSON.stringify(each));
    if (typeof value !== 'object') return seldom(other, fc.constant(JSON.stringify(value)));
    const isList = Array.isArray(value);
    const members = Object.entries(value).map(([key, each]) =>
      textOf(each).map((text) => (isList ? text : `"${key}":${text}`)),
    );
    const extra = fc.constantFrom('"wcet":1', '"processor":"c"', '"period":5', '"options":[]');
    const changed = (all) =>
      fc.tuple(extra).chain((more) => fc.shuffledSubarray([...all, all[0], ...more]));
    return fc
      .tuple(...members)
      .chain((all) =>
        seldom(fc.oneof(changed(all), fc.constant(all.toReversed())), fc.constant(all)),
      )
      .map((all) => (isList ? `[${all}]` : `{${all}}`));
  };
  const texts = fc.sample(textOf(JSON.parse(EVERY_KEY)), { seed: 1, numRuns: 3000 });
  const count = texts.filter(isScannedRight).length;
  expect(count).toBeGreaterThan(500);
  expect(count).toBeLessThan(2500);
});

it.each([
  '{"jobs":[{"id":1,"wcet":1,"processor":"a"}],"processors":[{"id":"b"}]}',
  '{"jobs":[{"id":1,"wcet":1,"processor":"a"}],"edges":[[1,1]]}',
  '{"jobs":[{"id":1,"wcet":0.30000000000000005,"processor":"a"}]}',
  '{"jobs":[{"id":9007199254740993,"wcet":1,"processor":"a"}]}',
  '{"jobs":[{"id":1,"wcet":1e-400,"processor":"a"}]}',
])('leaves %s to the full reader', (text) => {
  expect(scanInstance(Buffer.from(text))).toBeUndefined();
});

it.each([
  ['cpu', 'CPU'],
  ['1', '01'],
  ['a, b', 'c'],
])('no short cut loses the warning on the processors %s and %s', async (...names) => {
  const jobs = names.map((processor, id) => ({ id, wcet: 1, processor }));
  const bytes = Buffer.from(JSON.stringify({ jobs }));
  const warnings: string[] = [];
  await parseEntry(bytes, undefined, (message) => warnings.push(message));
  expect([scanInstance(bytes), warnings.length]).toEqual([undefined, 1]);
});

it('no short cut takes what is nested too deeply for the full reader', async () => {
  const nested = (levels) =>
    `{"jobs":[{"id":1,"wcet":1,"processor":"a"}],"meta":${'['.repeat(levels)}${']'.repeat(levels)}}`;
  expect([63, 64].map((levels) => isScannedRight(nested(levels)))).toEqual([true, false]);
  await expect(parseEntry(Buffer.from(nested(64)), undefined)).rejects.toThrow('64 levels');
});
