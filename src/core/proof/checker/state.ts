import { opposite } from './facts.js';
import { ensure } from './flaw.js';

/**
 * A lower bound for every side. Tied variables share the bounds of one of them, their root.
 *
 * Without a contradiction every variable lies between 0 and the claim (or 1), so every bound and
 * offset is that small too. A bound that would cause a contradiction is never stored.
 */
export class State {
  isContradictory = false;

  /** side = root[side] + offset[side]. */
  private readonly root: number[] = [];
  private readonly offset: number[] = [];
  private readonly rootBound: number[] = [];
  /** For a root that others are tied to: all those variables' positive sides, and its own. */
  private readonly members = new Map<number, number[]>();
  /** Pairs of a root and its former bound, up to `trailLength`. */
  private readonly trail: number[] = [];
  private trailLength = 0;

  get sideCount(): number {
    return this.root.length;
  }

  addVariable(least: number, most: number): void {
    const side = this.sideCount;
    this.root.push(side, opposite(side));
    this.offset.push(0, 0);
    this.rootBound.push(least, 0 - most);
    if (least > most) this.isContradictory = true;
  }

  lower(side: number): number {
    return this.rootBound[this.root[side]] + this.offset[side];
  }

  upper(side: number): number {
    return 0 - this.lower(opposite(side));
  }

  /** y − x, if the two are one variable or tied. */
  fixedDistance(x: number, y: number): number | undefined {
    return this.root[x] === this.root[y] ? this.offset[y] - this.offset[x] : undefined;
  }

  /** Asserts side ≥ value. */
  raise(side: number, value: number): void {
    if (value <= this.lower(side)) return;
    if (value > this.upper(side)) {
      this.isContradictory = true;
      return;
    }
    const root = this.root[side];
    this.trail[this.trailLength++] = root;
    this.trail[this.trailLength++] = this.rootBound[root];
    this.rootBound[root] = value - this.offset[side];
  }

  /** Asserts side < value. */
  deny(side: number, value: number): void {
    this.raise(opposite(side), 1 - value);
  }

  /** Makes y = x + distance for good. Both are positive sides. */
  tie(x: number, distance: number, y: number): void {
    ensure(this.root[x] !== this.root[y], 'the two variables are tied already');
    const [kept, moved] = [x, y].map((side) => this.membersOf(this.root[side]));
    if (kept.length < moved.length) return this.tie(y, 0 - distance, x);
    this.raise(x, this.lower(y) - distance);
    this.raise(opposite(x), this.lower(opposite(y)) + distance);
    const shift = this.offset[x] + distance - this.offset[y];
    this.members.delete(this.root[y]);
    this.members.set(this.root[x], kept);
    for (const side of moved) {
      kept.push(side);
      this.root[side] = this.root[x];
      this.root[opposite(side)] = opposite(this.root[x]);
      this.offset[side] += shift;
      this.offset[opposite(side)] -= shift;
    }
  }

  /** A mark of the present bounds, which must not be contradictory, for `restore`. */
  mark(): number {
    return this.trailLength;
  }

  restore(mark: number): void {
    const { trail, rootBound } = this;
    for (let at = this.trailLength - 2; at >= mark; at -= 2) rootBound[trail[at]] = trail[at + 1];
    this.trailLength = mark;
    this.isContradictory = false;
  }

  private membersOf(root: number): number[] {
    return this.members.get(root) ?? [root];
  }
}
