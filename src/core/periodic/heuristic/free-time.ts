import { Gaps } from './gaps.js';

/** The time that one processor still has free in every hyperperiod, as the gaps of the first. */
export class FreeTime {
  private readonly gaps = new Gaps();
  private total: number;
  /** The least work that has found no room. Gaps only shrink, so it need not be sought again. */
  private tooLong = Infinity;

  constructor(
    private readonly hyperperiod: number,
    private readonly preemptive: boolean,
  ) {
    this.gaps.insert(0, 0, hyperperiod);
    this.total = hyperperiod;
  }

  /** The starts and ends of the first stretches from `ready` on that hold `work`; none if none do. */
  find(ready: number, work: number): number[] {
    const { gaps, hyperperiod } = this;
    const stretches: number[] = [];
    if (work > this.total || work >= this.tooLong) return stretches;
    let shift = ready - (ready % hyperperiod);
    let left = work;
    for (let gap = gaps.lastUpTo(ready - shift), seen = 0; seen <= gaps.count + 1; seen++) {
      const start = Math.max(ready, gaps.start(gap) + shift);
      if (!this.preemptive && stretches[stretches.length - 1] !== start)
        [stretches.length, left] = [0, work];
      const end = Math.min(gaps.end(gap) + shift, start + left);
      if (start < end) {
        stretches.push(start, end);
        left -= end - start;
        if (left === 0) return stretches;
      }
      if (++gap === gaps.count) [gap, shift] = [0, shift + hyperperiod];
    }
    this.tooLong = work;
    return [];
  }

  /** Takes one stretch that `find` gave. */
  take(start: number, end: number): void {
    const { gaps } = this;
    const from = start % this.hyperperiod;
    const to = from + end - start;
    const gap = gaps.lastUpTo(from);
    const [first, last] = [gaps.start(gap), gaps.end(gap)];
    this.total -= end - start;
    if (first < from) {
      gaps.set(gap, first, from);
      if (to < last) gaps.insert(gap + 1, to, last);
    } else if (to < last) gaps.set(gap, to, last);
    else gaps.remove(gap);
  }
}
