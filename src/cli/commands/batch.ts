import type { Command } from 'commander';
import { concurrencyOption } from '../flags/concurrency.js';
import { addInputOptions } from '../flags/input.js';
import { addLatencyOptions, addSolveOptions } from '../flags/solve.js';
import type { BatchFlags } from '../run/run-batch.js';

export function register(program: Command): void {
  const command = program
    .command('batch')
    .description('solve many DAGs on all cores, and print a line of JSON for each')
    .argument('<input>', 'JSON Lines, any other file, a folder, or - for standard input')
    .option('--minimize', 'find optima in place of verdicts')
    .option('--out <file>', 'write the results there; the same command resumes a stopped run')
    .option('--restart', 'discard what the file of --out holds')
    .addOption(concurrencyOption())
    .option('--redis <url>', 'leave the work to "dagline worker" processes on that Redis')
    .option('--json', 'changes nothing: the output is always JSON');
  addSolveOptions(command);
  addLatencyOptions(command);
  addInputOptions(command);
  command.action(async (input: string, flags: BatchFlags) => {
    const { runBatch } = await import('../run/run-batch.js');
    process.exitCode = await runBatch(input, flags);
  });
}
