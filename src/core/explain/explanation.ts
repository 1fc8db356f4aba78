import type { Options } from '../model/options.js';
import type { Reason, Result } from '../model/result.js';

/** The time limit is for the whole explanation. */
export type ExplainOptions = Omit<
  Options,
  'proof' | 'crossCheck' | 'onProgress' | 'chain' | 'latency'
>;

export interface Figure {
  /** Always on the safe side: the deadlines can be met with it. JSON has `null` for `Infinity`. */
  value: number;
  /** False if it is only a bound, and the true figure may be better. */
  exact: boolean;
}

export interface Headroom extends Figure {
  job: string;
}

export interface Conflict {
  /** With every other WCET set to zero the instance is still infeasible. */
  jobs: string[];
  /** True if it is feasible once any one of these is set to zero too. */
  minimal: boolean;
}

export interface Explanation {
  status: 'feasible' | 'infeasible' | 'unknown';
  /** All that follows, in plain words. */
  sentences: string[];
  /** The end-to-end deadline that was judged by. */
  deadline?: number;
  /** For `infeasible` and `unknown`, as `check` gives it. */
  reason?: Reason;
  /** The least makespan; `Infinity` if the jobs' own deadlines rule out every schedule. */
  tightestDeadline?: Figure;
  /** For `infeasible`. */
  conflict?: Conflict;
  /** For `feasible`: how much earlier the deadline may be, or without one, all the jobs' own. */
  slack?: Figure;
  /** For `feasible`: how much each job's WCET alone may grow, in the order of the instance. */
  headroom?: Headroom[];
  /** For `feasible`: by what all WCETs together may be multiplied, to four decimals. */
  factor?: Figure;
  /** The result with the shortest schedule that was found, whether or not it meets the deadline. */
  best?: Result;
  /** True if some of this rests on an ILP solver's floating point. */
  floatingPoint?: boolean;
  unit?: string;
  seconds: number;
}
