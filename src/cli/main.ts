#!/usr/bin/env node
import { DaglineError } from '../core/model/errors.js';
import { isClosedPipe, reportFailure } from './failure.js';

// Left to itself Node exits with 0 or 1, and both are verdicts. Everything here sees to it that
// only a command that ran to its end gives one.

function abandon(error: unknown): never {
  process.exit(reportFailure(error));
}

function abandonStalledCommand(): never {
  abandon(new DaglineError('FAULT', 'The command was left waiting for nothing.'));
}

process.on('uncaughtException', abandon);
process.on('unhandledRejection', abandon);
process.on('beforeExit', abandonStalledCommand);

// After `dagline check FILE | head -1` the exit code is still the verdict.
process.stdout.on('error', (error: Error) => {
  if (isClosedPipe(error)) return;
  abandon(new DaglineError('FILE', `Cannot write to standard output: ${error.message}.`));
});
process.stderr.on('error', () => {});

// Loaded only now, so that a broken installation is reported as a fault too.
const { runProgram } = require('./program.js') as typeof import('./program.js');
void runProgram(process.argv.slice(2)).finally(() =>
  process.off('beforeExit', abandonStalledCommand),
);
