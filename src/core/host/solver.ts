import type { Instance } from '../model/instance.js';
import type { Options } from '../model/options.js';
import type { Result } from '../model/result.js';

export interface SolverOptions {
  /** How many cores to keep busy at most; all by default. A call takes one for each thread. */
  concurrency?: number;
  /** How many calls may wait for a process; any number by default. More reject with `QUEUE_FULL`. */
  maxQueue?: number;
}

/** `check` and `minimize` with a pool of processes of their own. */
export interface Solver {
  readonly check: (instance: Instance, options?: Options) => Promise<Result>;
  readonly minimize: (instance: Instance, options?: Options) => Promise<Result>;
  /** Rejects unfinished and later calls with `CLOSED`, and resolves when the processes are gone. */
  readonly close: () => Promise<void>;
}

/** A host's way to run a call. */
export type Calls = Pick<Solver, 'check' | 'minimize'>;
