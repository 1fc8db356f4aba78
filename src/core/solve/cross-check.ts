import type { Backends } from '../engines/backends.js';
import { DaglineError } from '../model/errors.js';
import type { Settings } from '../model/options.js';
import type { Result } from '../model/result.js';
import { fromTicks } from '../model/ticks.js';
import { UNCONFIRMED_ILP } from './choose-engine.js';
import { runPipeline } from './pipeline.js';
import type { Request } from './request.js';
import type { Run } from './run.js';

/** Fails before the solve if it is plain already that only one engine will be there to ask. */
export function requireSecondEngine(backends: Backends, { engine }: Settings): void {
  const absence = engine === 'ilp' && backends.absenceOf('search');
  if (!absence) return;
  const need = "Cross-checking the ILP's verdict needs the search engine";
  throw new DaglineError('UNAVAILABLE', `${need}, but ${absence.cause}. ${absence.remedy}`);
}

/**
 * Asks an engine that had no part in the verdict for a schedule that ends by `claim` ticks, in the
 * time that is left. Notes its answer in `result`, or throws if it finds one.
 */
export async function crossCheck(
  request: Request,
  run: Run,
  result: Result,
  claim: number,
): Promise<void> {
  const engine = secondEngine(run.host, result);
  // The search has confirmed the ILP's bound already, and took nothing from it but the question.
  const isConfirmed = request.settings.engine === 'ilp' && engine === 'search' && claim >= 0;
  result.crossCheck = { engine, outcome: isConfirmed ? 'agrees' : 'undecided' };
  if (isConfirmed) return;
  // If the second engine overruns the time limit and is killed, the verdict must survive it.
  const seconds = (performance.now() - run.startedAt) / 1000;
  const { lowerBound = 0, makespan } = result;
  run.onProgress?.({ lowerBound, makespan, seconds }, () => result);

  const settings = { ...request.settings, engine };
  // There is no deadline below a makespan of 0, so that question is asked again as it was.
  const question: Request =
    claim < 0
      ? { ...request, settings }
      : { ...request, settings, goal: 'check', deadline: fromTicks(claim, request.ticks.tick) };
  const { host, startedAt, effort } = run;
  // If the search confirmed the ILP's opinion, it would only be agreeing with itself.
  const asked = engine === 'ilp' ? UNCONFIRMED_ILP : undefined;
  const second = (await runPipeline(question, { host, startedAt, effort }, asked)).result;
  if (claim >= 0 && second.status === 'feasible') {
    throw new DaglineError(
      'FAULT',
      `The engines disagree: the verdict "${result.status}" (by ${result.decidedBy}) rules out a ` +
        `schedule that ends at ${second.makespan}, but the ${engine} engine found a valid one.`,
    );
  }
  if (second.solver) result.crossCheck.solver = second.solver;
  if (second.status === 'infeasible' || second.status === 'optimal') {
    result.crossCheck.outcome = 'agrees';
  }
}

/** The search is the faster of the two, so it is asked unless it gave the verdict or is absent. */
function secondEngine(backends: Backends, { decidedBy }: Result): 'search' | 'ilp' {
  return decidedBy === 'search' || backends.absenceOf('search') ? 'ilp' : 'search';
}
