import type { Backends } from '../engines/backends.js';
import type { Progress, Result } from '../model/result.js';
import type { ProofDraft, WriteProof } from '../proof/draft.js';

/** All that solving needs from its host. */
export interface SolveHost extends Backends {
  /** Fails at once if the proof could not be saved under that name. */
  readonly openProof: (name: string) => Promise<ProofDraft>;
}

/** How and where a request runs. */
export interface Run {
  readonly host: SolveHost;
  /** When the call began, on the clock of `performance.now()`. The time limit counts from then. */
  readonly startedAt: number;
  /**
   * Makes the run brief enough for the caller's thread: no ILP, and a search of about so many
   * milliseconds, counted in steps so that the outcome does not depend on the machine's load.
   */
  readonly effort?: number;
  readonly writeProof?: WriteProof;
  /**
   * Called before an exact engine starts and whenever it reports. `snapshot` builds the result to
   * give if the run is cut off now; its cost grows with the instance.
   */
  readonly onProgress?: (progress: Progress, snapshot: () => Result) => void;
}

export interface Outcome {
  readonly result: Result;
  /** False if more time or effort might have given a better result. */
  readonly isFinal: boolean;
}
