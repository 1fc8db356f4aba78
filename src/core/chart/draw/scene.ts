/** What a chart shows. It is plain JSON, so that the page can redraw it at any zoom. */
export interface Scene {
  readonly name?: string;
  readonly unit?: string;
  /** One line, such as "Feasible: ends at 7 ms, deadline 7 ms". */
  readonly verdict: string;
  readonly notes: readonly string[];
  readonly deadline?: number;
  /** Where the axis may end: with the last job, or with the hyperperiod. */
  readonly makespan: number;
  readonly lanes: readonly Lane[];
  readonly jobs: readonly SceneJob[];
  /** No two join the same pair of jobs. */
  readonly edges: readonly SceneEdge[];
  /** Where the conflict needs more time than one processor has. */
  readonly overload?: Span & { readonly lane: number };
  /** For a periodic instance. Each of `jobs` is then a run, and those of one job are in a row. */
  readonly table?: SceneTable;
  /** For a periodic instance without a table: each lane's load, in per cent. */
  readonly loads?: readonly number[];
}

export interface SceneTable {
  readonly hyperperiod: number;
  /** Each period once, rising. */
  readonly periods: readonly number[];
  readonly paths: readonly ChainPath[];
  /** Which of the paths is drawn. */
  traced: number;
}

/** The runs by which a chain has its worst age or reaction. */
export interface ChainPath {
  readonly chain: string;
  readonly latency: string;
  readonly value: number;
  readonly limit?: number;
  /** The read that the latency counts from. */
  readonly from: number;
  /** For each job of the chain: one of the scene's jobs, and the hyperperiod that it starts in. */
  readonly steps: readonly { readonly job: number; readonly lap: number }[];
}

export interface Span {
  readonly start: number;
  readonly end: number;
}

export interface Lane {
  readonly id: string;
  readonly preemptive: boolean;
}

/** One stretch of a job's execution. Its length is exact, which `end - start` is not. */
export interface Piece extends Span {
  readonly length: number;
}

export interface SceneJob extends Span {
  readonly id: string;
  readonly lane: number;
  readonly wcet: number;
  readonly pieces: readonly Piece[];
  readonly release: number;
  /** The job's own deadline. */
  readonly deadline?: number;
  /** Counted from 1: its priority, or its place in the order of a non-preemptive processor. */
  readonly rank?: number;
  /** The options that the solver did not choose. */
  readonly alternatives: readonly { readonly lane: number; readonly wcet: number }[];
  readonly inConflict: boolean;
  /**
   * A run's times are wrapped into the hyperperiod, so it may end before it starts. Its `release`
   * and `deadline` are those of run 0.
   */
  readonly run?: Run;
}

export interface Run {
  readonly index: number;
  /** Its place among the table's `periods`. */
  readonly rate: number;
  /** By how many hyperperiods its start was moved back. */
  readonly lap: number;
}

export interface SceneEdge {
  readonly from: number;
  readonly to: number;
  /** The delay, plus the transfer if the ends run on different processors. */
  readonly lag: number;
}

/** The earlier of the job's own deadline and the end-to-end one. A table marks no run as late. */
export function dueTime(scene: Scene, job: SceneJob): number {
  if (job.run) return Infinity;
  return Math.min(job.deadline ?? Infinity, scene.deadline ?? Infinity);
}

export function isLate(scene: Scene, job: SceneJob): boolean {
  return job.end > dueTime(scene, job);
}

export function tracedPath({ table }: Scene): ChainPath | undefined {
  return table?.paths.at(table.traced);
}

export function withUnit(time: number, unit: string | undefined): string {
  return unit ? `${time} ${unit}` : `${time}`;
}

export function edgesAt(scene: Scene, job: number): SceneEdge[] {
  return scene.edges.filter(({ from, to }) => from === job || to === job);
}

/** An overload is a matter of work alone, so the edges between its jobs are no part of it. */
export function isConflictEdge({ jobs, overload }: Scene, { from, to }: SceneEdge): boolean {
  return !overload && jobs[from].inConflict && jobs[to].inConflict;
}
