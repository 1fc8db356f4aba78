import type { ErrorCode } from '../core/model/errors.js';
import type { Progress, Result } from '../core/model/result.js';

/**
 * What a solver's worker sends for each request: `begun`, any number of the next two, and then
 * one of the last two.
 */
export type Reply =
  | { readonly kind: 'begun' }
  | { readonly kind: 'progress'; readonly progress: Progress }
  | { readonly kind: 'snapshot'; readonly result: Result }
  | { readonly kind: 'done'; readonly result: Result; readonly proof?: Blob }
  | { readonly kind: 'error'; readonly code: ErrorCode; readonly message: string };
