import { expect, it } from 'vitest';
import { settingsOf } from '../../src/core/model/options.js';
import { Call } from '../../src/node/pool/call.js';
import { toSlices } from '../../src/node/pool/slices.js';

const table = (age: number, reaction: number) => ({
  status: 'feasible',
  schedule: [],
  minimized: { chain: 'brake', latency: 'reaction' },
  chains: [{ id: 'brake', age, reaction }],
});

it.each([
  ['attempt', table(9, 5), { status: 'unknown' }],
  ['attempt', table(9, 5), table(1, 6)],
  ['process', table(1, 6), table(9, 5)],
])('gives the table of the %s if that has the least latency', async (winner, attempt, process) => {
  const call = new Call('minimize', settingsOf({}), {});
  call.fallback = attempt;
  const pool = { submit: () => ({ value: Promise.resolve([...toSlices(process)]) }) };
  call.runIn(pool, { kind: 'request', parts: [] });
  expect(await call.result).toMatchObject({ attempt, process }[winner]);
});
