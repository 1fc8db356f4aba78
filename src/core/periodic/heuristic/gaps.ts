/**
 * Disjoint intervals in rising order. Their array has its spare room where the last change was, as
 * a text editor's has: a job's runs are placed from left to right, and so move each gap only once.
 */
export class Gaps {
  count = 0;
  /** A start and an end for each. The spare room lies before the gap numbered `cursor`. */
  private times = new Float64Array(8);
  private cursor = 0;

  start(gap: number): number {
    return this.times[this.placeOf(gap)];
  }

  end(gap: number): number {
    return this.times[this.placeOf(gap) + 1];
  }

  /** The last gap that starts by `time`, or 0. */
  lastUpTo(time: number): number {
    let low = 0;
    let high = this.count - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.start(middle) <= time) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  set(gap: number, start: number, end: number): void {
    const place = this.placeOf(gap);
    this.times[place] = start;
    this.times[place + 1] = end;
  }

  insert(gap: number, start: number, end: number): void {
    if (this.spare === 0) this.grow();
    this.moveCursor(gap);
    this.cursor++;
    this.count++;
    this.set(gap, start, end);
  }

  remove(gap: number): void {
    this.moveCursor(gap);
    this.count--;
  }

  private get spare(): number {
    return this.times.length - 2 * this.count;
  }

  private placeOf(gap: number): number {
    return gap < this.cursor ? 2 * gap : 2 * gap + this.spare;
  }

  private moveCursor(gap: number): void {
    const { times, spare } = this;
    const [from, to] = [2 * this.cursor, 2 * gap];
    if (to < from) times.copyWithin(to + spare, to, from);
    else if (from < to) times.copyWithin(from, from + spare, to + spare);
    this.cursor = gap;
  }

  private grow(): void {
    const larger = new Float64Array(4 * this.times.length);
    larger.set(this.times);
    this.times = larger;
    this.cursor = this.count;
  }
}
