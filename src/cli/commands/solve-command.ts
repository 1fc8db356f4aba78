import type { Command } from 'commander';
import type { Goal } from '../../core/solve/request.js';
import { addChartOption } from '../flags/chart.js';
import { addInputOptions } from '../flags/input.js';
import { addSolveOptions } from '../flags/solve.js';
import { type SolveCommandFlags, solveFile } from '../run/solve-file.js';

/** The arguments, flags and action that `check` and `minimize` share. */
export function defineSolveCommand(command: Command, goal: Goal): void {
  command
    .argument('<file>', 'the DAG, or - for standard input')
    .option('--json', 'print the result as JSON, one line for each DAG')
    .option('--proof <file>', 'write a proof of "infeasible" or "optimal"');
  addChartOption(command);
  addSolveOptions(command);
  addInputOptions(command);
  command.action(async (file: string, flags: SolveCommandFlags) => {
    process.exitCode = await solveFile(goal, file, flags);
  });
}
