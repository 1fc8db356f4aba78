import type { Result } from '../core/model/result.js';

/** A command sets `process.exitCode` and returns: `process.exit` would cut its output short. */
export const EXIT_CODES = {
  /** Feasible, optimal or valid. */
  success: 0,
  /** Infeasible or invalid. */
  refuted: 1,
  badInput: 2,
  unknown: 3,
  /** A defect in dagline. Node's own code for that, 1, would read as "infeasible". */
  fault: 70,
  /** The reader left before the command was done. Shells report the same for SIGPIPE. */
  closedPipe: 141,
} as const;

const CODE_OF_STATUS: Record<Result['status'], number> = {
  feasible: EXIT_CODES.success,
  optimal: EXIT_CODES.success,
  infeasible: EXIT_CODES.refuted,
  unknown: EXIT_CODES.unknown,
};

/** One DAG that is infeasible settles "do they all fit?", whatever is unknown about the others. */
const WORST_FIRST = [EXIT_CODES.fault, EXIT_CODES.badInput, EXIT_CODES.refuted, EXIT_CODES.unknown];

export function exitCodeOf(status: Result['status']): number {
  return CODE_OF_STATUS[status];
}

/** The code for a run that judged several instances. */
export function worstExitCode(codes: readonly number[]): number {
  return WORST_FIRST.find((code) => codes.includes(code)) ?? EXIT_CODES.success;
}
