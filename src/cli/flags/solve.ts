import { type Command, InvalidArgumentError, Option } from 'commander';
import { OPTION_RULES, type OptionRule, type Options } from '../../core/model/options.js';

/** The flags of `addSolveOptions`, as commander hands them to an action. */
export type SolveFlags = Pick<
  Options,
  | 'deadline'
  | 'chain'
  | 'latency'
  | 'engine'
  | 'solver'
  | 'formulation'
  | 'timeLimit'
  | 'threads'
  | 'seed'
  | 'crossCheck'
>;

/** `Number` alone would also take "" for 0 and "0x10" for 16. */
const NUMBER = /^(?:(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?|Infinity)$/i;

/** A parser for a flag whose value is a number, zero or more, that obeys `rule`. */
export function numberFlag([expected, accepts]: OptionRule): (text: string) => number {
  return (text) => {
    const value = Number(text);
    if (!NUMBER.test(text) || !accepts(value)) {
      throw new InvalidArgumentError(`Expected ${expected}.`);
    }
    // Rounding the deadline 6.99999999999999999999 to the double 7 could turn a verdict.
    if (significantDigits(text) !== significantDigits(String(value))) {
      throw new InvalidArgumentError(`It has too many digits, and would be read as ${value}.`);
    }
    return value;
  };
}

function significantDigits(text: string): string {
  return text.replace(/e.*|\./gi, '').replace(/^0+|0+$/g, '');
}

function solveOptions(): Option[] {
  return [
    new Option('--deadline <time>', "the end-to-end deadline, in place of the file's").argParser(
      numberFlag(OPTION_RULES.deadline),
    ),
    new Option(
      '--time-limit <seconds>',
      'wall time for each DAG; Infinity for none (default: 60)',
    ).argParser(numberFlag(OPTION_RULES.timeLimit)),
    new Option('--engine <name>', 'what decides').choices(['auto', 'search', 'ilp']),
    new Option('--solver <name>', "the ILP's solver").choices(['auto', 'highs', 'cbc', 'wasm']),
    new Option('--formulation <name>', "the ILP's form").choices(['tight', 'figure3']),
    new Option('--threads <count>', 'threads for the exact engine (default: 1)').argParser(
      numberFlag(OPTION_RULES.threads),
    ),
    new Option('--seed <number>', "seeds the engine's random choices (default: 0)").argParser(
      numberFlag(OPTION_RULES.seed),
    ),
    new Option('--cross-check', 'have a second engine confirm "infeasible" or "optimal"'),
  ];
}

/** Adds the library's options as flags, but for those in `omit`, and for `--proof`. */
export function addSolveOptions(
  command: Command,
  omit: readonly (keyof SolveFlags)[] = [],
): Command {
  for (const option of solveOptions()) {
    if (omit.includes(option.attributeName() as keyof SolveFlags)) continue;
    command.addOption(option.helpGroup('Solving:'));
  }
  return command;
}

/** Adds the flags that say what `minimize` makes least in a periodic system. */
export function addLatencyOptions(command: Command): Command {
  const options = [
    new Option('--chain <id>', 'the chain whose latency to minimize, if there are several'),
    new Option('--latency <kind>', 'which of its latencies (default: age)').choices([
      'age',
      'reaction',
    ]),
  ];
  for (const option of options) command.addOption(option.helpGroup('Periodic systems:'));
  return command;
}

/** The library's options among a command's flags. Flags that were not given are left out. */
export function solveOptionsOf(flags: SolveFlags): Options {
  const { deadline, engine, solver, formulation, timeLimit, threads, seed, crossCheck } = flags;
  const options = { deadline, engine, solver, formulation, timeLimit, threads, seed, crossCheck };
  const { chain, latency } = flags;
  return Object.fromEntries(
    Object.entries({ ...options, chain, latency }).filter(([, value]) => value !== undefined),
  );
}
