import { DaglineError } from '../model/errors.js';
import { type Instance, isPeriodic } from '../model/instance.js';
import type { OptionRule, Settings } from '../model/options.js';
import type { Reason, Result } from '../model/result.js';
import type { AnyRequest, Goal } from '../solve/request.js';
import { CONCURRENCY_RULE } from './concurrency.js';
import type { SolverOptions } from './solver.js';

export const SOLVER_RULES: Record<keyof SolverOptions, OptionRule> = {
  concurrency: CONCURRENCY_RULE,
  maxQueue: [
    'a whole number, zero or more, or Infinity',
    (value) => value === Infinity || (Number.isInteger(value) && Number(value) >= 0),
  ],
};

/** A timer set for longer fires at once. */
export const LONGEST_TIMER_MS = 2 ** 31 - 1;

export const INTERRUPTED: Reason = {
  kind: 'interrupted',
  message: 'The run was interrupted before a verdict.',
};

export function closedError(): DaglineError {
  return new DaglineError('CLOSED', 'The solver is closed.');
}

/** The result of a call that is cut off before it has begun. */
export function nothingKnown(
  goal: Goal,
  subject: Instance | AnyRequest,
  settings: Settings,
): Result {
  const { deadline, unit } = subject;
  // On a periodic instance `minimize` keeps the deadline too.
  const repeats = 'jobs' in subject ? isPeriodic(subject) : 'periodic' in subject;
  const result: Result = { status: 'unknown', seconds: 0 };
  const judgedBy = settings.deadline ?? deadline;
  if ((goal === 'check' || repeats) && judgedBy !== undefined) result.deadline = judgedBy;
  if (unit !== undefined) result.unit = unit;
  return result;
}
