import { MAKESPAN, opposite } from './facts.js';
import { ensure } from './flaw.js';
import { MAX_NUMBER } from './lines.js';
import type { State } from './state.js';

/** side ≥ value. */
export type Atom = readonly [side: number, value: number];

export const isOne = (side: number): Atom => [side, 1];
export const isZero = (side: number): Atom => [opposite(side), 0];
const ALWAYS: Atom = [MAKESPAN, 0];

/** Something that is true of every schedule still in question. */
export interface Rule {
  apply(state: State): void;
}

/** guard ⇒ x + distance ≤ y. */
export class Difference implements Rule {
  constructor(
    readonly x: number,
    readonly distance: number,
    readonly y: number,
    private readonly guard: Atom = ALWAYS,
  ) {}

  isInForce(state: State): boolean {
    return state.lower(this.guard[0]) >= this.guard[1];
  }

  apply(state: State): void {
    const { x, distance, y, guard } = this;
    if (this.isInForce(state)) {
      state.raise(y, state.lower(x) + distance);
      state.raise(opposite(x), state.lower(opposite(y)) + distance);
    } else if (state.lower(x) + distance > state.upper(y)) {
      state.deny(guard[0], guard[1]);
    }
  }
}

/** The step `c`: differences that lead from a variable back to it cannot add up to more than 0. */
export function closeCycle(state: State, cycle: readonly Difference[]): void {
  let length = 0;
  for (const [index, difference] of cycle.entries()) {
    const gap = state.fixedDistance(difference.y, cycle[(index + 1) % cycle.length].x);
    if (gap === undefined || !difference.isInForce(state)) return;
    length += difference.distance + gap;
    ensure(Math.abs(length) <= MAX_NUMBER, 'the cycle is too long');
  }
  if (length > 0) state.isContradictory = true;
}

/** Not all of these atoms are true. */
export class Nogood implements Rule {
  /** `atoms` holds a side and a value in turn. */
  constructor(private readonly atoms: readonly number[]) {}

  static of(atoms: readonly Atom[]): Nogood {
    return new Nogood(atoms.flat());
  }

  apply(state: State): void {
    const { atoms } = this;
    let open = -1;
    for (let at = 0; at < atoms.length; at += 2) {
      if (state.lower(atoms[at]) >= atoms[at + 1]) continue;
      if (open >= 0) return;
      open = at;
    }
    if (open < 0) state.isContradictory = true;
    else state.deny(atoms[open], atoms[open + 1]);
  }
}
