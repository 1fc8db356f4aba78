import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeEach, describe, expect, it, vi } from 'vitest';
import { explain, type Instance, parseInstances, verify } from '../../src/index.js';
import { check, minimize } from '../../src/node/check.js';
import { dagline, EXAMPLE as EXAMPLE_FILE, scratchFolder } from '../cli/dagline.js';
import { BEYOND_BOUNDS, EXAMPLE } from '../proof/support.js';

vi.mock('../../src/node/check.js', { spy: true });
beforeEach(() => {
  vi.mocked(check).mockReset();
  vi.mocked(minimize).mockReset();
});

const exactly = (value: number) => ({ value, exact: true });
const onOne = (...wcets: number[]) => wcets.map((wcet, id) => ({ id, wcet, processor: 'P' }));

/** Lets the first `count` checks through. The later ones end as if for `kind`. */
async function failChecksAfter(count: number, kind: 'time-limit' | 'precision') {
  const pool = await vi.importActual<{ check: typeof check }>('../../src/node/check.js');
  vi.mocked(check).mockImplementation(async (instance, options) => {
    if (count-- > 0) return pool.check(instance, options);
    return { status: 'unknown', reason: { kind, message: '' }, seconds: 0 };
  });
}

describe('an infeasible instance', () => {
  it('names the overloaded interval with its sum, and the jobs that set its ends', async () => {
    const gpu = [
      { id: 'detect', wcet: 20, processor: 'gpu' },
      { id: 'segment', wcet: 12, processor: 'gpu' },
      { id: 'track', wcet: 9, processor: 'gpu' },
    ];
    const others = [
      { id: 'camera', wcet: 6, processor: 'cpu' },
      { id: 'log', wcet: 3, processor: 'cpu' },
    ];
    const edges = gpu.map(({ id }) => ['camera', id]);
    const explanation = await explain({
      unit: 'ms',
      deadline: 44,
      jobs: [...gpu, ...others],
      edges,
    });
    expect(explanation).toMatchObject({
      status: 'infeasible',
      reason: { kind: 'overload', processor: 'gpu', interval: [6, 44] },
      tightestDeadline: exactly(47),
      conflict: { jobs: ['detect', 'segment', 'track', 'camera'], minimal: true },
    });
    expect(explanation.sentences[1]).toMatch(/gpu.* must run .* \(41 ms\) between 6 and 44/);
  });

  it('says just the path where that is the conflict', async () => {
    const { sentences, conflict } = await explain(EXAMPLE, { deadline: 4 });
    expect(conflict).toEqual({ jobs: ['v1', 'v3'], minimal: true });
    expect(sentences).toEqual([
      'No schedule meets the deadline of 4.',
      expect.stringMatching(/"v1" → "v3" takes 5/),
      'The tightest deadline that can be met is 7.',
    ]);
  });

  it('has an empty conflict where no WCET is to blame', async () => {
    const edges = [{ from: 0, to: 1, delay: 5 }];
    const { conflict } = await explain({ jobs: onOne(1, 1), edges, deadline: 4 });
    expect(conflict).toEqual({ jobs: [], minimal: true });
  });

  it('finds two jobs among 500 in few solves', async () => {
    const idle = Array.from({ length: 498 }, (_, id) => ({ id: `x${id}`, wcet: 1, processor: id }));
    const { conflict } = await explain({ jobs: [...idle, ...onOne(3, 3)], deadline: 5 });
    expect(conflict).toEqual({ jobs: ['0', '1'], minimal: true });
    expect(vi.mocked(check).mock.calls.length).toBeLessThanOrEqual(3);
  });
});

describe('the least lateness', () => {
  // 7 of work by 5: with "A" first "B" is 2 late, and with "B" first "A" is 3 late.
  const DUE = 'Job,Duration,Machine,Due date,Predecessors\nA,4,lathe,4,\nB,3,lathe,5,\n';

  it('comes with a schedule that reaches it', async () => {
    const [instance] = parseInstances(DUE, { format: 'csv' });
    const { lateness, lateJobs, leastLate, sentences } = await explain(instance);
    expect([lateness, lateJobs]).toEqual([exactly(2), [{ job: 'B', by: 2 }]]);
    expect(sentences).toContain('At best the deadlines are missed by 2.');
    const jobs = instance.jobs.map((job) => ({ ...job, deadline: job.deadline! + 2 }));
    expect(verify({ jobs }, leastLate!)).toEqual({ valid: true, violations: [] });
  });

  it('is printed with that schedule', async () => {
    const { code, stdout } = await dagline(['explain', '-', '--format', 'csv'], { input: DUE });
    expect(code).toBe(1);
    expect(stdout).toMatch(/missed by 2[^]*A +lathe +0 +4\n +B +lathe +4 +7 +2\n/);
  });

  it('is not moved by jobs that nothing waits for, nor by a deadline far away', async () => {
    const jobs = [
      { id: 'free', wcet: 100, processor: 'P' },
      { id: 'far', wcet: 1, processor: 'P', deadline: 1e30 },
      { id: 'end', wcet: 0.3, processor: 'P', deadline: 0.1 },
    ];
    const { lateness, leastLate } = await explain({ jobs });
    expect([lateness, leastLate?.makespan]).toEqual([exactly(0.2), 101.3]);
  });
});

describe('a feasible instance', () => {
  it('has exact decimals for its slack and headroom', async () => {
    const explanation = await explain({ jobs: onOne(0.1, 0.2), deadline: 0.45 });
    expect(explanation).toMatchObject({
      slack: exactly(0.15),
      headroom: [exactly(0.15), exactly(0.15)],
      factor: exactly(1.5),
    });
  });

  it('grows only the WCETs by the factor, which is rounded down', async () => {
    // 3 f + 2 ≤ 7.
    const edges = [{ from: 0, to: 1, delay: 2 }];
    const { factor } = await explain({ jobs: onOne(1, 2), edges, deadline: 7 });
    expect(factor).toEqual(exactly(1.6666));
  });

  it('has headroom that only another order reaches', async () => {
    // Before "b", "a" has from 0 to 3; after it, from 4 to 10.
    const instance: Instance = {
      processors: [{ id: 'gpu', preemptive: false }],
      jobs: [
        { id: 'a', wcet: 1, processor: 'gpu', deadline: 10 },
        { id: 'b', wcet: 1, processor: 'gpu', release: 3, deadline: 4 },
        { id: 'free', wcet: 1, processor: 'gpu' },
      ],
    };
    expect(await explain(instance)).toMatchObject({
      headroom: [exactly(5), exactly(0), exactly(Infinity)],
      slack: exactly(0),
      factor: exactly(1),
    });
  });

  it('gives close bounds where the digits do not fit', async () => {
    const wcets = [0.4816000582650304, 1.2345678901234567];
    const { slack, headroom } = await explain({ jobs: onOne(...wcets), deadline: 2 });
    for (const { value, exact } of [slack!, ...headroom!]) {
      expect(exact).toBe(false);
      expect(value).toBeLessThanOrEqual(0.2838320516115129);
      expect(value).toBeCloseTo(0.2838320516115129, 7);
    }
  });

  it('has the factor 1 where large times leave no room', async () => {
    const jobs = [{ id: 'a', wcet: 12345678901, processor: 'p', deadline: 12345678901 }];
    const { factor, sentences } = await explain({ jobs });
    expect(factor).toEqual({ value: 1, exact: false });
    expect(sentences.join(' ')).not.toContain('any factor');
  });

  it.each([
    ['0.30000000000000000001', '0.3'],
    ['1e-400', '0'],
  ])('promises no room in the digits that the reader gave %s', async (deadline, wcet) => {
    const job = `"id":"a","wcet":${wcet},"processor":"p"`;
    const due = `"deadline":${deadline}`;
    for (const text of [`{${due},"jobs":[{${job}}]}`, `{"jobs":[{${job},${due}}]}`]) {
      const { slack, headroom } = await explain(parseInstances(text)[0]);
      const none = { value: 0, exact: false };
      expect([slack, ...headroom!]).toMatchObject([none, none]);
    }
  });

  it.each([0, 1e-9, 1e300])('copes with no work and the deadline %s', async (deadline) => {
    for (const jobs of [[], onOne(0)]) {
      const explanation = await explain({ jobs, deadline });
      expect(explanation).toMatchObject({ slack: exactly(deadline), factor: exactly(Infinity) });
    }
  });

  it('is not changed by what the caller does to it meanwhile', async () => {
    const instance = { jobs: onOne(1, 2), deadline: 5 };
    const pending = explain(instance);
    instance.jobs[0].wcet = 9;
    expect((await pending).headroom).toMatchObject([exactly(2), exactly(2)]);
  });
});

describe('without an answer to every question', () => {
  it('gives bounds that hold when there is no time', async () => {
    const instance = { ...EXAMPLE, deadline: 9 };
    const { slack, factor, headroom, best, sentences } = await explain(instance, { timeLimit: 0 });
    expect([slack, factor, ...headroom!].map((figure) => figure?.exact)).not.toContain(true);
    for (const { value } of [slack!, ...headroom!]) expect(value).toBeLessThanOrEqual(2);
    expect(verify(instance, best!).valid).toBe(true);
    expect(sentences.join(' ')).toContain('The slack is at least');
  });

  it.each(['time-limit', 'precision'] as const)('marks a conflict after %s', async (kind) => {
    await failChecksAfter(1, kind);
    const jobs = [...BEYOND_BOUNDS.jobs, { id: 'bystander', wcet: 1, processor: 'dsp' }];
    const { conflict, sentences } = await explain({ ...BEYOND_BOUNDS, jobs, deadline: 4 });
    expect(conflict).toEqual({ jobs: jobs.map(({ id }) => id), minimal: false });
    expect(sentences.join(' ')).toContain('not proved minimal');
  });

  it('marks headroom that no solve confirmed', async () => {
    await failChecksAfter(1, 'precision');
    const { headroom } = await explain({ jobs: onOne(1, 2), deadline: 5 });
    expect(headroom).toMatchObject([0, 1].map(() => ({ value: 2, exact: false })));
  });

  it('says "unknown" if the verdict is', async () => {
    await failChecksAfter(0, 'time-limit');
    const explanation = await explain(EXAMPLE, { deadline: 7 });
    expect(Object.keys(explanation)).toEqual(['status', 'sentences', 'reason', 'seconds']);
  });

  it("rejects with a signal's reason, and for bad input", async () => {
    const controller = new AbortController();
    const pending = explain(EXAMPLE, { deadline: 9, signal: controller.signal });
    controller.abort(new Error('enough'));
    await expect(pending).rejects.toThrow('enough');
    await expect(explain(EXAMPLE)).rejects.toMatchObject({ code: 'MISSING_DEADLINE' });
    await expect(explain(EXAMPLE, { proof: 'p' })).rejects.toMatchObject({
      code: 'INVALID_OPTION',
    });
  });
});

describe('the command', () => {
  const folder = scratchFolder();

  it('prints sentences and a table', async () => {
    const { code, stdout } = await dagline(['explain', EXAMPLE_FILE, '--deadline', '9.5']);
    expect(code).toBe(0);
    expect(stdout).toMatch(/^feasible: [^]*slack is 2\.5[^]*factor of 1\.3571[^]*v4 +3\.5/);
  });

  it('prints JSON and draws the conflict', async () => {
    const chart = join(folder, 'conflict.svg');
    const args = ['explain', EXAMPLE_FILE, '--deadline', '6', '--json', '--chart', chart];
    const { code, stdout } = await dagline(args);
    expect([code, JSON.parse(stdout).conflict.jobs]).toEqual([1, ['v1', 'v2', 'v3']]);
    expect(readFileSync(chart, 'utf8')).toContain('v3');
  });
});
