import type { Options } from '../model/options.js';
import type { Latency, Reason, Result } from '../model/result.js';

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

/** How far one limit of a chain may be lowered, while all other limits hold. */
export interface ChainSlack extends Figure {
  chain: string;
  latency: Latency;
  limit: number;
  /** The least that the latency is in any table found. */
  least: number;
}

export interface LateJob {
  job: string;
  /** How long after its own deadline, or the end-to-end one, it ends. */
  by: number;
}

/** The three lists after `jobs` are for periodic systems: all limits outside them can be dropped. */
export interface Conflict {
  /** With every other WCET set to zero the instance is still infeasible. */
  jobs: string[];
  /** The jobs whose deadline takes part, be it their own, the instance's or the default one. */
  deadlines?: string[];
  /** The jobs whose `maxJitter` takes part. */
  jitters?: string[];
  chains?: { chain: string; latency: Latency }[];
  /** True if it is feasible once any one of all these is set to zero, or dropped, too. */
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
  /** For `infeasible`: the least time by which all deadlines, together, would have to be later. */
  lateness?: Figure;
  /** A result whose schedule misses no deadline by more than `lateness`. */
  leastLate?: Result;
  /** The jobs that are late in that schedule, the worst first. */
  lateJobs?: LateJob[];
  /** For a `feasible` periodic system: one entry for each limit of each chain. */
  chains?: ChainSlack[];
  /** For `feasible`: how much earlier the deadline may be, or without one, all the jobs' own. */
  slack?: Figure;
  /** For `feasible`: how much each job's WCET alone may grow, in the order of the instance. */
  headroom?: Headroom[];
  /** For `feasible`: by what all WCETs together may be multiplied, to four decimals. */
  factor?: Figure;
  /** The shortest schedule found, whether or not it meets the deadline; or a periodic table. */
  best?: Result;
  /** No longer set: the exact search confirms all that an ILP solver claims. */
  floatingPoint?: boolean;
  unit?: string;
  seconds: number;
}
