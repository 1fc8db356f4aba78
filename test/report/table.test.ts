import { describe, expect, it } from 'vitest';
import { formatAnswer } from '../../src/core/text/answer.js';
import { foldTable } from '../../src/core/text/fold.js';
import { formatProgress } from '../../src/core/text/progress.js';
import { check, type Instance, renderChart, type Result } from '../../src/index.js';
import { STEERING, STEERING_RESULT, tableOf } from '../verify-table/support.js';

const minimized = { chain: 'see-and-steer', latency: 'age' } as const;

function report(result: Partial<Result>, instance = STEERING) {
  const goal = result.minimized ? 'minimize' : 'check';
  return formatAnswer({ goal, instance, result: { ...STEERING_RESULT, ...result } }, 47);
}

describe('the report of a table', () => {
  it('gives the verdict, the chains and the runs', async () => {
    expect(await report({})).toMatchInlineSnapshot(`
      "feasible: steering has a table that meets its deadlines and latency limits
        hyperperiod  20 ms, with 4 runs
        decided by   the search, in 2 ms

      Chains            age             reaction
        see-and-steer   23 (limit 23)   33

        gpu  ....[detect==========]..................
        cpu  [==][]..................[]..............
             0         5         10        15      20

      Table, repeated every 20
        gpu  detect #0 2–11
        cpu  camera #0 0–2, steer #0 2–3,
             steer #1 12–13
      "
    `);
  });

  it('says what was minimized, and how it stands to its limit', async () => {
    const tight = { ...STEERING, chains: [{ ...STEERING.chains![0], maxAge: 22.9 }] };
    const text = await report({ status: 'optimal', minimized, lowerBound: 23 }, tight);
    expect(text).toContain(
      'optimal: the age of "see-and-steer" in steering can be 23 ms, and no less',
    );
    expect(text).toContain('over by      0.1 ms (limit 22.9 ms)');
    expect(text).toContain('23 (over the limit 22.9)');
    expect(await report({ minimized, lowerBound: 12, gap: 11 / 23 })).toMatch(
      /not proved least.*slack +0 ms.*lower bound +12 ms\n +gap +48%/s,
    );
  });

  it.each([
    ['infeasible', 'infeasible: steering has no table that meets its deadlines and latency limits'],
    ['unknown', 'unknown: steering may or may not have a table that meets its deadlines'],
  ] as const)('words %s', async (status, headline) => {
    expect(await report({ status, schedule: undefined, chains: undefined })).toContain(headline);
  });

  it('keeps the tightest of many chains', async () => {
    const ids = Array.from({ length: 30 }, (_, index) => `c${index}`);
    const instance = {
      ...STEERING,
      chains: ids.map((id, index) => ({ ...STEERING.chains![0], id, maxAge: 60 - index })),
    };
    const chains = ids.map((id) => ({ id, age: 23, reaction: 33 }));
    expect(await report({ chains }, instance)).toMatch(
      /reaction\n {2}c29 .*c18 [^\n]*\n {2}… \(18 more/s,
    );
  });

  it('shows the least latency so far while solving', () => {
    expect(formatProgress({ lowerBound: 15, latency: 20, seconds: 1 }, 1)).toContain(
      'best 20, gap 25%',
    );
  });
});

it('folds a table into one hyperperiod, in exact decimals', () => {
  const folded = foldTable(tableOf('a#0 P 0.5 0.55, a#0 P 0.55 0.7, b#0 P 0.9 0.9'), 0.3);
  expect(folded.map(({ start, end, length, lap }) => [start, end, length, lap])).toEqual([
    [0.2, 0.3, 0.1, 1],
    [0, 0.1, 0.1, 2],
    [0, 0, 0, 3],
  ]);
});

it('lists processors in the order of the chart', async () => {
  const order = ['z', '7', '2', '10', 'gpu', 'P2', 'P10'];
  const instance: Instance = {
    deadline: 1,
    processors: [{ id: 'z' }, { id: 7 }],
    jobs: order.toReversed().map((processor, id) => ({ id, wcet: 1, processor })),
  };
  const result = await check(instance);
  const text = await formatAnswer({ goal: 'check', instance, result }, 80);
  expect(text.match(/\w+(?= +\[)/g)).toEqual(order);
  const { traceEvents } = JSON.parse(await renderChart(instance, result, { format: 'json' }));
  const threads = traceEvents.filter(({ name }) => name === 'thread_name');
  expect(threads.map(({ args }) => args.name)).toEqual(order);
});
