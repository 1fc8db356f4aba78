import type { Command } from 'commander';
import { defineSolveCommand } from './solve-command.js';

export function register(program: Command): void {
  const command = program
    .command('check')
    .description('decide whether the deadline can be met, and give a schedule');
  defineSolveCommand(command, 'check');
}
