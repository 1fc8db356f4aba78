import fc from 'fast-check';
import { expect, it } from 'vitest';
import { explain, type Explanation, type Figure, type Instance, verify } from '../../src/index.js';
import { randomBelow } from '../proof/support.js';
import { tinyInstances } from '../support/arbitraries.js';
import { corpus } from '../support/corpus.js';
import { exhaustiveOptimum } from '../support/oracle.js';
import { type Change, exact, exactOptimum, ONE } from './exact-oracle.js';

const TIMES = ['wcet', 'release', 'deadline', 'delay', 'transfer'];
/** Far below the last digit of any time that is drawn, and far above their sum. */
const [A_HAIR, AN_AGE] = [1n, ONE * ONE];

const below = randomBelow(5);
const digits = (count: number) => Array.from({ length: count }, () => 1 + below(9)).join('');
const sample = (mixed: boolean, numRuns: number) =>
  fc.sample(tinyInstances({ maxJobs: 5, mixed }), { seed: 5 + numRuns, numRuns });

function withTimes(instance: Instance, change: (time: number) => string): Instance {
  return JSON.parse(JSON.stringify(instance), (key, value) =>
    TIMES.includes(key) && value > 0 ? Number(change(value)) : value,
  );
}

/** With an end-to-end deadline at or near the optimum, or with only the jobs' own. */
function withDeadline(shape: Instance): Instance {
  const offset = [-1, -1, -3, 0, 1, 3, undefined, undefined][below(8)];
  if (offset === undefined && shape.jobs.some(({ deadline }) => deadline !== undefined))
    return shape;
  return { ...shape, deadline: Math.max(0, (exhaustiveOptimum(shape) ?? 10) + (offset ?? 0)) };
}

/** Holds each figure against the oracle: it is safe, and if marked exact, nothing better is. */
class Audit {
  readonly marks: boolean[] = [];

  constructor(
    private readonly instance: Instance,
    private readonly explanation: Explanation,
  ) {
    const { status } = explanation;
    expect(status).toBe(this.isFeasible() ? 'feasible' : 'infeasible');
    this.tightestDeadline();
    if (status === 'feasible') this.room();
    else this.failure();
  }

  private isFeasible(change?: Change) {
    return exactOptimum(this.instance, change) !== null;
  }

  private holds(figure: Figure, isMetAt: (amount: bigint) => boolean, better = A_HAIR) {
    this.marks.push(figure.exact);
    if (figure.value === Infinity) return expect(isMetAt(AN_AGE)).toBe(true);
    expect(isMetAt(exact(figure.value))).toBe(true);
    if (figure.exact) expect(isMetAt(exact(figure.value) + better)).toBe(false);
  }

  private tightestDeadline() {
    const { tightestDeadline } = this.explanation;
    const optimum = exactOptimum({ ...this.instance, deadline: undefined });
    if (!tightestDeadline) this.marks.push(false);
    else if (tightestDeadline.value === Infinity) expect(optimum).toBe(null);
    else this.holds(tightestDeadline, (time) => optimum !== null && time >= optimum, -A_HAIR);
  }

  private room() {
    const { slack, factor, headroom } = this.explanation;
    const { deadline, jobs } = this.instance;
    const optimum = exactOptimum(this.instance)!;
    this.holds(slack!, (by) =>
      deadline === undefined ? this.isFeasible({ later: -by }) : exact(deadline) - by >= optimum,
    );
    const isMetTimes = (by: bigint) => this.isFeasible({ wcet: (wcet) => (wcet * by) / ONE });
    this.holds(factor!, isMetTimes, exact(0.0001));
    expect(headroom!.map(({ job }) => job)).toEqual(jobs.map(({ id }) => `${id}`));
    for (const room of headroom!) {
      this.holds(room, (by) =>
        this.isFeasible({ wcet: (wcet, id) => (id === room.job ? wcet + by : wcet) }),
      );
    }
  }

  private failure() {
    const { conflict, lateness, leastLate, lateJobs } = this.explanation;
    const { jobs, minimal } = conflict!;
    const fit = (ids: string[]) =>
      this.isFeasible({ wcet: (wcet, id) => (ids.includes(id) ? wcet : 0n) });
    expect(fit(jobs)).toBe(false);
    this.marks.push(minimal);
    if (minimal) for (const job of jobs) expect(fit(jobs.filter((id) => id !== job))).toBe(true);

    this.holds(lateness!, (later) => this.isFeasible({ later }), -A_HAIR);
    const kinds = verify(this.instance, leastLate!).violations.map(({ kind }) => kind);
    expect(new Set(kinds)).toEqual(new Set(['deadline']));
    expect(lateJobs![0].by).toBe(lateness!.value);
    for (const { job, end } of leastLate!.schedule!) {
      const own = this.instance.jobs.find(({ id }) => `${id}` === job)!.deadline;
      const due = Math.min(own ?? Infinity, this.instance.deadline ?? Infinity);
      const by = lateJobs!.find((late) => late.job === job)?.by ?? 0;
      if (due < Infinity) expect(exact(end) - exact(due)).toBeLessThanOrEqual(exact(by));
    }
  }
}

/** Whether each figure was marked exact. An `unknown` counts as an instance left undecided. */
async function audit(instances: Instance[]) {
  const marks: boolean[] = [];
  let undecided = 0;
  for (const instance of instances) {
    const explanation = await explain(instance);
    if (explanation.reason?.kind === 'precision') undecided++;
    else {
      try {
        marks.push(...new Audit(instance, explanation).marks);
      } catch (cause) {
        throw new Error(JSON.stringify({ instance, explanation }), { cause });
      }
    }
  }
  return { undecided, bounds: marks.filter((isExact) => !isExact).length, figures: marks.length };
}

it('has an oracle that agrees with the one which steps through time', () => {
  for (const instance of sample(true, 50)) {
    const optimum = exhaustiveOptimum(instance);
    expect(exactOptimum(instance)).toBe(optimum === null ? null : exact(optimum));
  }
});

it.each([false, true])('is exact on small whole numbers, mixed: %s', async (mixed) => {
  const instances = sample(mixed, 60).map(withDeadline);
  expect(await audit(instances)).toMatchObject({ undecided: 0, bounds: 0 });
});

it.each(['tiny', 'mixed'])('is exact on the corpus %s', async (name) => {
  const instances = corpus(name).filter(({ jobs }) => jobs.length <= 6);
  const outcome = await audit(instances.slice(0, 25).map(withDeadline));
  expect(outcome).toMatchObject({ undecided: 0, bounds: 0 });
});

it('is exact on short decimals of any magnitude', async () => {
  const instances = sample(true, 50).map((shape) => {
    const power = below(60) - 30;
    return withTimes(withDeadline(shape), (time) => `${time}.${digits(below(3))}0e${power}`);
  });
  expect(await audit(instances)).toMatchObject({ undecided: 0, bounds: 0 });
});

it.each([
  [
    'multiples of a long unit',
    (unit: string) => (time: number) => `${BigInt(time) * BigInt(unit)}e-4`,
  ],
  ['long decimals', () => (time: number) => `${time}.${digits(8 + below(10))}`],
  [
    'times that lie magnitudes apart',
    () => (time: number) => `${time}e${below(4) ? 0 : below(50) - 25}`,
  ],
])('errs on the safe side with %s', async (_, changeFor) => {
  const instances = sample(true, 40).map((shape) =>
    withTimes(withDeadline(shape), changeFor(digits(9 + below(5)))),
  );
  const { undecided, bounds, figures } = await audit(instances);
  // Some verdicts hang on a digit beyond the 15th. Those confirm nothing, so most must not.
  expect(instances.length - undecided).toBeGreaterThan(25);
  expect(Math.min(bounds, figures - bounds)).toBeGreaterThan(10);
});
