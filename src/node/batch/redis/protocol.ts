import type { Question } from '../entry.js';
import type { WireEntry } from './wire-entry.js';

/** All batches share one queue. The number is the version of what travels in it. */
export const QUEUE = 'dagline-1';

/** The data of a BullMQ job. */
export interface ChunkJob {
  /** Drawn at random for each run of a submitter, which keeps batches apart. */
  readonly run: string;
  readonly question: Question;
  readonly entries: readonly WireEntry[];
}

/** A submitter that has shown no sign of life for this long is taken to be gone. */
export const RUN_LIFETIME_MS = 10_000;
export const HEARTBEAT_MS = 1000;

/** Exists while the submitter lives. Workers drop the jobs of a run without it. */
export function aliveKey(run: string): string {
  return `${QUEUE}:${run}:alive`;
}

/**
 * A list of frames, each with a job's id as its head and an answer or deferral for each entry.
 * BullMQ's own return values would go to every submitter, and pile up in its stream of events.
 */
export function answersKey(run: string): string {
  return `${QUEUE}:${run}:answers`;
}
