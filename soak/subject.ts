import type { Random } from '../dist/core/support/random.js';
import type { Instance } from '../dist/index.js';
import type { Lab } from './lab.js';

/** One kind of random instance, and all that must hold for it. */
export interface Subject {
  readonly name: string;
  /** Its part of the time, against that of the other subjects. */
  readonly share: number;
  readonly draw: (random: Random) => Instance;
  /**
   * Throws at a fault. It is also given smaller versions of what `draw` made, so it must work out
   * every expected answer from the instance.
   */
  readonly examine: (instance: Instance, lab: Lab, random: Random) => Promise<void>;
}

/** Shrinking keeps to the `rule` that was broken, and lets the details change. */
export class Fault extends Error {
  constructor(
    readonly rule: string,
    details: object,
  ) {
    super(`${rule}: ${JSON.stringify(details)}`);
  }
}

export function demand(holds: boolean, rule: string, details: object): asserts holds {
  if (!holds) throw new Fault(rule, details);
}
