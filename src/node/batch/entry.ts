import type { Settings } from '../../core/model/options.js';
import type { Goal } from '../../core/solve/request.js';
import type { ErrorData } from '../pool/protocol.js';
import type { Label, Reading } from './types.js';

/** One instance of a batch as unparsed JSON, or the reason why there is none. */
export interface Entry {
  readonly label: Label;
  readonly text: Buffer;
  readonly error?: ErrorData;
  /** True if the reading options have already been applied. */
  readonly isRead?: boolean;
}

/** What is asked about every entry. */
export interface Question {
  readonly goal: Goal;
  readonly settings: Settings;
  readonly reading?: Reading;
}

/** Entries travel as a frame, with these in its head and their texts as its parts. */
export type EntryHead = Omit<Entry, 'text'>;

export function headOf({ label, error, isRead }: Entry): EntryHead {
  return { label, error, isRead };
}

export function failedEntry(label: Label, error: ErrorData): Entry {
  return { label, text: Buffer.alloc(0), error };
}
