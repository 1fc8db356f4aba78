import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import {
  batch,
  buildModel,
  check,
  compare,
  exportModel,
  generate,
  minimize,
  verify,
} from '../../src/index.js';
import { dagline, scratchFolder } from '../cli/dagline.js';
import { mapTimes } from '../support/times.js';
import { STEERING } from '../verify-table/support.js';
import { leastOf } from './support.js';

const folder = scratchFolder();

const jobsOf = (...periods) =>
  periods.map((period, id) => ({ id: `t${id}`, wcet: 0.001, processor: 'p', period }));
const failure = (call) =>
  call.then(
    () => expect.unreachable(),
    ({ code, message }) => `${code}: ${message}`,
  );

describe('a periodic instance', () => {
  it('gets a table of one hyperperiod', async () => {
    const result = await check(STEERING);
    expect(result).toMatchObject({
      status: 'feasible',
      hyperperiod: 20,
      chains: [{ id: 'see-and-steer', age: 23 }],
    });
    const runs = new Set(result.schedule.map(({ job, run }) => `${job} ${run}`));
    expect([...runs].sort()).toEqual(['camera 0', 'detect 0', 'steer 0', 'steer 1']);
    expect(verify(STEERING, result).violations).toEqual([]);
  });

  it('has the least latencies that were worked out by hand', async () => {
    const free = mapTimes(STEERING, () => undefined, ['maxJitter']);
    const least = async (system, latency) => leastOf(await minimize(system, { latency }));
    expect([await least(STEERING, 'age'), await least(STEERING, 'reaction')]).toEqual([23, 33]);
    expect([await least(free, 'age'), await least(free, 'reaction')]).toEqual([13, 32]);
  });

  it('says that no table exists, and why', async () => {
    expect((await check(mapTimes(STEERING, () => 22, ['maxAge']))).reason.message).toMatch(
      /^No table of one hyperperiod exists/,
    );
    const heavy = { period: 10, jobs: [6, 5].map((wcet, id) => ({ id, wcet, processor: 'p' })) };
    expect(await check(heavy)).toMatchObject({
      status: 'infeasible',
      reason: { kind: 'overload', processor: 'p', message: expect.stringContaining('is 1.1') },
    });
  });

  it('keeps the load of a chosen processor at most 1, where no short interval shows it', async () => {
    const options = [
      { processor: 'p', wcet: 6 },
      { processor: 'q', wcet: 11 },
    ];
    const jobs = [
      { id: 'a', wcet: 6, processor: 'p' },
      { id: 'b', options, release: 5 },
    ];
    expect((await check({ period: 10, jobs })).status).toBe('infeasible');
  });

  it("is held to the instance's deadline in place of the default ones, however far off", async () => {
    const jobs = [
      { id: 'a', wcet: 6, processor: 'p' },
      { id: 'b', wcet: 6, processor: 'q' },
    ];
    const system = { period: 10, jobs, edges: [['a', 'b']] };
    const statuses = [undefined, 11, 12, 1e200].map(
      async (deadline) => (await check(system, { deadline })).status,
    );
    expect(await Promise.all(statuses)).toEqual([
      'infeasible',
      'infeasible',
      'feasible',
      'feasible',
    ]);
  });

  it('goes through a process when it is large, and through batch', async () => {
    const large = generate({ shape: 'automotive', jobs: 60, processors: 2, seed: 1 });
    expect(verify(large, await check(large)).violations).toEqual([]);
    const answers = [];
    for await (const answer of batch([STEERING], { minimize: true, latency: 'reaction' }))
      answers.push(leastOf(answer));
    expect(answers).toEqual([33]);
  });

  it('is minimized and verified by the command', async () => {
    const [file, best, proof] = ['system.json', 'best.json', 'best.proof'].map((name) =>
      join(folder, name),
    );
    writeFileSync(file, JSON.stringify(STEERING));
    const flags = ['--chain', 'see-and-steer', '--latency', 'reaction', '--proof', proof, '--json'];
    writeFileSync(best, (await dagline(['minimize', file, ...flags])).stdout);
    expect(await dagline(['verify', file, best, '--proof', proof])).toMatchObject({
      code: 0,
      stdout: expect.stringContaining('the reaction of "see-and-steer" below 33'),
    });
  });
});

describe('what cannot hold periods', () => {
  it.each([
    ['the ILP', () => check(STEERING, { engine: 'ilp' })],
    ['a cross-check', () => check(STEERING, { crossCheck: true })],
    ['buildModel', () => buildModel(STEERING, { deadline: 20 })],
    ['exportModel', () => exportModel(STEERING, { format: 'lp', deadline: 20 })],
    ['compare', () => compare([STEERING])],
  ])('%s refuses them by name', async (_, call) => {
    expect(await failure(Promise.resolve().then(call))).toMatch(
      /^UNSUPPORTED: .*(ILP|compare).* periodic/,
    );
  });
});

describe('bad input', () => {
  const chains = (...list) => ({ ...STEERING, chains: list });
  const both = ['camera', 'steer'];

  it.each([
    [
      { jobs: jobsOf(0) },
      /^INVALID_INSTANCE: jobs\[0\].period \(job "t0"\): expected a number above 0/,
    ],
    [
      { jobs: jobsOf(5, undefined) },
      /^INVALID_INSTANCE: jobs\[1\] \(job "t1"\): "period" is missing/,
    ],
    [
      {
        jobs: jobsOf(5, undefined, 10),
        edges: [
          ['t0', 't1'],
          ['t1', 't2'],
        ],
      },
      /edges\[1\]: .*10 of "t2".*5 of "t0".*chain/,
    ],
    [
      chains({ id: 'c', jobs: ['camera', 'stear'] }),
      /^UNKNOWN_ID: chains\[0\]: .*"stear".*"steer"/,
    ],
    [chains({ id: 'c', jobs: ['camera'] }), /chains\[0\].jobs: expected a list of two or more/],
    [chains({ id: 1, jobs: both }, { id: '1', jobs: both }), /^DUPLICATE_ID: chains\[1\]/],
    [chains({ id: 'c', jobs: both, maxage: 3 }), /^UNKNOWN_KEY: chains\[0\]: .*"maxAge"/],
    [mapTimes(STEERING, () => undefined, ['period']), /^INVALID_INSTANCE: chains: .*no "period"/],
    [
      { jobs: jobsOf(100, 33.333, 10, 5) },
      /^TOO_LARGE: jobs\[1\] .*33.333, .*The period 33.33 would do/,
    ],
    [{ jobs: jobsOf(1e-200, 1e200) }, /^TOO_LARGE: .*more than 1000000 runs/],
  ])('names the place and the cause: %#', async (instance, expected) => {
    expect(await failure(check(instance))).toMatch(expected);
  });

  it('suggests a period that does do', async () => {
    for (const periods of [
      [100, 33.333, 10, 5],
      [1000, 1, 16.667, 50],
      [997, 991, 983, 977, 10],
    ]) {
      let jobs = jobsOf(...periods);
      for (
        let advice;
        (advice = await check({ jobs }, { timeLimit: 0 }).then(
          () => undefined,
          ({ message }) => message,
        ));
      ) {
        const [, wrong, better] = /the period ([\d.]+),.*The period ([\d.]+) would/
          .exec(advice)
          .map(Number);
        expect(Math.abs(better / wrong - 1)).toBeLessThan(0.1);
        jobs = jobs.map((job) => (job.period === wrong ? { ...job, period: better } : job));
      }
    }
  });

  it.each([
    [() => minimize(chains()), /no "chains"/],
    [
      () => minimize(chains({ id: 'a', jobs: both }, { id: 'b', jobs: both })),
      /several chains.*"a", "b"/,
    ],
    [() => minimize(STEERING, { chain: 'see' }), /no chain "see"/],
    [() => check(STEERING, { chain: 'see-and-steer' }), /for minimize/],
    [() => minimize({ jobs: jobsOf(undefined) }, { latency: 'age' }), /on a periodic instance/],
  ])('refuses a question that has no meaning: %#', async (call, expected) => {
    expect(await failure(call())).toMatch(expected);
  });
});
