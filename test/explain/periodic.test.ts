import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { describeExplanation } from '../../src/core/text/explanation.js';
import {
  check,
  type Conflict,
  explain,
  type Explanation,
  type Instance,
  verify,
} from '../../src/index.js';
import { tinySystems } from '../support/periodic-arbitraries.js';
import { exhaustiveLatency, exhaustiveTable, withLimit } from '../support/periodic-oracle.js';
import { isValidTable, System } from '../support/periodic-rules.js';

const exactly = (value: number) => ({ value, exact: true });
const job = (id, wcet, period, fields = {}) => ({ id, wcet, period, processor: 'P', ...fields });

/** Its least age is 23, and 13 without the limit on jitter. */
const steering = (maxAge: number): Instance => ({
  unit: 'ms',
  processors: [{ id: 'gpu', preemptive: false }],
  jobs: [
    job('camera', 2, 20),
    job('detect', 9, 20, { processor: 'gpu' }),
    job('steer', 1, 10, { maxJitter: 0 }),
    job('log', 1, 40, { processor: 'io' }),
  ],
  edges: [['camera', 'detect']],
  chains: [{ id: 'see', jobs: ['camera', 'detect', 'steer'], maxAge }],
});

describe('an infeasible system', () => {
  it('names the jobs, the jitter limit and the chain that conflict', async () => {
    const { conflict, sentences } = await explain(steering(22));
    expect(conflict).toEqual({
      jobs: ['camera', 'detect', 'steer'],
      deadlines: [],
      jitters: ['steer'],
      chains: [{ chain: 'see', latency: 'age' }],
      minimal: true,
    });
    expect(sentences.join(' ')).toContain('jitter limit of "steer"; the limit on the age of "see"');
  });

  it('blames no deadline for a load above 1', async () => {
    const { conflict } = await explain({ jobs: [job('a', 2, 3), job('b', 2, 4), job('c', 0, 5)] });
    expect(conflict).toMatchObject({ jobs: ['a', 'b'], deadlines: [], minimal: true });
  });

  it('does not put the default deadline in the place of one that it drops', async () => {
    // The path takes 12. That misses 11, and would miss the default 10 as well.
    const jobs = [job('a', 6, 10), job('b', 6, 10, { processor: 'Q', deadline: 11 })];
    for (const instance of [{ jobs }, { jobs: jobs.map((j) => ({ ...j, deadline: undefined })) }]) {
      const { conflict } = await explain({ ...instance, edges: [['a', 'b']] });
      expect(conflict).toMatchObject({ jobs: ['a', 'b'], deadlines: ['b'], minimal: true });
    }
  });
});

describe('a feasible system', () => {
  it("gives each limit's slack, each job's headroom and a table", async () => {
    // The age is the three WCETs plus one period of "steer", unless that runs into "camera".
    const explanation = await explain(steering(25));
    expect(explanation).toMatchObject({
      chains: [{ chain: 'see', latency: 'age', limit: 25, least: 23, ...exactly(2) }],
      headroom: [exactly(2), exactly(3), exactly(2), exactly(39)],
      factor: exactly(1.25),
    });
    expect(verify(steering(25), explanation.best!).valid).toBe(true);
    expect(await describeExplanation(explanation)).toMatch(/see +age +25 ms +2 ms[^]*log +39 ms/);
  });

  it('does not call a third exact, but a half', async () => {
    // Of 12, one unit is free. "a" has three runs to share it, and "b" has two.
    const { headroom } = await explain({ jobs: [job('a', 1, 4), job('b', 4, 6)] });
    expect(headroom).toMatchObject([{ value: 0.333, exact: false }, exactly(0.5)]);
  });

  it('gives bounds when it is interrupted', async () => {
    const controller = new AbortController();
    const pending = explain(steering(25), { interrupt: controller.signal });
    controller.abort();
    const { status, factor, chains = [], headroom = [] } = await pending;
    expect(status).not.toBe('infeasible');
    expect([factor, ...chains, ...headroom].filter((figure) => figure?.exact)).toEqual([]);
  });

  it('copes with no jobs, no work and long digits', async () => {
    expect(await explain({ period: 1, jobs: [] })).toMatchObject({ factor: exactly(Infinity) });
    expect(await explain({ jobs: [job('a', 0, 1e-20)] })).toMatchObject({
      factor: exactly(Infinity),
      headroom: [exactly(1e-20)],
    });
    expect(await explain({ jobs: [job('a', 0.1 + 0.2, 1)] })).toMatchObject({
      factor: { value: 3.3333, exact: false },
      headroom: [{ value: 0.69999999, exact: false }],
    });
  });
});

function withWcets(instance: Instance, change: (wcet: number, id: string) => number): Instance {
  const changed = (part, id) => ({ ...part, wcet: Number(change(part.wcet, id).toFixed(8)) });
  const jobs = instance.jobs.map((job) =>
    job.options
      ? { ...job, options: job.options.map((o) => changed(o, job.id)) }
      : changed(job, job.id),
  );
  return { ...instance, jobs };
}

/** A deadline many hyperperiods away. */
const NEVER = 200;

/** The instance with nothing but what the conflict names. */
function only(instance: Instance, { jobs, deadlines, jitters, chains }: Conflict): Instance {
  const { edges } = new System(instance);
  const isNamed = (id, latency) => chains!.some((c) => c.chain === id && c.latency === latency);
  const dueOf = ({ id, deadline = Infinity }) => {
    if (!deadlines!.includes(id)) return edges.some(({ from }) => from === id) ? undefined : NEVER;
    const due = Math.min(deadline, instance.deadline ?? Infinity);
    return due < Infinity ? due : undefined;
  };
  return {
    ...instance,
    deadline: undefined,
    jobs: withWcets(instance, (wcet, id) => (jobs.includes(id) ? wcet : 0)).jobs.map((job) => ({
      ...job,
      deadline: dueOf(job),
      maxJitter: jitters!.includes(`${job.id}`) ? job.maxJitter : undefined,
    })),
    chains: instance.chains!.map(({ maxAge, maxReaction, ...chain }) => ({
      ...chain,
      maxAge: isNamed(chain.id, 'age') ? maxAge : undefined,
      maxReaction: isNamed(chain.id, 'reaction') ? maxReaction : undefined,
    })),
  };
}

/** The oracle cannot search windows of many hyperperiods, but it can judge a table in them. */
async function expectMinimalConflict(instance: Instance, conflict: Conflict) {
  const deadlines = instance.jobs.map(({ id }) => `${id}`);
  expect(conflict.minimal).toBe(true);
  expect(exhaustiveTable(only(instance, { ...conflict, deadlines }))).toBe(null);
  expect((await check(only(instance, conflict))).status).toBe('infeasible');
  for (const key of ['jobs', 'deadlines', 'jitters', 'chains']) {
    for (const part of conflict[key]) {
      const others = conflict[key].filter((other) => other !== part);
      const rest = only(instance, { ...conflict, [key]: others });
      expect(isValidTable(rest, (await check(rest)).schedule!)).toBe(true);
    }
  }
}

/** The oracle knows only whole numbers. Between them `check` must give a verdict. */
async function expectRoom(instance: Instance, { headroom, chains, factor }: Explanation) {
  const statusOf = async (variant: Instance) => (await check(variant)).status;
  for (const { job, value, exact } of headroom!) {
    const grown = (by: number) =>
      withWcets(instance, (wcet, id) => (id === job ? wcet + by : wcet));
    expect(exhaustiveTable(grown(Math.floor(value)))).not.toBe(null);
    expect(exhaustiveTable(grown(Math.floor(value) + 1))).toBe(null);
    expect(await statusOf(grown(value))).toBe('feasible');
    expect(await statusOf(grown(value + 1e-7))).toBe(exact ? 'infeasible' : 'feasible');
    expect(await statusOf(grown(value + 0.001))).toBe('infeasible');
  }
  expect(chains!.length).toBe(new System(instance).limits().length);
  for (const { chain, latency, limit, least, value, exact } of chains!) {
    expect(Math.ceil(least)).toBe(exhaustiveLatency(instance, chain, latency));
    expect(value).toBeCloseTo(limit - least, 12);
    if (Number.isInteger(least)) expect(exact).toBe(true);
    if (!exact || least === 0) continue;
    expect(await statusOf(withLimit(instance, chain, latency, least - 1 / 1024))).toBe(
      'infeasible',
    );
  }
  const scaled = (by: number) => withWcets(instance, (wcet) => wcet * by);
  expect(factor!.exact).toBe(true);
  expect(await statusOf(scaled(Math.min(factor!.value, 1000)))).toBe('feasible');
  if (factor!.value === Infinity) return;
  expect(await statusOf(scaled(factor!.value + 0.0001))).toBe('infeasible');
}

it('agrees with the oracle on random systems', async () => {
  const seen = { feasible: 0, infeasible: 0 };
  for (const instance of fc.sample(tinySystems({ maxJobs: 3 }), { seed: 13, numRuns: 100 })) {
    const explanation = await explain(instance);
    try {
      expect(explanation.status).toBe(exhaustiveTable(instance) ? 'feasible' : 'infeasible');
      if (explanation.conflict) await expectMinimalConflict(instance, explanation.conflict);
      else await expectRoom(instance, explanation);
    } catch (cause) {
      throw new Error(JSON.stringify({ instance, explanation }), { cause });
    }
    seen[explanation.status]++;
  }
  expect(Math.min(seen.feasible, seen.infeasible)).toBeGreaterThan(15);
});
