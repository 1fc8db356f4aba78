import type { Problem } from '../model/dag.js';
import type { Settings } from '../model/options.js';
import type { Plan } from '../model/plan.js';
import type { Reason, SolverName } from '../model/result.js';
import type { WriteProof } from '../proof/draft.js';
import type { Backends } from './backends.js';

/** What an exact engine is asked. All times but `endsAt` are ticks. */
export interface Task {
  readonly backends: Backends;
  readonly problem: Problem;
  /** Only schedules that end by then count. Finite, and at most the problem's horizon. */
  readonly limit: number;
  /** `check` wants any such schedule, `minimize` the shortest. */
  readonly goal: 'check' | 'minimize';
  /** Already proved, and at most `limit`. */
  readonly lowerBound: number;
  /** A heuristic's best plan, which may miss deadlines. */
  readonly hint: Plan;
  readonly settings: Settings;
  /** When to give up, on the clock of `performance.now()`. */
  readonly endsAt: number;
  /** Gives up after about so many milliseconds' worth of steps, whatever the clock says. */
  readonly effort?: number;
  readonly writeProof?: WriteProof;
  /** Called now and then, from the engine's own call stack, with what it knows so far. */
  readonly onFinding: (finding: Finding) => void;
}

export interface Finding {
  /** No schedule ends earlier. Above the task's limit, this says "infeasible". */
  readonly lowerBound: number;
  /** The best plan found. The pipeline rebuilds and verifies its schedule. */
  readonly plan?: Plan;
  readonly solver?: SolverName;
  /** Set if the search has found a schedule that the ILP ruled out, and has taken over. */
  readonly by?: 'search';
  /** Why the engine stopped short, where there is more to say than that time ran out. */
  readonly failure?: Reason;
}

/** An engine blocks its thread while it works, so all but the briefest runs belong in a pool. */
export type Engine = (task: Task) => Finding | Promise<Finding>;
