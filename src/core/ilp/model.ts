import { DaglineError } from '../model/errors.js';
import { indexInstance } from '../model/index-instance.js';
import type { Instance } from '../model/instance.js';
import { type Formulation, OPTION_RULES, validateOptions } from '../model/options.js';
import { deadlineInTicks, fromTicks, toTicks } from '../model/ticks.js';
import { formulate, type Ilp } from './formulate.js';
import { columnOf, type Matrix, MatrixBuilder, type Variable } from './matrix.js';
import { whyTooLarge } from './size.js';

export interface ModelOptions {
  /** Replaces the instance's end-to-end deadline. With neither, the makespan is minimised. */
  deadline?: number;
  formulation?: Formulation;
}

/** An instance's ILP: minimise `objective`·x under the constraints of the matrix. */
export interface IlpModel extends Matrix {
  readonly formulation: Formulation;
  /** All zero if there is a deadline, since any solution then meets it. */
  readonly objective: Float64Array;
  /** Such as `s_1` and `x_1_2`. They count jobs and processors from 1, and hold no user's text. */
  readonly columnNames: readonly string[];
  readonly rowNames: readonly string[];
  /** The ids that those numbers stand for. */
  readonly jobIds: readonly string[];
  readonly processorIds: readonly string[];
  /** Times in the model are counts of this many of the instance's units. */
  readonly tick: number;
  /** False if the digits did not fit, so that times were rounded against the schedule. */
  readonly isExact: boolean;
}

export const MODEL_RULES = {
  deadline: OPTION_RULES.deadline,
  formulation: OPTION_RULES.formulation,
};

/** Measured by a solver's needs. The text of a larger model might not fit in a string. */
const MAX_BYTES = 2 * 2 ** 30;

/** Builds the ILP of an instance. Throws a `DaglineError` on bad input, or if it is too large. */
export function buildModel(instance: Instance, options: ModelOptions = {}): IlpModel {
  validateOptions(options, MODEL_RULES);
  const { tick, pessimistic: problem, optimistic } = toTicks(indexInstance(instance, 'The ILP'));
  const { deadline = instance.deadline, formulation = 'tight' } = options;
  const refusal = whyTooLarge(problem, formulation, MAX_BYTES);
  if (refusal) throw new DaglineError('TOO_LARGE', refusal);

  const limit = Math.min(problem.horizon, deadlineInTicks(deadline ?? Infinity, tick));
  const rows = new MatrixBuilder(true);
  const ilp = formulate(problem, limit, formulation, rows);
  // The file formats cannot hold a model without columns and rows.
  const hasMakespan = deadline === undefined || problem.jobIds.length === 0;
  const makespan = hasMakespan ? addMakespan(ilp, limit) : undefined;
  const objective = new Float64Array(rows.columnNames.length);
  if (makespan !== undefined && deadline === undefined) objective[columnOf(makespan)] = 1;
  return {
    ...rows.matrix(),
    formulation,
    objective,
    columnNames: rows.columnNames,
    rowNames: rows.rowNames,
    jobIds: problem.jobIds,
    processorIds: problem.processorIds,
    tick: fromTicks(1, tick),
    isExact: problem === optimistic,
  };
}

function addMakespan({ rows, f }: Ilp, limit: number): Variable {
  const makespan = rows.time(0, limit, 'makespan');
  f.forEach((finish, job) =>
    rows
      .add(1, makespan)
      .add(-1, finish)
      .atLeast(0, `ends_${job + 1}`),
  );
  if (f.length === 0) rows.add(1, makespan).atLeast(0, 'ends');
  return makespan;
}
