import { DaglineError } from '../model/errors.js';
import type { Progress, Result } from '../model/result.js';
import { fromTicks } from '../model/ticks.js';
import type { Timetable } from '../schedule/dispatch.js';
import { findViolations } from '../verify/schedule.js';
import { describeSchedule } from './describe-schedule.js';
import { isInfeasible, type Knowledge, solutionOf } from './knowledge.js';
import { exhaustedReason, obstacleReason, precisionReason, TIME_LIMIT } from './reasons.js';
import type { Request } from './request.js';
import { isSettled } from './stages.js';

/** Schedules count only from the pessimistic problem, and refutations from the optimistic one. */
export interface Sides {
  readonly pessimistic: Knowledge;
  readonly optimistic: Knowledge;
  /** Less this many ticks, a pessimistic bound holds too. `Infinity` if no number is known. */
  readonly margin: number;
}

function lowerBoundOf({ pessimistic, optimistic, margin }: Sides): number {
  return Math.max(optimistic.lowerBound, pessimistic.lowerBound - margin);
}

export function progressOf({ ticks }: Request, sides: Sides, seconds: number): Progress {
  const { best } = sides.pessimistic;
  const lowerBound = fromTicks(lowerBoundOf(sides), ticks.tick);
  if (!best || best.tardiness > 0) return { lowerBound, seconds };
  return { lowerBound, makespan: fromTicks(best.makespan, ticks.tick), seconds };
}

/** The result that the knowledge so far supports. A schedule in it has passed the verifier. */
export function resultOf(request: Request, sides: Sides, startedAt: number): Result {
  const { ticks, unit, deadline } = request;
  const result: Result = { status: 'unknown', seconds: 0 };
  if (deadline !== undefined) result.deadline = deadline;
  if (ticks.pessimistic !== ticks.optimistic) result.resolution = fromTicks(1, ticks.tick);
  if (unit !== undefined) result.unit = unit;
  const solution = solutionOf(sides.pessimistic);
  if (solution) addSchedule(result, request, sides, solution);
  else if (isInfeasible(sides.optimistic)) addRefutation(result, request, sides.optimistic);
  else addDoubt(result, request, sides);

  const solver = sides.pessimistic.solver ?? sides.optimistic.solver;
  if (solver) result.solver = solver;
  result.seconds = (performance.now() - startedAt) / 1000;
  return result;
}

function addSchedule(result: Result, request: Request, sides: Sides, solution: Timetable): void {
  const { dag, ticks, goal } = request;
  const { pessimistic, optimistic } = sides;
  const { makespan } = solution;
  const lowerBound = lowerBoundOf(sides);
  const isOptimal = goal === 'minimize' && makespan <= optimistic.lowerBound;
  result.status = isOptimal ? 'optimal' : 'feasible';
  result.makespan = fromTicks(makespan, ticks.tick);
  result.lowerBound = fromTicks(lowerBound, ticks.tick);
  if (goal === 'minimize') result.gap = isOptimal ? 0 : (makespan - lowerBound) / makespan;
  const failure = pessimistic.failure ?? optimistic.failure;
  if (goal === 'minimize' && !isOptimal && failure) result.reason = { ...failure };
  result.decidedBy =
    isOptimal && optimistic.boundBy !== 'bounds' ? optimistic.boundBy : pessimistic.foundBy;
  const verified = Object.assign(result, describeSchedule(dag, ticks.tick, solution));
  const [violation] = findViolations(dag, verified);
  if (violation) {
    throw new DaglineError('FAULT', `A schedule failed verification: ${violation.message}`);
  }
}

function addRefutation(result: Result, request: Request, known: Knowledge): void {
  const { ticks } = request;
  result.status = 'infeasible';
  if (known.limit < ticks.optimistic.horizon) {
    result.lowerBound = fromTicks(known.lowerBound, ticks.tick);
  }
  result.reason = known.obstacle
    ? obstacleReason(request, known.obstacle, known.limit)
    : exhaustedReason(request);
  result.decidedBy = known.boundBy;
}

function addDoubt(result: Result, request: Request, { pessimistic, optimistic }: Sides): void {
  result.lowerBound = fromTicks(optimistic.lowerBound, request.ticks.tick);
  const sidesDisagree = isSettled('check', pessimistic) && isSettled('check', optimistic);
  const cause = pessimistic.failure ?? optimistic.failure ?? TIME_LIMIT;
  result.reason = sidesDisagree ? precisionReason(request) : { ...cause };
}
