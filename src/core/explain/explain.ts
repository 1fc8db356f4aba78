import type { Calls } from '../host/solver.js';
import { hasPeriods } from '../model/dag.js';
import { indexSystem } from '../model/index-instance.js';
import type { Instance } from '../model/instance.js';
import { OPTION_RULES, settingsOf, validateOptions } from '../model/options.js';
import type { Result } from '../model/result.js';
import { findConflict } from './conflict.js';
import type { ExplainOptions, Explanation, Figure } from './explanation.js';
import { UNLIMITED } from './figures.js';
import { Inquiry, wasCutShort } from './inquiry.js';
import { LeastLateSchedule } from './lateness.js';
import { findMargins } from './margins.js';
import { findPeriodicConflict } from './periodic/conflict.js';
import { findPeriodicMargins } from './periodic/margins.js';
import { periodicSentencesOf } from './periodic/sentences.js';
import { periodicInstanceOf, type System } from './periodic/system.js';
import { sentencesOf } from './sentences.js';
import { instanceOf, type Variant } from './variant.js';

const NOT_FOR_EXPLAIN = ['proof', 'crossCheck', 'onProgress', 'chain', 'latency'];
const RULES = Object.fromEntries(
  Object.entries(OPTION_RULES).filter(([key]) => !NOT_FOR_EXPLAIN.includes(key)),
);

/** At first the least makespan may take this part of the time left, and so may the lateness. */
const SHARES = 3;

type Details = Omit<Explanation, 'status' | 'sentences' | 'seconds'>;

/** Says why an instance misses its deadlines, or how much room it has left. */
export async function explainWith(
  calls: Calls,
  instance: Instance,
  options: ExplainOptions,
): Promise<Explanation> {
  const startedAt = performance.now();
  validateOptions(options, RULES);
  const dag = indexSystem(instance);
  const { unit } = instance;
  const inquiry = new Inquiry(calls, { ...options }, settingsOf(options).timeLimit);
  const given = { ...dag, limit: options.deadline ?? instance.deadline ?? Infinity, unit };
  const system = hasPeriods(given) ? given : undefined;

  const asked = system ? periodicInstanceOf(system) : instanceOf(given);
  const result = await inquiry.check(asked, Infinity);
  const status = result.status as Explanation['status'];
  const details: Details = {
    deadline: result.deadline,
    reason: result.reason,
    ...(await (system ? studySystem(inquiry, system, result) : study(inquiry, given, result))),
    unit,
  };
  const findings = { status, ...details };
  return {
    status,
    sentences: system
      ? periodicSentencesOf(findings)
      : sentencesOf(findings, dag.deadline.some(Number.isFinite)),
    ...Object.fromEntries(Object.entries(details).filter(([, value]) => value !== undefined)),
    seconds: (performance.now() - startedAt) / 1000,
  };
}

async function studySystem(inquiry: Inquiry, given: System, result: Result): Promise<Details> {
  if (result.status === 'unknown') return {};
  if (result.status === 'infeasible') {
    return { conflict: await findPeriodicConflict(inquiry, given, result.reason) };
  }
  return { ...(await findPeriodicMargins(inquiry, given, result)), best: result };
}

async function study(inquiry: Inquiry, given: Variant, result: Result): Promise<Details> {
  if (result.status === 'unknown') return {};
  const shortest = new ShortestSchedule(inquiry, given, result);
  await shortest.improve(inquiry.share(SHARES));
  if (result.status === 'infeasible') {
    const late = new LeastLateSchedule(inquiry, given);
    await late.improve(inquiry.share(SHARES));
    const conflict = await findConflict(inquiry, given, result.reason, shortest.best);
    await late.improve(inquiry.share(2));
    await shortest.improve(inquiry.secondsLeft);
    const { makespan, best, ifFound } = shortest;
    return { tightestDeadline: makespan, conflict, ...late.findings(best), best: ifFound };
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
    if (this.isImpossible) return UNLIMITED;
    const { makespan, status } = this.best;
    return makespan === undefined ? undefined : { value: makespan, exact: status === 'optimal' };
  }

  async improve(seconds: number): Promise<void> {
    if (this.isImpossible || seconds <= this.triedFor) return;
    const found = await this.inquiry.minimize(instanceOf(this.given), seconds);
    this.triedFor = wasCutShort(found, seconds) ? seconds : Infinity;
    this.isImpossible = found.status === 'infeasible';
    if (found.makespan === undefined) return;
    if (found.makespan <= (this.best.makespan ?? Infinity)) this.best = found;
  }
}
