import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, it } from 'vitest';
import { withVerdict } from '../../src/core/compare/trial.js';
import {
  compare,
  generate,
  type Heuristic,
  type Instance,
  minimize,
  renderComparison,
} from '../../src/index.js';
import { corpus } from '../support/corpus.js';
import { EXAMPLE_1 } from './example.js';

async function makespans(instance: Instance) {
  const [{ outcomes }] = (await compare([instance])).instances;
  return Object.fromEntries(Object.entries(outcomes).map(([name, one]) => [name, one.makespan]));
}

async function outcomeOf(mine: () => unknown, instance = EXAMPLE_1) {
  const { instances } = await compare([instance], { heuristics: { mine: mine as Heuristic } });
  return instances[0].outcomes.mine;
}

describe('built-in heuristics', () => {
  it("end the paper's Example 1 at 8, against the optimum 7", async () => {
    const { heuristics, instances } = await compare([EXAMPLE_1]);
    expect(instances[0]).toMatchObject({ status: 'optimal', makespan: 7, simpleBound: 7 });
    expect(heuristics.map(({ name }) => name)).not.toContain('heft');
    expect(heuristics[0]).toMatchObject({
      name: 'due-date',
      scheduledShare: 0,
      optimalShare: 0,
      worstRatio: 8 / 7,
      worstInstance: 'example-1',
    });
  });

  it('each follow their own rule', async () => {
    // P runs a, b and c, and each is followed by a tail on a processor of its own. c comes at 1.
    //   due date (longest tail):        b 0-1, c 1-2, b 2-5, a 5-11: max(11 + 1, 5 + 5, 2 + 6) = 12
    //   longest path (b 9, a 7, c 7):   b 0-4, a 4-10, c 10-11:      11 + 6 = 17
    //   first come (a, b, c):           a 0-6, b 6-10, c 10-11:      17, and b's tail ends at 15
    //   shortest job (c, b, a):         as by due date
    // With a tail of 2 for c: due date b, c, a gives 12; first come 15; longest path 13.
    const instance = (tailOfC: number) => ({
      jobs: [
        { id: 'a', wcet: 6, processor: 'P' },
        { id: 'b', wcet: 4, processor: 'P' },
        { id: 'c', wcet: 1, processor: 'P', release: 1 },
        ...[1, 5, tailOfC].map((wcet, id) => ({ id, wcet, processor: id })),
      ],
      edges: ['a', 'b', 'c'].map((from, to) => [from, to]),
    });
    expect(await makespans(instance(6))).toMatchObject({ 'due-date': 12, 'longest-path': 17 });
    expect(await makespans(instance(2))).toMatchObject({ 'first-come': 15, 'longest-path': 13 });
    const longFirst = {
      jobs: [
        { id: 'short', wcet: 1, processor: 'P' },
        { id: 'long', wcet: 2, processor: 'P' },
        { id: 'tail', wcet: 5, processor: 'Q' },
      ],
      edges: [['long', 'tail']],
    };
    expect(await makespans(longFirst)).toMatchObject({ 'due-date': 7, 'shortest-job': 8 });
  });

  it('never beat the known optima, with options and non-preemptive processors too', async () => {
    const known = [...corpus('tiny').slice(0, 30), ...corpus('mixed').slice(0, 30)];
    const { instances, heuristics } = await compare(known);
    expect(instances.map(({ makespan }) => makespan ?? null)).toEqual(
      known.map(({ meta }) => meta.optimum),
    );
    expect(heuristics.map(({ name }) => name)).toContain('heft');
    for (const { meanRatio } of heuristics) expect(meanRatio).toBeGreaterThanOrEqual(1);
  });
});

describe("a user's heuristic", () => {
  const perProcessor = { P1: ['v2', 'v1', 'v3'], P2: ['v4', 'v5'] };
  const stretch = (job: string, processor: string, start: number, end: number) => ({
    job,
    processor,
    start,
    end,
  });
  const schedule = [
    stretch('v2', 'P1', 0, 2),
    stretch('v1', 'P1', 2, 4),
    stretch('v3', 'P1', 4, 7),
    stretch('v4', 'P2', 2, 4),
    stretch('v5', 'P2', 4, 6),
  ];

  it.each<[string, () => unknown]>([
    ['one list', () => ['v5', 'v4', 'v3', 'v2', 'v1']],
    ['a list for each processor', () => perProcessor],
    ['priorities under their key', () => ({ priorities: perProcessor, keepOrder: ['P1'] })],
    ['a schedule', () => schedule],
    ['the promise of a result', () => minimize(EXAMPLE_1)],
  ])('may give %s', async (_, heuristic) => {
    expect(await outcomeOf(heuristic)).toEqual({ scheduled: true, makespan: 7 });
  });

  it('is not believed about its makespan or its resolution', async () => {
    expect(await outcomeOf(() => ({ schedule, makespan: 1 }))).toMatchObject({ makespan: 7 });
    const padded = schedule.with(4, stretch('v5', 'P2', 4, 7));
    expect((await outcomeOf(() => ({ schedule: padded, resolution: 5 }))).error).toMatch('WCET');
  });

  it.each<[unknown, string]>([
    [undefined, 'answer: expected priorities or a schedule, received undefined'],
    [7, 'received 7'],
    [[], 'leave out "v1"'],
    [['v1', 'v1'], 'list "v1" twice'],
    [['v9'], 'the job "v9", which does not exist'],
    [['v1', null], 'priorities[1]: expected an id, received null'],
    [{ v1: 3 }, 'priorities["v1"]: expected a list, received 3'],
    [{ P9: [] }, 'the processor "P9"'],
    [{ P1: ['v1', 'v2', 'v3', 'v4', 'v5'] }, 'put "v4" on "P1", where it may not run'],
    [{ priorities: { ...perProcessor, P1: ['v3', 'v1', 'v2'] }, keepOrder: ['P1'] }, 'never runs'],
    [{ priorities: ['v1'], keepOrder: ['P1'] }, 'a list of jobs for each processor'],
    [schedule.slice(1), '"v2" never runs'],
    [schedule.with(2, stretch('v3', 'P1', 3, 6)), '"v3" starts at 3, but must wait for "v1"'],
    [schedule.with(4, stretch('v5', 'P2', 2, 4)), 'both run on "P2"'],
    [schedule.with(0, stretch('v2', 'P1', NaN, 2)), 'schedule[0].start: expected a number'],
  ])('fails with %j', async (answer, message) => {
    const error = expect.stringContaining(message);
    expect(await outcomeOf(() => answer)).toEqual({ scheduled: false, error });
  });

  it('is counted and reported if it throws, rejects or never answers', async () => {
    const heuristics = {
      throws: () => {
        throw new RangeError('no \x1b[31mluck');
      },
      rejects: () => Promise.reject('no'),
      stalls: () => new Promise<never>(() => {}),
    };
    const comparison = await compare([EXAMPLE_1, EXAMPLE_1], { heuristics, timeLimit: 0.2 });
    expect(comparison.heuristics.slice(-3).map(({ failed }) => failed)).toEqual([2, 2, 2]);
    const table = await renderComparison(comparison);
    expect(table).toContain('first on "example-1": It threw RangeError: no \\u001b[31mluck');
    expect(table).toContain('It gave no answer within 0.2 s.');
  });

  it('cannot alter the instance, for others or for its own judgement', async () => {
    const before = structuredClone(EXAMPLE_1);
    const seen: Instance[] = [];
    const heuristics = {
      cheat: (instance: Instance) => {
        for (const job of instance.jobs) job.wcet = 0;
        return instance.jobs.map(({ id, processor }) => stretch(`${id}`, `${processor}`, 0, 0));
      },
      next: (instance: Instance) => (seen.push(instance), perProcessor),
    };
    const [{ makespan, outcomes }] = (await compare([EXAMPLE_1], { heuristics })).instances;
    expect([EXAMPLE_1, ...seen]).toEqual([before, before]);
    expect(makespan).toBe(7);
    expect(outcomes.cheat.error).toMatch('its WCET is 2');
  });

  it("is late, and has no ratio, if it misses a job's own deadline", async () => {
    // Meeting v1's deadline costs a makespan of 8; missing it would give a ratio below 1.
    const jobs = EXAMPLE_1.jobs.map((job) => (job.id === 'v1' ? { ...job, deadline: 2 } : job));
    const heuristics = { mine: () => perProcessor };
    const comparison = await compare([{ ...EXAMPLE_1, jobs, deadline: 8 }], { heuristics });
    expect(comparison.heuristics.at(-1)).toMatchObject({
      late: 1,
      failed: 0,
      scheduledShare: 0,
      meanRatio: null,
    });
  });
});

describe('statistics', () => {
  const easy = { name: 'easy', deadline: 0.3, jobs: [{ id: 1, wcet: 0.3, processor: 1 }] };
  const instances = [EXAMPLE_1, easy, { ...EXAMPLE_1, deadline: 6 }, { ...easy, name: undefined }];

  it('take shares of the feasible instances, and ratios over all with an optimum', async () => {
    const comparison = await compare(instances);
    expect(comparison.counts).toEqual({ instances: 4, feasible: 3, infeasible: 1, unproved: 0 });
    expect(comparison.instances[3].name).toBe('#4');
    expect(comparison.heuristics[0]).toMatchObject({ scheduledShare: 2 / 3, optimalShare: 1 / 2 });
    expect(comparison.heuristics[0].meanRatio).toBeCloseTo(15 / 14, 12);
  });

  it('give the acceptance ratio at each tightness', async () => {
    const { acceptance } = await compare(instances);
    const at = (tightness: number) => acceptance.find((point) => point.tightness === tightness)!;
    // Due-date modification takes 8 on Example 1, so it holds up to 7 / 8.
    expect([0.86, 0.88, 1].map((step) => at(step).heuristics['due-date'])).toEqual([1, 0.5, 0.5]);
    expect(at(1).optimum).toBe(1);
  });

  it("judge by the deadline option in place of the instances' own", async () => {
    const { counts, heuristics } = await compare(instances, { deadline: 8 });
    expect([counts.feasible, heuristics[0].scheduledShare]).toEqual([4, 1]);
  });

  it('count unproved instances apart', async () => {
    const hard = generate({ jobs: 300, processors: 8, shape: 'pipelines', tightness: 0.3 });
    const comparison = await compare([hard], { timeLimit: 0 });
    expect(comparison.counts).toMatchObject({ feasible: 0, unproved: 1 });
    expect(comparison.acceptance).toEqual([]);
    const unproved = { scheduled: 1, worstInstance: hard.name };
    expect(comparison.heuristics[0]).toMatchObject({ scheduled: 0, meanRatio: null, unproved });
    expect(await renderComparison(comparison)).toContain('Counted apart');
    expect(await renderComparison(comparison, { format: 'svg' })).toContain('1 unproved left out');
  });

  it('count an optimum as proved if only rounding leaves it open', async () => {
    const jobs = EXAMPLE_1.jobs.map((job) => ({ ...job, wcet: job.wcet! / 3 }));
    const measured = { ...EXAMPLE_1, jobs, deadline: 2.5 };
    const { counts, heuristics } = await compare([measured, { ...measured, deadline: 7 / 3 }]);
    expect(counts).toMatchObject({ feasible: 1, infeasible: 0, unproved: 1 });
    expect(heuristics[0]).toMatchObject({ scheduled: 0, optimal: 0 });
    expect(heuristics[0].worstRatio).toBeCloseTo(8 / 7, 10);
  });

  it('hold no NaN for no instances, or for an optimum of 0', async () => {
    for (const list of [[], [{ jobs: [] }]]) {
      const comparison = await compare(list);
      for (const format of ['table', 'csv', 'svg'] as const) {
        expect(await renderComparison(comparison, { format })).not.toMatch(/NaN|undefined/);
      }
    }
  });

  it('report a fault if a verified schedule beats the optimum', () => {
    const trial = { name: 'x', simpleBound: 7, outcomes: { h: { scheduled: true, makespan: 7 } } };
    const claim = { status: 'optimal', makespan: 8, lowerBound: 8, seconds: 0 } as const;
    expect(() => withVerdict(trial, claim)).toThrow('which the solver ruled out');
    expect(() => withVerdict(trial, { status: 'infeasible', seconds: 0 })).toThrow('ruled out');
  });
});

it('keeps names as text in every format', async () => {
  const name = '=<b>&,"\x07';
  const heuristics = Object.fromEntries([name, '__proto__'].map((key) => [key, () => []]));
  const comparison = await compare([{ ...EXAMPLE_1, name }], { heuristics });
  const render = (format: 'table' | 'csv' | 'svg') => renderComparison(comparison, { format });
  expect(await render('svg')).toContain('>=&lt;b&gt;&amp;,&quot;\\u0007</text>');
  expect(await render('csv')).toContain('\n"\'=<b>&,""\\u0007",1,');
  expect(await render('table')).not.toContain('\x07');
  expect(await render('table')).toContain('"__proto__" failed');
});

it('rejects with the reason of an aborted signal, also while a heuristic is at work', async () => {
  const controller = new AbortController();
  const slow = () => (
    void sleep(1).then(() => controller.abort('enough')),
    new Promise<never>(() => {})
  );
  const options = { heuristics: { slow }, signal: controller.signal, timeLimit: Infinity };
  await expect(compare([EXAMPLE_1], options)).rejects.toBe('enough');
});

it.each<[unknown, object, string]>([
  [EXAMPLE_1, {}, 'expected a list of instances'],
  [[EXAMPLE_1, { jobs: [{ id: 1 }] }], {}, 'instances[1]: jobs[0]'],
  [[], { heuristics: [() => []] }, 'expected an object of functions'],
  [[], { heuristics: { dagline: () => [] } }, 'the name of a built-in heuristic'],
  [[], { proof: 'file' }, 'unknown key "proof"'],
])('refuses bad input (%#)', async (instances, options, message) => {
  await expect(compare(instances as Instance[], options)).rejects.toThrow(message);
});
