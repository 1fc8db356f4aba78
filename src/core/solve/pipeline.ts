import type { Problem } from '../model/dag.js';
import type { Result } from '../model/result.js';
import { deadlineInTicks } from '../model/ticks.js';
import { chooseEngine, type ChosenEngine } from './choose-engine.js';
import { isFeasible, isInfeasible, type Knowledge, solutionOf } from './knowledge.js';
import { progressOf, resultOf, type Sides } from './report.js';
import type { Goal, Request } from './request.js';
import { roundingMargin } from './rounding.js';
import type { Outcome, Run } from './run.js';
import { carryOver, isSettled, runExactStage, runQuickStages } from './stages.js';

/** Bounds, heuristics, exact engine, verifier. It blocks its thread until it is done. */
export async function runPipeline(
  request: Request,
  run: Run,
  engine: ChosenEngine = chooseEngine(run.host, request.settings),
): Promise<Outcome> {
  const { goal, ticks, deadline, settings } = request;
  const endsAt = run.startedAt + settings.timeLimit * 1000;
  const limit = deadline === undefined ? Infinity : deadlineInTicks(deadline, ticks.tick);
  const begin = (problem: Problem): Knowledge => {
    const known = runQuickStages(problem, goal, Math.min(limit, problem.horizon), endsAt);
    if (settings.engine === 'auto') return known;
    // An engine that was asked for by name has to reach the verdict by itself.
    return { ...known, lowerBound: 0, obstacle: undefined, isHintOnly: goal === 'check' };
  };
  const isExact = ticks.pessimistic === ticks.optimistic;
  const pessimistic = begin(ticks.pessimistic);
  const optimistic = isExact ? pessimistic : begin(ticks.optimistic);
  const margin = isExact || goal === 'check' ? Infinity : roundingMargin(ticks);
  const sides: Sides = { pessimistic, optimistic, margin };

  const snapshot = (): Result => resultOf(request, sides, run.startedAt);
  const announce = (): void => {
    const seconds = (performance.now() - run.startedAt) / 1000;
    run.onProgress?.(progressOf(request, sides, seconds), snapshot);
  };
  const settle = async (problem: Problem, known: Knowledge, goal: Goal): Promise<boolean> => {
    if (settings.engine === 'auto' && isSettled(goal, known)) return true;
    if (run.effort !== undefined && engine.name === 'ilp') return false;
    // The second side of rounded times would begin with another encoding.
    if (problem !== ticks.pessimistic && performance.now() >= endsAt) return false;
    announce();
    const writeProof = problem === ticks.optimistic ? run.writeProof : undefined;
    const task = {
      backends: run.host,
      problem,
      goal,
      settings,
      endsAt,
      effort: run.effort,
      writeProof,
    };
    await runExactStage(engine, task, known, announce);
    return isSettled(goal, known);
  };

  // The schedule matters most, so its side may use all the time.
  const isFinal = await settle(ticks.pessimistic, pessimistic, goal);
  if (isExact || (goal === 'check' && isFeasible(pessimistic))) {
    return { result: snapshot(), isFinal };
  }
  const solution = solutionOf(pessimistic);
  if (!solution) {
    // With no schedule to show, all that is left to learn is whether there is one.
    const isDecided = await settle(ticks.optimistic, optimistic, 'check');
    return { result: snapshot(), isFinal: (isFinal && isDecided) || isInfeasible(optimistic) };
  }
  const carried = carryOver(solution, ticks.optimistic, optimistic);
  // If rounding shortens this very schedule, a second search could not make it "optimal".
  const isCloseEnough = margin < Infinity && carried.makespan < solution.makespan;
  const isBounded = isCloseEnough || (await settle(ticks.optimistic, optimistic, goal));
  return { result: snapshot(), isFinal: isFinal && isBounded };
}
