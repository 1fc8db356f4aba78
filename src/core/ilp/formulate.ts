import type { Problem } from '../model/dag.js';
import type { Formulation } from '../model/options.js';
import { distancesOf } from './distances.js';
import { figure3Processor } from './figure3.js';
import { type Jobs, type Orders, processorsOf, step1Jobs, step2Edges } from './jobs.js';
import type { MatrixBuilder } from './matrix.js';
import { breakSymmetry } from './symmetry.js';
import { tightProcessor } from './tight.js';
import { givenWindows, narrowWindows } from './windows.js';

export interface Ilp extends Jobs {
  readonly processors: readonly Orders[];
}

/** Adds to `rows` an ILP that has a solution exactly if some schedule ends by `limit`. */
export function formulate(
  problem: Problem,
  limit: number,
  formulation: Formulation,
  rows: MatrixBuilder,
): Ilp {
  const formulateAs = formulation === 'tight' ? formulateTight : formulateFigure3;
  return formulateAs(capTimes(problem, limit + 1), limit, rows);
}

function formulateFigure3(problem: Problem, limit: number, rows: MatrixBuilder): Ilp {
  const jobs = step1Jobs(problem, givenWindows(problem, limit), rows);
  step2Edges(jobs);
  const processors = processorsOf(jobs).map((own) => figure3Processor(jobs, own, limit + 1));
  return { ...jobs, processors };
}

function formulateTight(problem: Problem, limit: number, rows: MatrixBuilder): Ilp {
  const distance = distancesOf(problem, rows.checkTime);
  const windows = narrowWindows(problem, limit, distance, rows.checkTime);
  const jobs = step1Jobs(problem, windows, rows);
  step2Edges(jobs);
  const processors = processorsOf(jobs).map((own) => tightProcessor(jobs, own, distance));
  breakSymmetry(jobs);
  return { ...jobs, processors };
}

/** All times beyond the limit are equally impossible, and the least keeps coefficients small. */
function capTimes(problem: Problem, cap: number): Problem {
  const capped = (times: readonly number[]): number[] => times.map((time) => Math.min(time, cap));
  return {
    ...problem,
    optionWcet: capped(problem.optionWcet),
    release: capped(problem.release),
    edgeDelay: capped(problem.edgeDelay),
    edgeTransfer: capped(problem.edgeTransfer),
  };
}
