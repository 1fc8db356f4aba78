import type { Dag } from '../model/dag.js';
import { DaglineError } from '../model/errors.js';
import type { Instance } from '../model/instance.js';
import type { Result, Stretch } from '../model/result.js';
import { toTicks } from '../model/ticks.js';
import { describeSchedule } from '../solve/describe-schedule.js';
import { quickSchedule } from '../solve/stages.js';
import { verify } from '../verify/verify.js';

export interface ShownSchedule {
  /** Where it comes from: the result, the `best` option, or the chart's own heuristic run. */
  readonly source: 'result' | 'best' | 'heuristic';
  readonly schedule: readonly Stretch[];
  readonly priorities?: Result['priorities'];
  readonly isOptimal: boolean;
}

const HEURISTIC_MILLISECONDS = 1000;

/** Even where the jobs' own deadlines rule out every schedule, a late one shows the trouble. */
export function scheduleToShow(
  instance: Instance,
  dag: Dag,
  result: Result,
  best: Result | undefined,
): ShownSchedule {
  const given = result.schedule ? result : best;
  if (given?.schedule) {
    refuseMismatch(instance, given);
    const { schedule, priorities, status } = given;
    const source = given === result ? 'result' : 'best';
    return { source, schedule, priorities, isOptimal: status === 'optimal' };
  }
  const { tick, pessimistic } = toTicks(dag);
  const endsAt = performance.now() + HEURISTIC_MILLISECONDS;
  const timetable = quickSchedule(pessimistic, endsAt);
  return { source: 'heuristic', ...describeSchedule(dag, tick, timetable), isOptimal: false };
}

/** A chart shows a missed deadline, but would hide any other violation. */
function refuseMismatch(instance: Instance, result: Result): void {
  const times = { ...result, priorities: undefined, keepOrder: undefined, assignment: undefined };
  const violation = verify(instance, times).violations.find(({ kind }) => kind !== 'deadline');
  if (!violation) return;
  const message = `The schedule does not fit this instance: ${violation.message}`;
  throw new DaglineError('INVALID_RESULT', message);
}
