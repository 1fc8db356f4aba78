import { simpleBound } from '../generate/tightness.js';
import { DaglineError } from '../model/errors.js';
import { indexInstance } from '../model/index-instance.js';
import type { Instance } from '../model/instance.js';
import type { Result } from '../model/result.js';
import { quote } from '../model/text.js';
import { fromTicks, toTicks } from '../model/ticks.js';
import { isBestButForRounding } from '../solve/rounding.js';
import { BUILT_IN } from './built-in.js';
import { judge } from './subject.js';
import type { ComparedInstance, Heuristic, HeuristicOutcome } from './types.js';
import { type Patience, tryHeuristic } from './users-heuristic.js';

export interface Contestants {
  readonly builtIn: readonly (keyof typeof BUILT_IN)[];
  readonly users: readonly (readonly [name: string, heuristic: Heuristic])[];
}

/** All that is known of an instance before it is solved. */
export type Trial = Omit<ComparedInstance, 'status' | 'makespan' | 'lowerBound' | 'proved'>;

export async function runHeuristics(
  name: string,
  instance: Instance,
  { builtIn, users }: Contestants,
  patience: Patience,
): Promise<Trial> {
  const dag = indexInstance(instance);
  const { deadline } = instance;
  const subject = { dag, ticks: toTicks(dag), deadline };
  const outcomes = new Map<string, HeuristicOutcome>();
  for (const key of builtIn) {
    const outcome = judge(subject, BUILT_IN[key](subject));
    if (outcome.error)
      throw new DaglineError('FAULT', `${key} on ${quote(name)}: ${outcome.error}`);
    outcomes.set(key, outcome);
  }
  for (const [key, heuristic] of users) {
    outcomes.set(key, await tryHeuristic(heuristic, instance, subject, patience));
    patience.signal.throwIfAborted();
  }
  const bound = fromTicks(simpleBound(subject.ticks.pessimistic), subject.ticks.tick);
  return { name, deadline, simpleBound: bound, outcomes: Object.fromEntries(outcomes) };
}

/** Adds the verdict of `minimize`. A verified schedule that contradicts it shows a defect. */
export function withVerdict({ outcomes, ...trial }: Trial, result: Result): ComparedInstance {
  const { status, makespan, lowerBound } = result;
  const least = status === 'infeasible' ? Infinity : (lowerBound ?? 0);
  for (const [key, outcome] of Object.entries(outcomes)) {
    if (outcome.makespan === undefined || outcome.makespan >= least) continue;
    const found = `${quote(key)} schedules ${quote(trial.name)} in ${outcome.makespan}`;
    throw new DaglineError('FAULT', `${found}, which the solver ruled out.`);
  }
  const proved = isProved(result, trial.deadline);
  return { ...trial, status, makespan, lowerBound, proved, outcomes };
}

/**
 * Where times were rounded, the schedule and the bound come from different roundings and seldom
 * meet. The optimum counts as known if they are no further apart than that explains.
 */
function isProved(result: Result, deadline = Infinity): boolean {
  const { status, makespan, lowerBound = 0 } = result;
  if (status === 'optimal' || status === 'infeasible') return true;
  if (makespan === undefined) return false;
  const isDecided = makespan <= deadline || lowerBound > deadline;
  return isDecided && isBestButForRounding(result);
}
