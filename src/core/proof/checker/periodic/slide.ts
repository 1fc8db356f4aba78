import { MAX_TIME, opposite } from '../facts.js';
import { ensure } from '../flaw.js';
import type { Line } from '../lines.js';
import { type Atom, Difference, Nogood, type Rule } from '../rules.js';
import { State } from '../state.js';
import type { Registry } from '../theory.js';
import { Task } from './demand.js';
import type { Variables } from './variables.js';

/**
 * The line `slide`, which derives a nogood by induction. Some bounds move: if the steps lead from
 * them to each of them plus one, in a table that is moved back by any distance up to the given one,
 * then they hold plus that distance plus one. Only steps that hold wherever in time they stand count.
 */
export function deriveSlide(line: Line, variables: Variables, known: Registry<Task>): Rule {
  const { state } = variables;
  const reader = new NumberReader(line, state);
  const distance = reader.next();
  const [assumed, moving] = [reader.atoms(), reader.atoms()];
  ensure(
    distance >= 0 && distance <= MAX_TIME && moving.length > 0,
    'expected a distance and bounds that move',
  );
  const isAlong = (side: number): boolean =>
    variables.isTime(side) && side % 2 === moving[0][0] % 2;
  ensure(
    moving.every(([side]) => isAlong(side)),
    'the bounds must be on times, and all on one side',
  );

  const mark = state.mark();
  for (const atom of assumed) state.raise(...atom);
  if (!state.isContradictory) {
    ensure(
      moving.every(([side, value]) => state.lower(side) >= value),
      'a bound that moves does not hold at first',
    );
    const frame = new MovedFrame(state, (side) => (isAlong(side) ? distance : 0));
    for (const atom of moving) frame.raise(...atom);
    applySteps(reader, frame, known);
    ensure(
      frame.isContradictory || moving.every(([side, value]) => frame.lower(side) > value),
      'the steps do not raise every bound that moves',
    );
    for (const [side, value] of moving) state.raise(side, value + distance + 1);
  }
  ensure(state.isContradictory, 'the slide has reached no contradiction');
  state.restore(mark);
  return Nogood.of(assumed);
}

function applySteps(reader: NumberReader, frame: State, known: Registry<Task>): void {
  while (!reader.isAtEnd && !frame.isContradictory) {
    const entry = known.get(reader.next());
    ensure(
      entry instanceof Difference || entry instanceof Task,
      'only differences and tasks can slide',
    );
    if (entry instanceof Task) entry.bound(frame, reader.next(), reader.next());
    else entry.apply(frame);
  }
}

/** What is known of a table that is moved in time, by any amount that lowers a side by its `loss`. */
class MovedFrame extends State {
  private readonly raised = new Map<number, number>();

  constructor(
    private readonly base: State,
    private readonly loss: (side: number) => number,
  ) {
    super();
  }

  override lower(side: number): number {
    return this.raised.get(side) ?? this.base.lower(side) - this.loss(side);
  }

  override raise(side: number, value: number): void {
    if (value <= this.lower(side)) return;
    if (value > -this.lower(opposite(side))) this.isContradictory = true;
    // Only a run's start and its finish, which are neighbours, can be tied.
    for (const other of [side - 2, side, side + 2]) {
      const offset = this.base.fixedDistance(side, other);
      if (offset !== undefined) this.raised.set(other, value + offset);
    }
  }
}

/** The numbers of a line after its ID. */
class NumberReader {
  private at = 1;

  constructor(
    private readonly line: Line,
    private readonly state: State,
  ) {}

  get isAtEnd(): boolean {
    return this.at >= this.line.count;
  }

  next(): number {
    ensure(!this.isAtEnd, 'the line is cut short');
    return this.line.numbers[this.at++];
  }

  /** Their count, then a side and a value for each. */
  atoms(): Atom[] {
    const atoms: Atom[] = [];
    for (let left = this.next(); left > 0; left--) {
      const side = this.next();
      ensure(side >= 0 && side < this.state.sideCount, 'an atom names no variable');
      atoms.push([side, this.next()]);
    }
    return atoms;
  }
}
