import type { Answer } from './answer.js';
import type { Entry } from './entry.js';

/** For each entry of a chunk, its answer, or the promise of one if the entry proved hard. */
export type ChunkAnswers = (Answer | Promise<Answer>)[];

/** Where the chunks of one batch are solved. */
export interface Runner {
  /** How many chunks to have under way, so that no core waits for work. */
  readonly window: number;
  start(chunk: readonly Entry[]): Promise<ChunkAnswers>;
  /** Rejects whatever is unfinished. */
  close(): Promise<void>;
}
