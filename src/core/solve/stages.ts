import type { Finding, Task } from '../engines/engine.js';
import type { Problem } from '../model/dag.js';
import { DaglineError } from '../model/errors.js';
import { computeBounds } from '../schedule/bounds.js';
import {
  dispatch,
  isWellFormed,
  meetsDeadlines,
  orderBy,
  type Timetable,
} from '../schedule/dispatch.js';
import { firstSchedule, improveByPasses, isBetter } from '../schedule/heuristics.js';
import type { ChosenEngine } from './choose-engine.js';
import { isFeasible, isInfeasible, isOptimal, type Knowledge } from './knowledge.js';
import type { Goal } from './request.js';

/** Later passes gain little, and the exact engines make better use of the time. */
const MAX_PASSES = 8;

export function isSettled(goal: Goal, known: Knowledge): boolean {
  return isInfeasible(known) || (goal === 'check' ? isFeasible(known) : isOptimal(known));
}

/** Bounds and heuristics. */
export function runQuickStages(
  problem: Problem,
  goal: Goal,
  limit: number,
  endsAt: number,
): Knowledge {
  const { lowerBound, obstacle } = computeBounds(problem, limit);
  const known: Knowledge = {
    limit,
    lowerBound: obstacle ? Math.max(lowerBound, limit + 1) : lowerBound,
    best: undefined,
    foundBy: 'heuristic',
    boundBy: 'bounds',
    obstacle,
  };
  if (obstacle) return known;
  let passes = 0;
  improveByPasses(problem, firstSchedule(problem, limit), limit, (improved) => {
    known.best = improved;
    return isSettled(goal, known) || passes++ === MAX_PASSES || performance.now() >= endsAt;
  });
  return known;
}

/** What `minimize` has in hand before it starts an exact engine. It may miss the jobs' deadlines. */
export function quickSchedule(problem: Problem, endsAt: number): Timetable {
  const { best } = runQuickStages(problem, 'minimize', problem.horizon, endsAt);
  return best ?? firstSchedule(problem, problem.horizon);
}

/** Runs an exact engine, and adds what it finds to `known` as it comes. */
export async function runExactStage(
  engine: ChosenEngine,
  task: Omit<Task, 'limit' | 'lowerBound' | 'hint' | 'onFinding'>,
  known: Knowledge,
  onChange: () => void,
): Promise<void> {
  const { problem, goal } = task;
  let best = known.best ?? firstSchedule(problem, known.limit);
  const absorb = ({ plan, lowerBound, solver, failure, by }: Finding): void => {
    const stage = by ?? engine.name;
    if (plan) {
      if (!isWellFormed(problem, plan)) {
        throw new DaglineError('FAULT', `The ${stage} engine gave a malformed plan.`);
      }
      const rebuilt = dispatch(problem, plan.order, plan.option);
      if (known.isHintOnly ? meetsDeadlines(rebuilt, known.limit) : !isBetter(best, rebuilt)) {
        known.best = best = rebuilt;
        known.foundBy = stage;
        known.isHintOnly = false;
      }
    }
    known.solver = solver;
    known.failure = failure;
    const claimed = Math.max(lowerBound, known.lowerBound);
    if (meetsDeadlines(best, known.limit) && claimed > best.makespan) {
      throw new DaglineError('FAULT', `The ${stage} engine ruled out a schedule that exists.`);
    }
    if (lowerBound < known.lowerBound) return;
    known.lowerBound = lowerBound;
    known.boundBy = stage;
  };
  const onFinding = (finding: Finding): void => {
    absorb(finding);
    onChange();
  };
  const limit = goal === 'minimize' && isFeasible(known) ? best.makespan : known.limit;
  absorb(await engine.run({ limit, lowerBound: known.lowerBound, hint: best, onFinding, ...task }));
}

/** Tries the best schedule of one rounding in the other, where it finishes no job later. */
export function carryOver(solution: Timetable, optimistic: Problem, known: Knowledge): Timetable {
  const carried = dispatch(optimistic, orderBy(optimistic, solution.finish), solution.option);
  if (!known.best || isBetter(carried, known.best)) known.best = carried;
  return carried;
}
