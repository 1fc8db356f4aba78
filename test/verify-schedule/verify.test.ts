import { describe, expect, it } from 'vitest';
import { verify } from '../../src/core/verify/verify.js';
import { job, scheduleOf } from './support.js';

const violations = (instance, text, claims = {}, options = {}) =>
  verify(instance, { schedule: scheduleOf(text), ...claims }, options).violations;
const kinds = (...args) => violations(...args).map(({ kind }) => kind);

describe('each kind of violation', () => {
  const instance = {
    deadline: 10,
    processors: [{ id: 'q', preemptive: false }],
    jobs: [job('a', 2), job('b', 1, 'p', { release: 1, deadline: 4 }), job('c', 2, 'q')],
    edges: [{ from: 'a', to: 'c', delay: 1, transfer: 2 }],
  };
  const VALID = 'a p 0 1, b p 1 2, a p 2 3, c q 6 8';

  it('is absent from a valid schedule, in any order', () => {
    const schedule = scheduleOf(VALID);
    expect(verify(instance, { schedule, makespan: 8 })).toEqual({ valid: true, violations: [] });
    expect(verify(instance, { schedule: schedule.toReversed() }).valid).toBe(true);
  });

  // prettier-ignore
  it.each([
    ['unknown-job', `${VALID}, x p 8 9`, ['x'], 'The instance has no job "x".'],
    ['wcet', 'a p 0 2, c q 6 8', ['b'], '"b" never runs.'],
    ['wcet', 'a p 0 1, b p 1 2, c q 6 8', ['a'], '"a" runs for 1, but its WCET is 2.'],
    ['wcet', 'a p 0 2, b p 2 4, c q 6 8', ['b'], '"b" runs for 2, but its WCET is 1.'],
    ['processor', 'a p 0 2, b q 1 2, c q 6 8', ['b'], '"b" may not run on "q".'],
    ['processor', 'a p 0 1, a q 1 2, b p 1 2, c q 6 8', ['a'], '"a" runs on both "p" and "q".'],
    ['release', 'b p 0 1, a p 1 3, c q 6 8', ['b'], '"b" starts at 0, before its release at 1.'],
    ['release', 'a p -1 1, b p 1 2, c q 6 8', ['a'], '"a" starts at -1, before its release at 0.'],
    ['deadline', 'a p 0 2, b p 4 5, c q 6 8', ['b'], '"b" ends at 5, after the deadline 4.'],
    ['deadline', 'a p 0 2, b p 2 3, c q 9 11', ['c'], '"c" ends at 11, after the deadline 10.'],
    ['precedence', 'a p 0 1, b p 1 2, a p 2 3, c q 5 7', ['a', 'c'], '"c" starts at 5, but must wait for "a" until 6.'],
    ['overlap', 'a p 0 2, b p 1 2, c q 6 8', ['a', 'b'], '"a" and "b" both run on "p" at 1.'],
    ['overlap', 'a p 0 1, a p 0 1, b p 1 2, c q 6 8', ['a', 'a'], '"a" and "a" both run on "p" at 0.'],
    ['preemption', 'a p 0 2, b p 2 3, c q 6 7, c q 8 9', ['c'], '"c" is interrupted on the non-preemptive "q".'],
    // The backward stretch makes the sum come out right.
    ['interval', 'a p 0 3, a p 2 1, b p 3 4, c q 6 8', ['a'], '"a" runs from 2 back to 1.'],
  ])('%s: %s', (kind, text, jobs, message) => {
    expect(verify(instance, { schedule: scheduleOf(text) })).toEqual({
      valid: false,
      violations: [{ kind, jobs, message }],
    });
  });

  it('makespan', () => {
    expect(violations(instance, VALID, { makespan: 7 })).toEqual([
      { kind: 'makespan', jobs: [], message: 'The schedule ends at 8, not at 7.' },
    ]);
  });

  it('no-schedule', () => {
    expect(verify(instance, { status: 'infeasible' })).toMatchObject({
      valid: false,
      violations: [{ kind: 'no-schedule' }],
    });
  });

  it('is reported beside the others', () => {
    expect(kinds(instance, 'a p 0 2, b p 0 1, c q 2 4')).toEqual([
      'release',
      'precedence',
      'overlap',
    ]);
  });
});

describe('the deadline', () => {
  const instance = { deadline: 2, jobs: [job('a', 1)] };

  it('may be tightened by the result, but not loosened', () => {
    expect(kinds(instance, 'a p 1 2', { deadline: 1 })).toEqual(['deadline']);
    expect(kinds(instance, 'a p 2 3', { deadline: 3 })).toEqual(['deadline']);
  });

  it('is replaced by the option', () => {
    expect(kinds(instance, 'a p 2 3', { deadline: 1 }, { deadline: 3 })).toEqual([]);
    expect(kinds(instance, 'a p 0 1', {}, { deadline: 0 })).toEqual(['deadline']);
  });
});

describe('arithmetic', () => {
  const pair = (first, second, delay = 0) => ({
    jobs: [job('a', first), job('b', second)],
    edges: [{ from: 'a', to: 'b', delay }],
  });

  it('is that of decimals, not of doubles', () => {
    expect(kinds(pair(0.1, 0.2), 'a p 0 0.1, b p 0.1 0.3')).toEqual([]);
    expect(kinds(pair(0.1, 0.2), `a p 0 0.1, b p 0.1 ${0.1 + 0.2}`)).toEqual(['wcet']);
    expect(kinds(pair(0.1, 1, 0.2), 'a p 0 0.1, b p 0.3 1.3')).toEqual([]);
  });

  it('keeps what doubles would lose beside a huge number', () => {
    expect(kinds(pair(1e300, 1e300), 'a p 0 1e300, b p 1e300 2e300')).toEqual([]);
    expect(kinds(pair(1e300, 5e-324), 'a p 0 1e300, b p 1e300 1e300')).toEqual(['wcet']);
    const big = 2 ** 53;
    expect(kinds(pair(big, 0, 1), `a p 0 ${big}, b p ${big} ${big}`)).toEqual(['precedence']);
  });

  it('lets a job run longer by the resolution, but never shorter', () => {
    const instance = { jobs: [job('a', 1.25)] };
    expect(kinds(instance, 'a p 0 1.3', { resolution: 0.1 })).toEqual([]);
    expect(kinds(instance, 'a p 0 1.4', { resolution: 0.1 })).toEqual(['wcet']);
    expect(kinds(instance, 'a p 0 1.2', { resolution: 100 })).toEqual(['wcet']);
  });

  it('sees a negative decimal', () => {
    expect(kinds({ jobs: [job('a', 1)] }, 'a p -0.5 0.5')).toEqual(['release']);
  });
});

describe('the rules of the model', () => {
  it('charge a transfer only between processors, and take the WCET of the chosen option', () => {
    const options = [
      { processor: 'p', wcet: 3 },
      { processor: 'q', wcet: 1 },
    ];
    const instance = {
      jobs: [job('a', 1), { id: 'b', options }],
      edges: [{ from: 'a', to: 'b', transfer: 5 }],
    };
    expect(kinds(instance, 'a p 0 1, b p 1 4')).toEqual([]);
    expect(kinds(instance, 'a p 0 1, b q 6 7')).toEqual([]);
    expect(kinds(instance, 'a p 0 1, b q 1 2')).toEqual(['precedence']);
    expect(kinds(instance, 'a p 0 1, b p 1 2')).toEqual(['wcet']);
    expect(kinds(instance, 'a p 0 1, b r 6 7')).toEqual(['processor']);
  });

  it('let a job of WCET 0 complete while its processor is busy, but keep its edges', () => {
    const instance = {
      processors: [{ id: 'p', preemptive: false }],
      jobs: [job('a', 4), job('b', 1, 'q'), job('z', 0)],
      edges: [['b', 'z']],
    };
    expect(kinds(instance, 'a p 0 4, b q 0 1, z p 1 1')).toEqual([]);
    expect(kinds(instance, 'a p 0 2, a p 2 4, b q 0 1, z p 1 1')).toEqual([]);
    expect(kinds(instance, 'a p 0 4, b q 0 1, z p 0 0')).toEqual(['precedence']);
    expect(kinds(instance, 'a p 0 4, b q 0 1')).toEqual(['wcet']);
  });

  it('find every stretch that lies inside a long one', () => {
    const instance = { jobs: [job('a', 9), job('b', 1), job('c', 1)] };
    const pairs = violations(instance, 'c p 5 6, b p 1 2, a p 0 9').map(({ jobs }) => jobs.join());
    expect(pairs).toEqual(['a,b', 'a,c']);
  });

  it('take 1 and "1" for the same name', () => {
    const schedule = [{ job: 1, processor: '2', start: 0, end: 1 }];
    expect(verify({ jobs: [job('1', 1, 2)] }, { schedule }).valid).toBe(true);
  });
});

describe('a periodic table', () => {
  const instance = { jobs: [job('a', 1, 'p', { period: 2 }), job('b', 1, 'p', { period: 4 })] };
  const tableOf = (text) => ({
    hyperperiod: 4,
    schedule: scheduleOf(text).map((stretch, index) => ({ ...stretch, run: index >> 1 })),
  });
  const table = tableOf('a p 0 1, b p 1 2, a p 2 3');
  const kindsOf = (...args) => verify(...args).violations.map(({ kind }) => kind);

  it('is checked in every run', () => {
    expect(verify(instance, table)).toEqual({ valid: true, violations: [] });
    expect(kindsOf(instance, tableOf('a p 0 1, b p 2 3, a p 1 2'))).toEqual(['release']);
  });

  it('keeps its default deadlines whatever deadline the result names', () => {
    const late = { ...tableOf('a p 0 1, b p 5 6, a p 2 3'), deadline: 9 };
    expect(kindsOf(instance, late)).toEqual(['deadline']);
    expect(kindsOf(instance, late, { deadline: 9 })).toEqual([]);
  });

  it('has its assignment checked, and can have no priorities', () => {
    expect(kindsOf(instance, { ...table, assignment: { a: 'q' } })).toEqual(['assignment']);
    expect(kindsOf(instance, { ...table, priorities: { p: ['a', 'b'] } })).toEqual(['priorities']);
  });

  it('is no schedule of an instance without periods', () => {
    expect(kindsOf({ jobs: [job('a', 1)] }, tableOf('a p 0 1'))).toEqual(['hyperperiod']);
  });
});

it.each([
  [null, 'result: '],
  [{ schedule: {} }, 'result.schedule: '],
  [{ schedule: scheduleOf('a p 0 NaN') }, 'result.schedule[0].end: '],
  [{ schedule: scheduleOf('a p 0 Infinity') }, 'result.schedule[0].end: '],
  [{ schedule: [], resolution: -1 }, 'result.resolution: '],
])('refuses the malformed result %j', (result, place) => {
  expect(() => verify({ jobs: [job('a', 1)] }, result)).toThrow(
    expect.objectContaining({ code: 'INVALID_RESULT', message: expect.stringContaining(place) }),
  );
});
