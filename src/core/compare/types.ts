import type { Instance, Name } from '../model/instance.js';
import type { Options } from '../model/options.js';
import type { Result } from '../model/result.js';

/** Job ids, highest first: one list for all processors, or one list for each. */
export type Priorities = readonly Name[] | Readonly<Record<string, readonly Name[]>>;

type Schedule = readonly { job: Name; processor: Name; start: number; end: number }[];

/** Priorities or a schedule, bare or under the keys that they have in a `Result`. */
export type HeuristicAnswer =
  | Priorities
  | Schedule
  | { priorities?: Priorities; keepOrder?: readonly Name[]; schedule?: Schedule };

/** It gets a copy of the instance, which it may change. */
export type Heuristic = (instance: Instance) => HeuristicAnswer | Promise<HeuristicAnswer>;

export interface CompareOptions extends Omit<
  Options,
  'proof' | 'interrupt' | 'onProgress' | 'chain' | 'latency'
> {
  /** Your own heuristics by name, to run beside the built-in ones. */
  heuristics?: Readonly<Record<string, Heuristic>>;
  /** How many cores to keep busy at most; all by default. */
  concurrency?: number;
  onProgress?: (progress: { done: number; total: number }) => void;
}

/** What one heuristic made of one instance: a verified schedule, or an `error`. */
export interface HeuristicOutcome {
  /** Whether the schedule meets the end-to-end deadline and the jobs' own. */
  scheduled: boolean;
  /** Absent if the schedule misses a job's own deadline, as it cannot be set against the optimum. */
  makespan?: number;
  /** Why there is no schedule: the heuristic threw, or its answer does not hold. */
  error?: string;
}

export interface ComparedInstance extends Pick<Result, 'status' | 'makespan' | 'lowerBound'> {
  /** The instance's own, or else its place in the input, such as `#3`. */
  name: string;
  deadline?: number;
  /** The longer of the longest path and the heaviest load. Tightness is this ÷ the deadline. */
  simpleBound: number;
  /** False if the optimum is open by more than the rounding of times that have too many digits. */
  proved: boolean;
  outcomes: Record<string, HeuristicOutcome>;
}

/** Of makespans. They are `null` if no instance gave one. */
export interface Ratios {
  meanRatio: number | null;
  worstRatio: number | null;
  worstInstance: string | null;
}

/** Shares run from 0 to 1, and are `null` where there is nothing to take a share of. */
export interface HeuristicSummary extends Ratios {
  name: string;
  /** How many of the feasible instances it schedules. */
  scheduled: number;
  scheduledShare: number | null;
  /** How often it reaches a proved optimum. */
  optimal: number;
  optimalShare: number | null;
  /** The instances on which it misses a job's own deadline, although some schedule meets them. */
  late: number;
  /** The instances, proved or not, on which it threw or gave an answer that does not hold. */
  failed: number;
  /** On the instances whose optimum is unproved. The ratios are to the lower bound. */
  unproved: Ratios & { scheduled: number };
}

/** The shares of the proved instances that would be scheduled under deadlines of this tightness. */
export interface AcceptancePoint {
  tightness: number;
  optimum: number;
  heuristics: Record<string, number>;
}

export interface Comparison {
  /** `feasible`, `infeasible` and `unproved` add up to `instances`. */
  counts: { instances: number; feasible: number; infeasible: number; unproved: number };
  heuristics: HeuristicSummary[];
  /** By rising tightness; empty if every instance is unproved. */
  acceptance: AcceptancePoint[];
  /** In the order of the input, each with the verdict of `minimize`. */
  instances: ComparedInstance[];
}
