import type { Adjacency } from '../model/dag.js';
import type { Distance } from './distances.js';
import type { Jobs, Member } from './jobs.js';

/**
 * How two jobs on one processor can lie to each other. If any schedule exists, one of this kind
 * does: each job is due when the first of its successors, or its latest finish, needs it; is ready
 * when its predecessors and its earliest start allow; and preemptive processors run EDF. So a
 * relation is ruled out here if that schedule cannot have it.
 */
export class Relations {
  constructor(
    private readonly jobs: Jobs,
    private readonly distance: Distance,
    private readonly isPreemptive: boolean,
  ) {}

  /** Whether the edges alone make `i` finish before `j` starts. */
  precedes(i: Member, j: Member): boolean {
    return this.distance(i.job, j.job) >= 0;
  }

  /** Whether `i` can finish before `j` starts. */
  mayBeBefore(i: Member, j: Member): boolean {
    if (this.precedes(j, i) || this.earliestFinish(i) > this.latestStart(j)) return false;
    return !(this.isPreemptive && this.outranks(j, i) && this.isReadyFirst(j, i));
  }

  /** Whether `i` can run wholly while `j` is preempted. */
  mayBeInside(i: Member, j: Member): boolean {
    if (!this.isPreemptive || this.precedes(i, j) || this.precedes(j, i)) return false;
    const { earliestStart, latestFinish } = this.jobs.windows;
    // `j` runs for at least a tick on either side.
    const from = earliestStart[j.job] + 1;
    const to = latestFinish[j.job] - 1;
    const fits =
      j.c >= 2 &&
      from <= this.latestStart(i) &&
      this.earliestFinish(i) <= to &&
      i.c + j.c <= latestFinish[j.job] - earliestStart[j.job];
    return fits && !this.outranks(j, i) && !this.isReadyFirst(i, j);
  }

  private earliestFinish({ job, c }: Member): number {
    const { earliestStart, earliestFinish } = this.jobs.windows;
    return Math.max(earliestFinish[job], earliestStart[job] + c);
  }

  private latestStart({ job, c }: Member): number {
    const { latestStart, latestFinish } = this.jobs.windows;
    return Math.min(latestStart[job], latestFinish[job] - c);
  }

  /** Whether `i` is surely due no later than `j`, and wins a tie by one fixed order of all jobs. */
  private outranks({ job: i }: Member, { job: j }: Member): boolean {
    const { earliestStart, latestFinish } = this.jobs.windows;
    const { outgoing, edgeTo } = this.jobs.problem;
    const tieBreak =
      latestFinish[i] - latestFinish[j] || earliestStart[i] - earliestStart[j] || i - j;
    return (
      tieBreak < 0 && this.edgesOf(outgoing, j).every((edge) => this.leaves(i, edgeTo[edge], edge))
    );
  }

  /** Whether `i` is surely ready no later than `j`. */
  private isReadyFirst({ job: i }: Member, { job: j }: Member): boolean {
    const { earliestStart } = this.jobs.windows;
    const { incoming, edgeFrom } = this.jobs.problem;
    return (
      earliestStart[i] <= earliestStart[j] &&
      this.edgesOf(incoming, i).every((edge) => this.leaves(edgeFrom[edge], j, edge))
    );
  }

  /** Whether at least the longest wait of `edge` lies between the jobs `from` and `to`. */
  private leaves(from: number, to: number, edge: number): boolean {
    const { earliestStart, latestFinish } = this.jobs.windows;
    const { edgeDelay, edgeTransfer } = this.jobs.problem;
    const gap = Math.max(this.distance(from, to), earliestStart[to] - latestFinish[from]);
    return gap >= edgeDelay[edge] + edgeTransfer[edge];
  }

  private edgesOf({ first, items }: Adjacency, job: number): number[] {
    return items.slice(first[job], first[job + 1]);
  }
}
