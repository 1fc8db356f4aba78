import { DaglineError, type ErrorCode } from '../../core/model/errors.js';
import type { Settings } from '../../core/model/options.js';
import type { Progress } from '../../core/model/result.js';
import type { Goal } from '../../core/solve/request.js';

/**
 * A solver process talks on descriptors of its own, because solvers print and read the standard
 * ones. Nothing is ever sent on the lifeline: it closes when the parent is gone.
 */
export const ORDERS = 3;
export const REPLIES = 4;
export const LIFELINE = 5;

export interface Order {
  readonly kind: string;
  /** The parent's `DAGLINE_NATIVE`, which may have changed since the process started. */
  readonly native?: string;
}

export interface SolveOrder extends Order {
  readonly kind: 'solve';
  readonly goal: Goal;
  readonly settings: WireSettings;
  /** The parts hold a validated request as V8 serialises it, or the slices of an instance. */
  readonly payload: 'request' | 'instance';
  /** On the clock that all processes share. */
  readonly startedAt: number;
}

export interface ErrorData {
  readonly code: ErrorCode;
  readonly message: string;
}

/** Sent while an order runs. The parts of a snapshot are the slices of a result. */
export type Interim =
  { readonly kind: 'progress'; readonly progress: Progress } | { readonly kind: 'snapshot' };

/** Every order gets any number of interim replies and then one of the other two. */
export type Reply =
  | Interim
  | { readonly kind: 'done'; readonly isSpent: boolean }
  | { readonly kind: 'error'; readonly error: ErrorData };

/** JSON has no `Infinity`, and turns it into `null`. */
export type WireSettings = Omit<Settings, 'timeLimit'> & { readonly timeLimit: number | null };

export function settingsFromWire(settings: WireSettings): Settings {
  return { ...settings, timeLimit: settings.timeLimit ?? Infinity };
}

/** What to add to `performance.now()` to get the machine's monotonic clock. */
export function sharedClockOffset(): number {
  return Number(process.hrtime.bigint()) / 1e6 - performance.now();
}

/** Whatever is not a `DaglineError` is a fault of ours. */
export function errorData(error: unknown): ErrorData {
  if (error instanceof DaglineError) return { code: error.code, message: error.message };
  return { code: 'FAULT', message: (error instanceof Error && error.stack) || String(error) };
}
