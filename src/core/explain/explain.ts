import type { Calls } from '../host/solver.js';
import { indexInstance } from '../model/index-instance.js';
import type { Instance } from '../model/instance.js';
import { OPTION_RULES, settingsOf, validateOptions } from '../model/options.js';
import type { Result } from '../model/result.js';
import { findConflict } from './conflict.js';
import type { ExplainOptions, Explanation, Figure } from './explanation.js';
import { Inquiry } from './inquiry.js';
import { findMargins } from './margins.js';
import { sentencesOf } from './sentences.js';
import type { Variant } from './variant.js';

const NOT_FOR_EXPLAIN = ['proof', 'crossCheck', 'onProgress', 'chain', 'latency'];
const RULES = Object.fromEntries(
  Object.entries(OPTION_RULES).filter(([key]) => !NOT_FOR_EXPLAIN.includes(key)),
);

/** At first the least makespan may take this part of the time left. */
const MAKESPAN_SHARES = 3;

type Details = Omit<Explanation, 'status' | 'sentences' | 'seconds'>;

/** Says why an instance misses its deadlines, or how much room it has left. */
export async function explainWith(
  calls: Calls,
  instance: Instance,
  options: ExplainOptions,
): Promise<Explanation> {
  const startedAt = performance.now();
  validateOptions(options, RULES);
  const dag = indexInstance(instance);
  const { unit } = instance;
  const inquiry = new Inquiry(calls, { ...options }, settingsOf(options).timeLimit, unit);
  const given = { ...dag, limit: options.deadline ?? instance.deadline ?? Infinity };

  const result = await inquiry.check(given, Infinity);
  const status = result.status as Explanation['status'];
  const details: Details = {
    deadline: result.deadline,
    reason: result.reason,
    ...(status === 'unknown' ? {} : await investigate(inquiry, given, result)),
    floatingPoint: inquiry.usedFloatingPoint || undefined,
    unit,
  };
  return {
    status,
    sentences: sentencesOf({ status, ...details }, dag.deadline.some(Number.isFinite)),
    ...Object.fromEntries(Object.entries(details).filter(([, value]) => value !== undefined)),
    seconds: (performance.now() - startedAt) / 1000,
  };
}

async function investigate(inquiry: Inquiry, given: Variant, result: Result): Promise<Details> {
  const shortest = new ShortestSchedule(inquiry, given, result);
  await shortest.improve(inquiry.share(MAKESPAN_SHARES));
  if (result.status === 'infeasible') {
    const conflict = await findConflict(inquiry, given, result.reason, shortest.best);
    await shortest.improve(inquiry.secondsLeft);
    return { tightestDeadline: shortest.makespan, conflict, best: shortest.ifFound };
  }
  const marginsOf = await findMargins(inquiry, given, shortest.best);
  await shortest.improve(inquiry.secondsLeft);
  return { tightestDeadline: shortest.makespan, ...marginsOf(shortest.best), best: shortest.best };
}

class ShortestSchedule {
  /** The time limit of the last attempt, or `Infinity` if more time would not help. */
  private triedFor = 0;
  private isImpossible: boolean;

  /** `best` begins as the result of `check`. */
  constructor(
    private readonly inquiry: Inquiry,
    private readonly given: Variant,
    public best: Result,
  ) {
    this.isImpossible = best.status === 'infeasible' && given.limit === Infinity;
  }

  get ifFound(): Result | undefined {
    return this.best.schedule && this.best;
  }

  get makespan(): Figure | undefined {
    if (this.isImpossible) return { value: Infinity, exact: true };
    const { makespan, status } = this.best;
    return makespan === undefined ? undefined : { value: makespan, exact: status === 'optimal' };
  }

  async improve(seconds: number): Promise<void> {
    if (this.isImpossible || seconds <= this.triedFor) return;
    const found = await this.inquiry.minimize(this.given, seconds);
    const wasCutShort = found.status !== 'optimal' && found.seconds >= seconds / 2;
    this.triedFor = wasCutShort ? seconds : Infinity;
    this.isImpossible = found.status === 'infeasible';
    if (found.makespan === undefined) return;
    if (found.makespan <= (this.best.makespan ?? Infinity)) this.best = found;
  }
}
