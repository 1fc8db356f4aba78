import { OutOfTime, timeCheckFor } from '../ilp/check-time.js';
import { coarsen } from '../ilp/coarsen.js';
import { formulate } from '../ilp/formulate.js';
import { MatrixBuilder } from '../ilp/matrix.js';
import { forbid, readSolution } from '../ilp/read-solution.js';
import { dispatch, meetsDeadlines, type Timetable } from '../schedule/dispatch.js';
import type { Task } from './engine.js';
import type { MilpSettings, MilpSolver } from './milp.js';

export type Decision =
  | { readonly status: 'feasible'; readonly timetable: Timetable }
  | { readonly status: 'infeasible' | 'stopped' };

/**
 * Asks the solver whether a schedule ends by `limit`. If it fails, or gives an answer that is known
 * to be wrong, it has a second attempt with another seed. Throws if that fails too.
 */
export function decide(task: Task, solve: MilpSolver, limit: number, nodes: number): Decision {
  for (let retries = 0; ; retries++) {
    try {
      return attempt(task, solve, limit, { nodes, seed: task.settings.seed + retries });
    } catch (error) {
      if (error instanceof OutOfTime) return { status: 'stopped' };
      if (retries > 0) throw error;
    }
  }
}

/**
 * The solver sees a relaxation in small numbers, so its "infeasible" holds for the exact times too.
 * A solution that misses a deadline in exact times is forbidden, and the solver is asked again.
 */
function attempt(
  { problem, hint, settings, endsAt }: Task,
  solve: MilpSolver,
  limit: number,
  milpSettings: Omit<MilpSettings, 'seconds'>,
): Decision {
  const rows = new MatrixBuilder(false, timeCheckFor(endsAt));
  const ilp = formulate(problem, limit, settings.formulation, rows);
  const forbidden = new Set<string>();
  for (;;) {
    const matrix = coarsen(rows.matrix());
    const seconds = (endsAt - performance.now()) / 1000;
    if (seconds <= 0) return { status: 'stopped' };
    const answer = solve(matrix, { ...milpSettings, seconds });
    if (
      answer.status === 'infeasible' &&
      meetsDeadlines(dispatch(problem, hint.order, hint.option), limit)
    ) {
      throw new Error('it ruled out a schedule that exists');
    }
    if (answer.status !== 'feasible') return answer;

    const { plan, conflict } = readSolution(ilp, answer.values);
    const timetable = plan && dispatch(problem, plan.order, plan.option);
    if (timetable && meetsDeadlines(timetable, limit)) return { status: 'feasible', timetable };
    if (!conflict || forbidden.has(conflict.join(';'))) {
      throw new Error('its solution does not hold in exact arithmetic');
    }
    forbidden.add(conflict.join(';'));
    forbid(ilp, conflict);
  }
}
