/** One uninterrupted stretch of a job's execution. A job of WCET 0 has one, with no length. */
export interface Stretch {
  job: string;
  processor: string;
  start: number;
  end: number;
  /** In the table of a periodic instance: which run of the job this is, counted from 0. */
  run?: number;
}

export type Latency = 'age' | 'reaction';

/** The worst latencies of a chain, over all runs of the endlessly repeated table. */
export interface ChainLatencies {
  id: string;
  age: number;
  reaction: number;
}

export type ReasonKind =
  /** Infeasible: the jobs of one path take too long in a row. */
  | 'path'
  /** Infeasible: an interval holds more work than its processors can do. */
  | 'overload'
  /** Infeasible: an exact engine ruled out every schedule. */
  | 'exhausted'
  /** Unknown: the time limit was reached. */
  | 'time-limit'
  /** Unknown: the `interrupt` signal fired. */
  | 'interrupted'
  /** Unknown: the answer hangs on digits that do not fit the ticks or a solver's tolerances. */
  | 'precision'
  /** Unknown: the model would not fit in memory. */
  | 'too-large'
  /** Unknown: the solver crashed, ran out of memory or gave an answer that does not hold. */
  | 'solver-failed';

export interface Reason {
  kind: ReasonKind;
  /** One sentence. */
  message: string;
  jobs?: string[];
  processor?: string;
  interval?: [start: number, end: number];
}

export type Stage = 'bounds' | 'heuristic' | 'search' | 'ilp';
export type SolverName = 'highs' | 'cbc' | 'wasm';

export interface Result {
  /** Only `minimize` says `optimal`; there `feasible` means not proved best. */
  status: 'feasible' | 'infeasible' | 'unknown' | 'optimal';
  /** The end-to-end deadline that `check` judged by. */
  deadline?: number;
  /** When `schedule` ends. A periodic table has none. */
  makespan?: number;
  /**
   * No schedule ends earlier, or no table has less of the latency in `minimized`. Absent if the
   * jobs' own deadlines rule out every schedule.
   */
  lowerBound?: number;
  /** From `minimize`: (makespan − lowerBound) / makespan, or the same for the latency. */
  gap?: number;
  /** Present exactly if the status is `feasible` or `optimal`; sorted by start. */
  schedule?: Stretch[];
  /**
   * Per processor, highest first. Dispatching by them meets the same deadlines, also when jobs run
   * short. For a processor in `keepOrder` the list is an order to keep instead.
   */
  priorities?: Record<string, string[]>;
  /** The non-preemptive processors: each waits for its next job even while a later one is ready. */
  keepOrder?: string[];
  /** The processor of every job; present if some job has `options`. */
  assignment?: Record<string, string>;
  /** Of a periodic instance: `schedule` is a table that repeats after this long. */
  hyperperiod?: number;
  /** For each chain of a periodic instance, in this table. */
  chains?: ChainLatencies[];
  /** From `minimize` on a periodic instance: the one limit that it ignored, and made least. */
  minimized?: { chain: string; latency: Latency };
  /** For `infeasible` and `unknown`, and for a `feasible` from `minimize` whose engine failed. */
  reason?: Reason;
  /** The stage that gave the verdict. Absent for `unknown`. */
  decidedBy?: Stage;
  /** The ILP solver that ran. */
  solver?: SolverName;
  /** Only in stored results of earlier releases: the search confirms all that an ILP solver claims. */
  floatingPoint?: boolean;
  /** The file that a proof was written to. */
  proof?: string;
  /** What the second engine said, under `crossCheck`. */
  crossCheck?: { engine: 'search' | 'ilp'; solver?: SolverName; outcome: 'agrees' | 'undecided' };
  /** Present if the instance's digits did not fit: times were rounded to multiples of this. */
  resolution?: number;
  unit?: string;
  seconds: number;
}

export interface Progress {
  lowerBound: number;
  /** Of the best schedule so far that meets the jobs' own deadlines. */
  makespan?: number;
  /** For a periodic instance, in place of `makespan`: the least latency so far. */
  latency?: number;
  seconds: number;
}
