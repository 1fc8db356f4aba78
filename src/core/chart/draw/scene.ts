/** What a chart shows. It is plain JSON, so that the page can redraw it at any zoom. */
export interface Scene {
  readonly name?: string;
  readonly unit?: string;
  /** One line, such as "Feasible: ends at 7 ms, deadline 7 ms". */
  readonly verdict: string;
  readonly notes: readonly string[];
  readonly deadline?: number;
  readonly makespan: number;
  readonly lanes: readonly Lane[];
  readonly jobs: readonly SceneJob[];
  /** No two join the same pair of jobs. */
  readonly edges: readonly SceneEdge[];
  /** Where the conflict needs more time than one processor has. */
  readonly overload?: Span & { readonly lane: number };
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
}

export interface SceneEdge {
  readonly from: number;
  readonly to: number;
  /** The delay, plus the transfer if the ends run on different processors. */
  readonly lag: number;
}

/** The earlier of the job's own deadline and the end-to-end one. */
export function dueTime(scene: Scene, job: SceneJob): number {
  return Math.min(job.deadline ?? Infinity, scene.deadline ?? Infinity);
}

export function isLate(scene: Scene, job: SceneJob): boolean {
  return job.end > dueTime(scene, job);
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
