import type { Line } from './lines.js';
import type { Rule } from './rules.js';
import type { State } from './state.js';

/** What a proof has named by IDs. */
export interface Registry<Entry> {
  get(id: number): Rule | Entry | undefined;
}

/**
 * What a proof may take from one kind of instance. Besides rules it may declare entries of its own,
 * which only its own steps can use.
 */
export interface Theory<Entry> {
  /** The variables in their ranges, given what the proof supposes. */
  readonly state: State;
  /** Reads a line that may stand only before all others. False if it is no such line. */
  readOpening(line: Line): boolean;
  /** Reads a step of the theory's own. False if it is no such step. */
  readStep(line: Line, known: Registry<Entry>): boolean;
  /** What the line declares under the ID that is its first number. Throws if it declares nothing. */
  declaration(line: Line, known: Registry<Entry>): Rule | Entry;
  /** Nothing if the line opens no proof of its own. */
  subproof?(line: Line): Subproof<Entry> | undefined;
}

/** A proof inside another, from its opening line to `close`. */
export interface Subproof<Entry> {
  readonly theory: Theory<Entry>;
  /** Gives the rule that follows from refuting the theory. */
  readonly conclude: () => Rule;
}
