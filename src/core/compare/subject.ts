import type { Dag } from '../model/dag.js';
import { DaglineError } from '../model/errors.js';
import type { Stretch } from '../model/result.js';
import { quote } from '../model/text.js';
import { fromTicks, type Ticks } from '../model/ticks.js';
import { findViolations } from '../verify/schedule.js';
import { type Policy, simulate } from './simulate.js';
import type { HeuristicOutcome } from './types.js';

/** An instance as the heuristics are tried on it. */
export interface Subject {
  readonly dag: Dag;
  readonly ticks: Ticks;
  readonly deadline?: number;
}

export function refuseAnswer(cause: string): never {
  throw new DaglineError('INVALID_HEURISTIC', cause);
}

/** The schedule that a run-time dispatcher makes of a policy, in the user's names and unit. */
export function scheduleBy({ dag, ticks }: Subject, policy: Policy): Stretch[] {
  const { slices, finish } = simulate(ticks.pessimistic, policy);
  const stuck = dag.topologicalOrder.find((job) => finish[job] === Infinity);
  if (stuck !== undefined) {
    refuseAnswer(
      `The order to keep goes against the edges: ${quote(dag.jobIds[stuck])} never runs.`,
    );
  }
  return slices.map(({ job, processor, start, end }) => ({
    job: dag.jobIds[job],
    processor: dag.processorIds[processor],
    start: fromTicks(start, ticks.tick),
    end: fromTicks(end, ticks.tick),
  }));
}

/** Verifies a schedule. Missing a deadline is a fair outcome; breaking any other rule is not. */
export function judge({ dag, ticks, deadline }: Subject, schedule: Stretch[]): HeuristicOutcome {
  const resolution = ticks.pessimistic === ticks.optimistic ? 0 : fromTicks(1, ticks.tick);
  const violations = findViolations(dag, { schedule, resolution });
  const broken = violations.find(({ kind }) => kind !== 'deadline');
  if (broken) return { scheduled: false, error: `The schedule is invalid: ${broken.message}` };
  if (violations.length > 0) return { scheduled: false };
  const makespan = schedule.reduce((latest, { end }) => Math.max(latest, end), 0);
  return { scheduled: makespan <= (deadline ?? Infinity), makespan };
}
