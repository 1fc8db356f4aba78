import fc from 'fast-check';
import stringWidth from 'string-width';
import { describe, expect, it } from 'vitest';
import example from '../../examples/example-1.json';
import { check } from '../../src/index.js';
import { formatAnswer } from '../../src/core/text/answer.js';
import { difference } from '../../src/core/text/numbers.js';
import { formatProgress } from '../../src/core/text/progress.js';

const job = (id, wcet, processor = 'p') => ({ id, wcet, processor });

async function report(instance, width = 80) {
  const result = { ...(await check(instance)), seconds: 0.0021 };
  return formatAnswer({ goal: 'check', instance, result, deadline: instance.deadline }, width);
}

const summary = (goal, result, deadline) =>
  formatAnswer({ goal, instance: { jobs: [] }, result: { seconds: 2, ...result }, deadline }, 80);

it("reports the paper's Example 1", async () => {
  expect(await report(example, 48)).toBe(
    `feasible: example-1 meets the deadline 7
  makespan     7
  slack        0
  lower bound  7
  decided by   a heuristic, in 2.1 ms

  P1  [v2========][v1========][v3==============]
  P2  ............[v4========][v5========]......
      0           2           4           6    7

Schedule
  P1  v2 0–2, v1 2–4, v3 4–7
  P2  v4 2–4, v5 4–6

Priorities, highest first
  P1  v2, v1, v3
  P2  v4, v5
`,
  );
});

describe('the summary', () => {
  it.each([
    [0.3, 0.1, '0.2'],
    [7, 7, '0'],
    [1200, 200, '1000'],
    [5e-200, 2e-200, '3e-200'],
    [1e15, 0.001, '999999999999999.999'],
    [1e20, 1, '99999999999999999999'],
    [0.5, 1e-20, '0.49999999999999999999'],
    [1e300, 0.1, 'about 1e+300'],
  ])('has the slack %s − %s as %s', (larger, smaller, text) => {
    expect(difference(larger, smaller)).toBe(text);
  });

  it('says when only the rounding keeps a schedule from being optimal', async () => {
    const schedule = [{ job: 'a', processor: 'p', start: 0, end: 10.4816000582651 }];
    const times = { makespan: 10.4816000582651, lowerBound: 10.481600058265, resolution: 1e-13 };
    const result = { status: 'feasible', schedule, priorities: { p: ['a'] }, ...times };
    expect(await summary('minimize', result)).toMatch(
      /^feasible: .*, which is best but for rounding\n/,
    );
  });

  it('gives the gap, the resolution and the deadline that minimize ignored', async () => {
    const times = { makespan: 10.3, lowerBound: 10.299, gap: 0.001 / 10.3, resolution: 1e-13 };
    const result = { status: 'feasible', unit: 'ms', decidedBy: 'search', ...times };
    expect(await summary('minimize', result, 10.1)).toBe(
      `feasible: the DAG can finish by 10.3 ms, which is not proved best
  makespan     10.3 ms
  late by      0.2 ms (deadline 10.1 ms)
  lower bound  10.299 ms
  gap          0.0097%
  resolution   1e-13 ms; finer digits were rounded to the safe side
  decided by   the search, in 2.0 s
`,
    );
  });

  it('names the solver of an ILP, and what the cross-check found', async () => {
    const result = {
      status: 'infeasible',
      deadline: 6,
      reason: { kind: 'exhausted', message: 'No schedule meets the deadline 6.' },
      decidedBy: 'ilp',
      solver: 'cbc',
      crossCheck: { engine: 'search', outcome: 'undecided' },
    };
    expect(await summary('check', result, 6)).toBe(
      `infeasible: the DAG cannot meet the deadline 6
  reason       No schedule meets the deadline 6.
  decided by   the ILP on CBC, in 2.0 s
  cross-check  the search reached no verdict
`,
    );
  });
});

it('tells an order to keep from priorities, and gives the assignment', async () => {
  const options = [
    { processor: 'cpu', wcet: 9 },
    { processor: 'gpu', wcet: 1 },
  ];
  const text = await report({
    deadline: 3,
    processors: [{ id: 'gpu', preemptive: false }],
    jobs: [job('read', 1, 'cpu'), { id: 'detect', options }, job('draw', 1, 'gpu')],
    edges: [
      ['read', 'detect'],
      ['detect', 'draw'],
    ],
  });
  expect(text).toContain('Assignment of the jobs that had a choice\n  gpu  detect\n\n');
  expect(text).toContain('Priorities, highest first\n  cpu  read\n\n');
  expect(text).toMatch(/Order to keep.*\n {2}gpu {2}detect, draw\n$/);
});

it('has no chart for a schedule that takes no time', async () => {
  expect(await report({ deadline: 0, jobs: [] })).toMatch(/^feasible[^]*2.1 ms\n$/);
  expect(await report({ deadline: 0, jobs: [job('a', 0)] })).toContain(
    'ms\n\nSchedule\n  p  a 0–0',
  );
});

it('stays short for thousands of jobs, and says what it leaves out', async () => {
  const jobs = Array.from({ length: 3000 }, (_, id) => job(id, 1, `p${id % 30}`));
  const text = await report({ deadline: 100, jobs });
  const lines = text.split('\n');
  expect(lines.length).toBeLessThan(120);
  expect(Math.max(...lines.map((line) => line.length))).toBe(80);
  expect(text).toContain(`  p0   ${'#'.repeat(73)}\n`);
  expect(text).toContain('… (6 more processors)');
  expect(text).toContain('use --json');
  const [, listed, more] = /highest first\n {2}p0 ([^…]*)… \((\d+) more\)/.exec(text);
  expect(listed.match(/\d+/g).length + Number(more)).toBe(100);
});

it('keeps lanes aligned and the terminal safe, whatever the names and times', async () => {
  const pieces = [
    'a',
    '検',
    '🚗',
    '👩‍👩‍👧',
    'e\u0301',
    '\u001b[2J',
    '\n',
    '\u202e',
    '\u009b',
    '__proto__',
  ];
  const name = fc.string({ unit: fc.constantFrom(...pieces), minLength: 1, maxLength: 30 });
  const jobs = fc.uniqueArray(
    fc.record({ id: name, processor: name, wcet: fc.integer({ min: 1, max: 40 }) }),
    { selector: ({ id }) => id, minLength: 1, maxLength: 6 },
  );
  const scale = fc.constantFrom(1, 1e-250, 1 / 7, 1e250);
  const width = fc.integer({ min: 40, max: 160 });
  await fc.assert(
    fc.asyncProperty(jobs, name, scale, width, async (jobs, name, scale, width) => {
      const scaled = jobs.map((job) => ({ ...job, wcet: job.wcet * scale }));
      const text = await report({ name, unit: name, deadline: 1e280, jobs: scaled }, width);
      expect(text.replaceAll('\n', '')).not.toMatch(/[\p{Cc}\u202e]/u);
      const laneCount = new Set(jobs.map(({ processor }) => processor)).size;
      const chart = text
        .split('\n\n')[1]
        .split('\n')
        .slice(0, laneCount + 1);
      expect(chart.map((line) => stringWidth(line))).toEqual(Array(laneCount + 1).fill(width));
    }),
    { seed: 1, numRuns: 60 },
  );
});

it('shows progress before and after the first bounds', () => {
  expect(formatProgress(undefined, 0.6)).toBe('solving for 0 s (Ctrl-C stops)');
  expect(formatProgress({ lowerBound: 90, makespan: 100, seconds: 1 }, 3.2)).toBe(
    'solving for 3 s, lower bound 90, best 100, gap 10% (Ctrl-C stops)',
  );
});
