import type { Instance } from '../model/instance.js';
import type { Result } from '../model/result.js';

/** A result, with the question that it answers. */
export interface Answer {
  readonly goal: 'check' | 'minimize';
  readonly instance: Instance;
  readonly result: Result;
  /** The end-to-end deadline. `minimize` ignores it, but its makespan is shown against it. */
  readonly deadline?: number;
}

/** One line under the verdict. Without a text it is left out. */
export type Fact = readonly [label: string, text: string | undefined];
export type ShowTime = (time: number | string) => string;
