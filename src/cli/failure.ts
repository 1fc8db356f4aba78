import { inspect } from 'node:util';
import { DaglineError } from '../core/model/errors.js';
import { EXIT_CODES } from './exit-codes.js';

export function isClosedPipe(error: unknown): boolean {
  return (error as NodeJS.ErrnoException | undefined)?.code === 'EPIPE';
}

/** Tells the user what went wrong, and gives the exit code for it. */
export function reportFailure(error: unknown): number {
  if (isClosedPipe(error)) return EXIT_CODES.closedPipe;
  if (error instanceof DaglineError && error.code !== 'FAULT') {
    process.stderr.write(`error: ${error.message}\n`);
    return EXIT_CODES.badInput;
  }
  process.stderr.write(
    'fault: dagline failed, and gives no verdict. Please report this with the input.\n' +
      `${inspect(error)}\n`,
  );
  return EXIT_CODES.fault;
}
