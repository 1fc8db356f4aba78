import type { Answer } from './answer.js';
import type { Entry } from './entry.js';

/** For each entry of a chunk, its answer, or the promise of one if the entry proved hard. */
export type ChunkAnswers = (Answer | Promise<Answer>)[];

/** A chunk takes one place in a window, or more if it is several times this size. */
export const PLACE_BYTES = 256 * 2 ** 10;

/** Where the chunks of one batch are solved. */
export interface Runner {
  /** The size at which a chunk is full. */
  readonly chunkBytes: number;
  /** How many places there are for chunks under way, so that no core waits for work. */
  readonly window: number;
  start(chunk: readonly Entry[]): Promise<ChunkAnswers>;
  /** Rejects whatever is unfinished. */
  close(): Promise<void>;
}
