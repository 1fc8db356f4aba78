import type { Command } from 'commander';
import { addLatencyOptions } from '../flags/solve.js';
import { defineSolveCommand } from './solve-command.js';

export function register(program: Command): void {
  const command = program
    .command('minimize')
    .description('find the tightest deadline that can be met, or the least latency of a chain');
  defineSolveCommand(command, 'minimize');
  addLatencyOptions(command);
}
