import { hasChoices } from '../model/dag.js';
import { DaglineError } from '../model/errors.js';
import type { Progress, Result, Stretch } from '../model/result.js';
import { fromTicks } from '../model/ticks.js';
import { TIME_LIMIT } from '../solve/reasons.js';
import { checkTable } from '../verify/table/check-table.js';
import { type Findings, isOptimal, type Solution } from './findings.js';
import { NO_TABLE } from './obstacles.js';
import type { PeriodicRequest } from './request.js';
import { lastUpTo } from './table.js';

export function progressOf(
  { objective }: PeriodicRequest,
  { best, lowerBound, ticks }: Findings,
  seconds: number,
): Progress {
  const progress: Progress = { lowerBound: fromTicks(lowerBound, ticks.tick), seconds };
  if (best && objective) progress.latency = fromTicks(best.latency, best.tick);
  return progress;
}

/** The result that the findings so far support. A table in it has passed the verifier. */
export function resultOf(
  request: PeriodicRequest,
  known: Findings | undefined,
  startedAt: number,
): Result {
  const { periodic, objective, deadline, unit } = request;
  const result: Result = { status: 'unknown', seconds: 0, hyperperiod: periodic.hyperperiod };
  if (deadline !== undefined) result.deadline = deadline;
  if (unit !== undefined) result.unit = unit;
  if (objective)
    result.minimized = { chain: periodic.chains[objective.chain].id, latency: objective.latency };
  if (known) addFindings(result, request, known);
  if (result.status === 'unknown') result.reason = { ...(known?.failure ?? TIME_LIMIT) };
  result.seconds = (performance.now() - startedAt) / 1000;
  return result;
}

function addFindings(result: Result, request: PeriodicRequest, known: Findings): void {
  const { best, ticks, lowerBound } = known;
  if (ticks.pessimistic !== ticks.optimistic) result.resolution = fromTicks(1, ticks.tick);
  if (known.isInfeasible) {
    result.status = 'infeasible';
    result.reason = known.obstacle?.reason ?? {
      kind: 'exhausted',
      message: `${NO_TABLE} that meets all deadlines and limits.`,
    };
    result.decidedBy = known.boundBy;
    return;
  }
  if (request.objective) result.lowerBound = fromTicks(lowerBound, ticks.tick);
  if (!best) return;
  const isBest = request.objective !== undefined && isOptimal(known);
  result.status = isBest ? 'optimal' : 'feasible';
  if (request.objective) result.gap = isBest ? 0 : (best.latency - lowerBound) / best.latency;
  result.decidedBy = isBest && known.boundBy === 'search' ? 'search' : best.by;
  addTable(result, request, best);
}

function addTable(
  result: Result,
  { periodic, deadline }: PeriodicRequest,
  solution: Solution,
): void {
  const { jobIds, processorIds, optionProcessor } = periodic;
  const processors = solution.table.option.map((option) => processorIds[optionProcessor[option]]);
  const schedule = stretchesOf(solution, processors);
  const { hyperperiod, resolution, minimized } = result;
  const { violations, chains } = checkTable(periodic, {
    schedule,
    deadline,
    hyperperiod,
    resolution,
    ignored: minimized,
  });
  if (violations.length > 0) {
    throw new DaglineError('FAULT', `A table failed verification: ${violations[0].message}`);
  }
  const verified =
    minimized && chains.find(({ id }) => id === minimized.chain)?.[minimized.latency];
  if (
    minimized &&
    (verified !== fromTicks(solution.latency, solution.tick) || verified < result.lowerBound!)
  ) {
    throw new DaglineError(
      'FAULT',
      `A table has the latency ${verified}, against the solver's word.`,
    );
  }
  result.chains = chains;
  if (hasChoices(periodic))
    result.assignment = Object.fromEntries(jobIds.map((id, job) => [id, processors[job]]));
  result.schedule = schedule;
}

function stretchesOf(
  { table: { stretches }, system, tick }: Solution,
  processors: readonly string[],
): Stretch[] {
  const schedule: Stretch[] = [];
  for (let at = 0; at < stretches.length; at += 3) {
    const job = lastUpTo(system.firstRun, stretches[at]);
    schedule.push({
      job: system.jobIds[job],
      processor: processors[job],
      start: fromTicks(stretches[at + 1], tick),
      end: fromTicks(stretches[at + 2], tick),
      run: stretches[at] - system.firstRun[job],
    });
  }
  return schedule.sort((a, b) => a.start - b.start);
}
