import { expect, it } from 'vitest';
import { check, parseInstances } from '../../src/index.js';
import { parseEntry } from '../../src/node/batch/child/parse-entry.js';

// Lines from a file, a pipe and Redis all become instances in `parseEntry`.

const line = (wcet: string, deadline = '1') =>
  `{"deadline":${deadline},"jobs":[{"id":"a","wcet":1,"processor":"p"},{"id":"b","wcet":${wcet},"processor":"p"}]}`;

const outcomeOf = (read: () => unknown) =>
  Promise.resolve()
    .then(read)
    .catch(({ code }) => code);

it.each([
  ...['1e-400', '1E-400', '1.5e-0400', '-1e-400', '0e-400', '1e400', '1e+308', '1e-99', '1e99'],
  ...['2e-324', '3e-324', '5e-324', '7e-324', '1.23456789e-320', '2.2250738585072014e-308'],
  ...['-0', '-0.0', '0.30000000000000000001', '0.99999999999999999999', '9007199254740993'],
  `0.${'0'.repeat(400)}1`,
])('reads %s in a batch line as in a file', async (number) => {
  for (const text of [line(number), line('1', number)]) {
    const inBatch = await outcomeOf(() => parseEntry(Buffer.from(text), undefined));
    expect(inBatch).toEqual(await outcomeOf(() => parseInstances(text)[0]));
  }
});

it.each(['1e-400', '2e-324', '3e-324', '4.9e-324'])('does not take %s for 0', async (wcet) => {
  const instance = await parseEntry(Buffer.from(line(wcet)), undefined);
  expect(instance.jobs[1].wcet).toBe(Number.MIN_VALUE);
  expect(await check(instance)).toMatchObject({ status: 'unknown', reason: { kind: 'precision' } });
});

it.each(['-1e-400', '-3e-324', '1e400'])('refuses %s', async (wcet) => {
  const code = await outcomeOf(() => parseEntry(Buffer.from(line(wcet)), undefined));
  expect(code).toBe('INVALID_INSTANCE');
});
