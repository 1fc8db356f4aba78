import { lastUpTo } from '../table.js';

/** The time that one processor still has free in every hyperperiod, as sorted gaps of the first. */
export class FreeTime {
  private readonly starts = [0];
  private readonly ends: number[];
  private total: number;

  constructor(
    private readonly hyperperiod: number,
    private readonly preemptive: boolean,
  ) {
    this.ends = [hyperperiod];
    this.total = hyperperiod;
  }

  /** The starts and ends of the first stretches from `ready` on that hold `work`; none if none do. */
  find(ready: number, work: number): number[] {
    const { starts, ends, hyperperiod } = this;
    const stretches: number[] = [];
    if (work > this.total) return stretches;
    let shift = ready - (ready % hyperperiod);
    let left = work;
    for (let gap = lastUpTo(starts, ready - shift), seen = 0; seen <= starts.length + 1; seen++) {
      const start = Math.max(ready, starts[gap] + shift);
      if (!this.preemptive && stretches[stretches.length - 1] !== start)
        [stretches.length, left] = [0, work];
      const end = Math.min(ends[gap] + shift, start + left);
      if (start < end) {
        stretches.push(start, end);
        left -= end - start;
        if (left === 0) return stretches;
      }
      if (++gap === starts.length) [gap, shift] = [0, shift + hyperperiod];
    }
    return [];
  }

  /** Takes one stretch that `find` gave. */
  take(start: number, end: number): void {
    const { starts, ends } = this;
    const from = start % this.hyperperiod;
    const to = from + end - start;
    const gap = lastUpTo(starts, from);
    this.total -= end - start;
    if (starts[gap] < from && to < ends[gap]) {
      starts.splice(gap + 1, 0, to);
      ends.splice(gap, 0, from);
    } else if (starts[gap] < from) ends[gap] = from;
    else if (to < ends[gap]) starts[gap] = to;
    else {
      starts.splice(gap, 1);
      ends.splice(gap, 1);
    }
  }
}
