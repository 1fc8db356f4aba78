/** Why a call was refused. Codes are stable; messages may change. */
export type ErrorCode =
  | 'INVALID_INSTANCE'
  | 'UNKNOWN_KEY'
  | 'DUPLICATE_ID'
  | 'UNKNOWN_ID'
  | 'CYCLE'
  | 'MISSING_DEADLINE'
  | 'MISSING_PROCESSOR'
  | 'INVALID_OPTION'
  | 'INVALID_RESULT'
  | 'INVALID_HEURISTIC'
  | 'SYNTAX'
  | 'UNKNOWN_FORMAT'
  | 'UNSUPPORTED'
  | 'TOO_LARGE'
  | 'FILE'
  | 'INPUT_CHANGED'
  | 'UNAVAILABLE'
  | 'QUEUE_FULL'
  | 'CLOSED'
  | 'REDIS'
  | 'FAULT';

/** Bad input or usage, except for the code `FAULT`, which marks a defect in dagline itself. */
export class DaglineError extends Error {
  override readonly name = 'DaglineError';

  constructor(
    readonly code: ErrorCode,
    message: string,
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}
