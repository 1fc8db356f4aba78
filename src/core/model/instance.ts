/** `1` and `"1"` are the same name. */
export type Name = string | number;

export interface JobOption {
  processor: Name;
  wcet: number;
}

/** A job has either `wcet` and `processor`, or `options`. */
export interface Job {
  id: Name;
  /** Worst-case execution time. A job of WCET 0 completes the instant it is ready. */
  wcet?: number;
  processor?: Name;
  /** The job runs wholly on one of these, which the solver picks. */
  options?: readonly JobOption[];
  /** The earliest start, counted from time 0. */
  release?: number;
  /** The latest finish, counted from time 0. */
  deadline?: number;
  /** The job has a run every period. `release` and `deadline` describe run 0. */
  period?: number;
  /** All runs, moved back by their whole periods, fit into one interval of the WCET plus this. */
  maxJitter?: number;
  meta?: unknown;
}

export interface EdgeObject {
  from: Name;
  to: Name;
  /** The least time between the end of `from` and the start of `to`. */
  delay?: number;
  /** Added to the delay if the two jobs run on different processors. */
  transfer?: number;
}

/** The list form is `[from, to]`. It is no tuple type, so that instances need no `as const`. */
export type Edge = readonly Name[] | EdgeObject;

export interface Processor {
  id: Name;
  /** True unless stated. */
  preemptive?: boolean;
}

/** Data flows along these jobs, of any rates. It orders nothing: each run reads the latest value. */
export interface Chain {
  id: Name;
  jobs: readonly Name[];
  /** The most time from the first job's read to the end of a run of the last that uses its data. */
  maxAge?: number;
  /** The most time from an event to the end of the first run of the last job that knows of it. */
  maxReaction?: number;
}

/** A DAG of jobs as users write it. All times are decimals in one unit. */
export interface Instance {
  $schema?: string;
  version?: number;
  name?: string;
  /** Only labels output. */
  unit?: string;
  /** The end-to-end deadline. */
  deadline?: number;
  /** For the jobs that get none of their own or through their edges. */
  period?: number;
  processors?: readonly Processor[];
  jobs: readonly Job[];
  edges?: readonly Edge[];
  chains?: readonly Chain[];
  meta?: unknown;
}

/** Whether the instance asks for a table that repeats, and not for one schedule. */
export function isPeriodic({ period, jobs }: Instance): boolean {
  return period !== undefined || jobs.some((job) => job.period !== undefined);
}

export function edgeObject(edge: Edge): EdgeObject {
  return 'from' in edge ? edge : { from: edge[0], to: edge[1] };
}
