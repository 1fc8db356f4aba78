/** Keeps both the splices within a block and the walk across blocks short. */
const MAX_GAPS_PER_BLOCK = 256;

/** The index of the first of the rising `times` that is after `time`, or else of the last. */
function firstAfter(times: readonly number[], time: number): number {
  let low = 0;
  let high = times.length - 1;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (times[middle] > time) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** A run of consecutive gaps. */
class Block {
  /** The result of `room`, until the gaps change. */
  private knownRoom?: number;

  constructor(
    readonly starts: number[],
    readonly ends: number[],
  ) {}

  /** The most work that one job can do here. */
  room(preemptive: boolean): number {
    return (this.knownRoom ??= this.starts.reduce((room, start, gap) => {
      const length = this.ends[gap] - start;
      return preemptive ? room + length : Math.max(room, length);
    }, 0));
  }

  /** Removes the free time between `from` and `to`, of which there is some, and appends it. */
  take(from: number, to: number, stretches?: number[]): void {
    const { starts, ends } = this;
    this.knownRoom = undefined;
    const first = firstAfter(ends, from);
    let last = first;
    while (last + 1 < starts.length && starts[last + 1] < to) last++;
    for (let gap = first; stretches && gap <= last; gap++) {
      stretches.push(Math.max(from, starts[gap]), Math.min(to, ends[gap]));
    }

    const leavesHead = starts[first] < from;
    const leavesTail = to < ends[last];
    if (leavesHead && leavesTail && first === last) {
      insert(starts, first + 1, to);
      insert(ends, first, from);
      return;
    }
    if (leavesHead) ends[first] = from;
    if (leavesTail) starts[last] = to;
    const usedUpFrom = leavesHead ? first + 1 : first;
    const usedUpTo = leavesTail ? last : last + 1;
    if (usedUpTo > usedUpFrom) {
      remove(starts, usedUpFrom, usedUpTo - usedUpFrom);
      remove(ends, usedUpFrom, usedUpTo - usedUpFrom);
    }
  }

  append(start: number, end: number): void {
    this.knownRoom = undefined;
    this.starts.push(start);
    this.ends.push(end);
  }

  splitOffLaterHalf(): Block {
    const half = this.starts.length >> 1;
    return new Block(this.starts.splice(half), this.ends.splice(half));
  }

  get end(): number {
    return this.ends[this.ends.length - 1];
  }
}

/** Most insertions are near the end, where this is several times as fast as `splice`. */
function insert(times: number[], at: number, time: number): void {
  for (let index = times.length; index > at; index--) times[index] = times[index - 1];
  times[at] = time;
}

function remove(times: number[], at: number, count: number): void {
  for (let index = at + count; index < times.length; index++) times[index - count] = times[index];
  for (let left = count; left > 0; left--) times.pop();
}

/** The time that one processor still has free: sorted gaps, and all from `busyUntil` on. */
export class IdleTime {
  private readonly blocks: Block[] = [];
  private readonly blockEnds: number[] = [];
  private busyUntil = 0;
  /** No gap ends later. Most jobs are ready only after that, and need no look at the gaps. */
  private gapsUntil = 0;

  constructor(private readonly preemptive: boolean) {}

  /** When `work`, more than 0, would be done if it took the first free time from `ready` on. */
  finishOf(ready: number, work: number): number {
    return ready < this.gapsUntil
      ? this.finishAmongGaps(ready, work)
      : Math.max(ready, this.busyUntil) + work;
  }

  /** Takes the time that `finishOf` found, and appends the start and end of each stretch. */
  take(ready: number, work: number, finish: number, stretches?: number[]): void {
    const from = this.preemptive ? ready : finish - work;
    if (from < this.gapsUntil) this.takeGaps(from, finish, stretches);
    if (finish <= this.busyUntil) return;
    if (from > this.busyUntil) this.addGap(this.busyUntil, from);
    stretches?.push(Math.max(from, this.busyUntil), finish);
    this.busyUntil = finish;
  }

  private finishAmongGaps(ready: number, work: number): number {
    const { blocks, preemptive } = this;
    let left = work;
    for (let index = firstAfter(this.blockEnds, ready); index < blocks.length; index++) {
      const block = blocks[index];
      const { starts, ends } = block;
      if (index < blocks.length - 1 && starts[0] >= ready && block.room(preemptive) < left) {
        if (preemptive) left -= block.room(preemptive);
        continue;
      }
      for (let gap = firstAfter(ends, ready); gap < ends.length; gap++) {
        const start = Math.max(ready, starts[gap]);
        if (start + left <= ends[gap]) return start + left;
        if (preemptive) left -= ends[gap] - start;
      }
    }
    return this.busyUntil + left;
  }

  private takeGaps(from: number, to: number, stretches?: number[]): void {
    const { blocks, blockEnds } = this;
    let index = firstAfter(blockEnds, from);
    while (index < blocks.length && blocks[index].starts[0] < to) {
      const block = blocks[index];
      block.take(from, to, stretches);
      if (block.starts.length === 0) {
        blocks.splice(index, 1);
        blockEnds.splice(index, 1);
      } else if (block.starts.length > MAX_GAPS_PER_BLOCK) {
        blocks.splice(index + 1, 0, block.splitOffLaterHalf());
        blockEnds.splice(index, 0, block.end);
        // A block grows only when the work lies within one gap, so all of it is taken.
        return;
      } else blockEnds[index++] = block.end;
    }
    this.gapsUntil = blocks.length > 0 ? blockEnds[blocks.length - 1] : 0;
  }

  private addGap(start: number, end: number): void {
    const { blocks } = this;
    if (blocks.length === 0 || blocks[blocks.length - 1].starts.length >= MAX_GAPS_PER_BLOCK) {
      blocks.push(new Block([], []));
    }
    blocks[blocks.length - 1].append(start, end);
    this.blockEnds[blocks.length - 1] = this.gapsUntil = end;
  }
}
