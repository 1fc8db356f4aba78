import type { Source } from '../../input/source.js';
import type { Draft } from '../../meaning/draft.js';
import type { NumberRows } from '../../syntax/number-rows.js';

export interface Reading {
  readonly drafts: readonly Draft[];
  /** Where the file can be read this way, though it breaks a rule of the layout. */
  readonly doubt?: { readonly line: number; readonly cause: string };
}

/** One way to read rows of numbers. It takes them all, or throws, and warns of nothing. */
export type Layout = (rows: NumberRows, source: Source) => Reading;
