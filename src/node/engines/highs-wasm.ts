import type { Highs, ModelData } from 'highs';
import type { Matrix } from '../../core/ilp/matrix.js';
import type { CompiledMilp, HighsOptions, MilpAnswer } from '../../core/engines/milp.js';

let loading: Promise<Highs> | undefined;

/** HiGHS as the npm package `highs` ships it, compiled to WebAssembly. */
export async function loadWasmSolver(): Promise<CompiledMilp> {
  const highs = await (loading ??= load());
  return (matrix, { highsOptions }) => {
    try {
      return solve(highs, matrix, highsOptions);
    } catch (error) {
      // After a trap or a failed allocation the instance's memory cannot be trusted.
      loading = undefined;
      throw error;
    }
  };
}

function load(): Promise<Highs> {
  // Under Yarn's Plug'n'Play a solver's process finds packages with `require` alone.
  const loadHighs = require('highs') as typeof import('highs').default;
  const ignore = (): void => {};
  return loadHighs({ print: ignore, printErr: ignore });
}

function solve(highs: Highs, matrix: Matrix, options: HighsOptions): MilpAnswer {
  const { modelStatus: statuses, solutionStatus } = highs.constants;
  return highs.withModel((model): MilpAnswer => {
    model.options.set(options);
    model.passModel(modelData(matrix));
    const { modelStatus } = model.run();
    if (modelStatus === statuses.empty) return { status: 'feasible', values: new Float64Array() };
    // After a timeout there are values even if there is no solution.
    if (model.info.get('primal_solution_status') === solutionStatus.feasible) {
      return { status: 'feasible', values: model.getSolution().colValue };
    }
    switch (modelStatus) {
      case statuses.infeasible:
      case statuses.unboundedOrInfeasible: // Without an objective nothing is unbounded.
        return { status: 'infeasible' };
      case statuses.timeLimit:
      case statuses.solutionLimit: // The limit on nodes.
        return { status: 'stopped' };
      default:
        throw new Error(`it ended with model status ${modelStatus}`);
    }
  });
}

function modelData(matrix: Matrix): ModelData {
  const size = { numCols: matrix.columnLower.length, numRows: matrix.rowLower.length };
  return {
    ...size,
    colCost: new Float64Array(size.numCols),
    colLower: matrix.columnLower,
    colUpper: matrix.columnUpper,
    rowLower: matrix.rowLower,
    rowUpper: matrix.rowUpper,
    integrality: Int32Array.from(matrix.isInteger),
    matrix: {
      ...size,
      format: 'csr',
      starts: matrix.rowStart,
      indices: matrix.entryColumn,
      values: matrix.entryValue,
    },
  };
}
