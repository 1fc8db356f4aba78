import type { Command } from 'commander';
import { defineSolveCommand } from './solve-command.js';

export function register(program: Command): void {
  const command = program
    .command('minimize')
    .description('find the tightest deadline that can be met');
  defineSolveCommand(command, 'minimize');
}
