import type { Reason, SolverName, Stage } from '../model/result.js';
import type { Obstacle } from '../schedule/bounds.js';
import { meetsDeadlines, type Timetable } from '../schedule/dispatch.js';

/** What the stages have found out about one problem so far, in ticks. */
export interface Knowledge {
  /** Only schedules that end by then count. */
  readonly limit: number;
  /** No schedule ends earlier. */
  lowerBound: number;
  /** The best schedule, which may still miss deadlines. None is made if the bounds leave no hope. */
  best?: Timetable;
  foundBy: Stage;
  boundBy: Stage;
  /** Set while an engine that was asked for by name has yet to find a schedule of its own. */
  isHintOnly?: boolean;
  obstacle?: Obstacle;
  solver?: SolverName;
  failure?: Reason;
}

/** The best schedule, if it counts as an answer. */
export function solutionOf({ best, limit, isHintOnly }: Knowledge): Timetable | undefined {
  return best && !isHintOnly && meetsDeadlines(best, limit) ? best : undefined;
}

export function isFeasible(known: Knowledge): boolean {
  return solutionOf(known) !== undefined;
}

export function isInfeasible({ lowerBound, limit }: Knowledge): boolean {
  return lowerBound > limit;
}

export function isOptimal(known: Knowledge): boolean {
  return (solutionOf(known)?.makespan ?? Infinity) <= known.lowerBound;
}
