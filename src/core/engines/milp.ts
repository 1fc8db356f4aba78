import type { Matrix } from '../ilp/matrix.js';

export interface MilpSettings {
  readonly seconds: number;
  /** The most branch-and-bound nodes. Unlike the clock, this stops every run at the same place. */
  readonly nodes: number;
  readonly seed: number;
}

export type MilpAnswer =
  | { readonly status: 'feasible'; readonly values: Float64Array }
  | { readonly status: 'infeasible' | 'stopped' };

/** Looks for any solution, and blocks meanwhile. Throws if it gives up for any reason but a limit. */
export type MilpSolver = (matrix: Matrix, settings: MilpSettings) => MilpAnswer;

export type HighsOptions = Record<string, string | number | boolean>;

/** A solver as it is compiled: its settings fit C's types, and HiGHS takes them as options. */
export type CompiledMilp = (
  matrix: Matrix,
  settings: MilpSettings & { highsOptions: HighsOptions },
) => MilpAnswer;

const MAX_INT = 2 ** 31 - 2;
const MAX_SECONDS = 1e9;

export function milpSolverOf(solve: CompiledMilp): MilpSolver {
  return (matrix, { seconds, nodes, seed }) => {
    const settings = {
      seconds: Math.min(seconds, MAX_SECONDS),
      nodes: Math.min(nodes, MAX_INT),
      seed: seed % MAX_INT,
    };
    const highsOptions = highsOptionsOf(settings);
    const startedAt = performance.now();
    const answer = solve(matrix, { ...settings, highsOptions });
    // A relaxation that was cut short can pass for one without a solution.
    const ranOut = performance.now() - startedAt >= 1000 * seconds;
    return answer.status === 'infeasible' && ranOut ? { status: 'stopped' } : answer;
  };
}

function highsOptionsOf({ seconds, nodes, seed }: MilpSettings): HighsOptions {
  return {
    output_flag: false,
    time_limit: seconds,
    mip_max_nodes: nodes,
    random_seed: seed,
    // Presolve refutes some feasible models of ours.
    presolve: 'off',
    // It costs more than most of these models take to solve, and seldom finds a schedule.
    mip_heuristic_run_feasibility_jump: false,
  };
}
