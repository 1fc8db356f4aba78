// Commands load by `require`: `import()` would start the ES module loader, a tenth of a small check.
import { Command, CommanderError } from 'commander';
import { printable } from '../core/model/text.js';
import { EXIT_CODES } from './exit-codes.js';
import { reportFailure } from './failure.js';
import { VERSION } from './version.js';

interface CommandFile {
  register: (program: Command) => void;
}

/** In the order of the help. */
const COMMANDS = new Map<string, () => unknown>([
  ['check', (): unknown => require('./commands/check.js')],
  ['minimize', (): unknown => require('./commands/minimize.js')],
  ['explain', (): unknown => require('./commands/explain.js')],
  ['verify', (): unknown => require('./commands/verify.js')],
  ['export', (): unknown => require('./commands/export.js')],
  ['compare', (): unknown => require('./commands/compare.js')],
  ['generate', (): unknown => require('./commands/generate.js')],
  ['batch', (): unknown => require('./commands/batch.js')],
  ['worker', (): unknown => require('./commands/worker.js')],
  ['doctor', (): unknown => require('./commands/doctor.js')],
  ['build', (): unknown => require('./commands/build.js')],
]);

const EPILOGUE = `
Examples:
  dagline check tasks.json
  dagline check tasks.dot --deadline 40 --chart schedule.html
  dagline minimize tasks.csv --time-limit 10 --json

Exit codes:
  0 feasible, optimal or valid    1 infeasible or invalid
  2 bad input or usage            3 unknown
  70 a fault in dagline`;

/** Loads only the command that is named, to start quickly; help and suggestions need them all. */
function loadCommands(name: string): CommandFile[] {
  const named = COMMANDS.get(name);
  return (named ? [named] : [...COMMANDS.values()]).map((load) => load() as CommandFile);
}

function createProgram(commands: readonly CommandFile[]): Command {
  const program = new Command('dagline')
    .description(
      'Decides exactly whether a DAG of jobs meets its deadline, and gives the schedule.',
    )
    .version(VERSION)
    .addHelpText('after', EPILOGUE)
    .configureOutput({
      outputError: (message, write) => write(message.split('\n').map(printable).join('\n')),
    })
    .exitOverride();
  // Commands inherit the settings above only if they are made by `program.command()`.
  for (const { register } of commands) register(program);
  return program;
}

/** Runs one command line, and leaves its outcome in `process.exitCode`. */
export async function runProgram(args: readonly string[]): Promise<void> {
  try {
    await createProgram(loadCommands(args[0])).parseAsync(args, { from: 'user' });
  } catch (error) {
    if (!(error instanceof CommanderError)) process.exitCode = reportFailure(error);
    else if (error.exitCode !== 0) process.exitCode = EXIT_CODES.badInput;
  }
}
