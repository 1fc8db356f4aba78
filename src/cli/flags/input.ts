import { type Command, InvalidArgumentError, Option } from 'commander';
import {
  type AttributeRole,
  DECIMAL_MARKS,
  FORMATS,
  READ_OPTION_RULES,
  type ReadOptions,
  ROLES,
} from '../../core/formats/options.js';
import { DaglineError } from '../../core/model/errors.js';
import type { Instance } from '../../core/model/instance.js';
import { printable } from '../../core/model/text.js';
import { readAssignment, readInstances, readPrecedence } from '../../node/files/read-instances.js';
import { worstExitCode } from '../exit-codes.js';
import { reportFailure } from '../failure.js';
import { numberFlag } from './solve.js';

/** The flags of `addInputOptions`, as commander hands them to an action. */
export interface InputFlags extends Pick<
  ReadOptions,
  'format' | 'encoding' | 'decimalMark' | 'processors' | 'periodic' | 'ignore' | 'strict'
> {
  select?: string;
  attribute?: ReadOptions['attributes'];
  assign?: string;
  precedence?: string;
  nonPreemptive?: string;
}

export function addInputOptions(command: Command): Command {
  const options = [
    new Option('--format <format>', 'in place of the one that is recognised').choices(FORMATS),
    new Option('--periodic', "read the periods in other tools' files, as one system"),
    new Option('--select <dag>', 'one DAG of several: its name, or its position from 1'),
    new Option('--assign <file>', 'a table of jobs and their processors'),
    new Option('--precedence <file>', "a job set's table of edges"),
    new Option('--processors <count>', 'jobs without a processor choose among this many').argParser(
      numberFlag(READ_OPTION_RULES.processors),
    ),
    new Option(
      '--non-preemptive <names>',
      'processors that cannot be preempted: gpu,dla or all',
    ).argParser((names, earlier?: string) =>
      earlier === undefined ? names : `${earlier},${names}`,
    ),
    new Option(
      '--attribute <role=name>',
      'the attribute or column to read, as in wcet=cycles (repeatable)',
    ).argParser(addAttribute),
    new Option(
      '--ignore <names>',
      'attributes or columns to leave unread without a warning',
    ).argParser((names, earlier: string[] = []) => [...earlier, ...names.split(',')]),
    new Option('--strict', 'make it an error if anything in the file is left unread'),
    new Option('--decimal-mark <mark>', 'settles numbers such as 1,500').choices(DECIMAL_MARKS),
    new Option('--encoding <name>', 'for text that is neither Unicode nor Windows-1252'),
  ];
  for (const option of options) command.addOption(option.helpGroup('Input:'));
  return command;
}

function addAttribute(text: string, earlier: InputFlags['attribute']): InputFlags['attribute'] {
  const [, role, name] = /^(\w+)=(.*)$/s.exec(text) ?? [];
  if (ROLES.includes(role as AttributeRole)) return { ...earlier, [role]: name };
  throw new InvalidArgumentError(`Expected ROLE=NAME with one of the roles ${ROLES.join(', ')}.`);
}

/** The readers' options among a command's flags. They are plain data, without callbacks. */
export async function readOptionsOf(file: string, flags: InputFlags): Promise<ReadOptions> {
  const { format, encoding, decimalMark, select, processors, attribute, ignore, strict } = flags;
  const piped = Object.entries({
    'The DAG': file,
    '--assign': flags.assign,
    '--precedence': flags.precedence,
  })
    .filter(([, path]) => path === '-')
    .map(([what]) => what);
  if (piped.length > 1) {
    const message = `${piped[0]} and ${piped[1]} cannot both be standard input.`;
    throw new DaglineError('INVALID_OPTION', message);
  }
  const side = { encoding, decimalMark, ignore, strict, onWarning };
  const names = flags.nonPreemptive?.split(',').map((name) => name.trim());
  return {
    format,
    encoding,
    decimalMark,
    select,
    processors,
    attributes: attribute,
    assign: flags.assign === undefined ? undefined : await readAssignment(flags.assign, side),
    nonPreemptive: names?.includes('all') ? 'all' : names,
    precedence:
      flags.precedence === undefined ? undefined : await readPrecedence(flags.precedence, side),
    periodic: flags.periodic,
    ignore,
    strict,
  };
}

function onWarning(message: string): void {
  process.stderr.write(`warning: ${message}\n`);
}

/** A DAG among several that could not be read. */
export interface BadDag {
  readonly name: string;
  readonly error: DaglineError;
}

/** Every DAG of a file in order, of which there is at least one; `-` is standard input. */
export async function loadDags(file: string, flags: InputFlags): Promise<(Instance | BadDag)[]> {
  const bad = new Map<number, BadDag>();
  const instances = await readInstances(file, {
    ...(await readOptionsOf(file, flags)),
    onWarning,
    onInvalid: (error, { name, position }) => bad.set(position - 1, { name, error }),
  });
  let next = 0;
  return Array.from(
    { length: instances.length + bad.size },
    (_, index) => bad.get(index) ?? instances[next++],
  );
}

/**
 * The valid DAGs in a file, of which there is at least one. Bad ones among them are reported, and
 * `exitCode` is then that of bad input.
 */
export async function loadInstances(
  file: string,
  flags: InputFlags,
): Promise<{ instances: Instance[]; exitCode: number }> {
  const dags = await loadDags(file, flags);
  const instances = dags.filter((dag) => 'jobs' in dag);
  const errors = dags.filter((dag) => 'error' in dag).map(({ error }) => error);
  const last = instances.length === 0 ? errors.pop() : undefined;
  const exitCode = worstExitCode(errors.map(reportFailure));
  if (last) throw last;
  return { instances, exitCode };
}

/** The file's only DAG, or the one that `--select` picks. */
export async function loadOneInstance(file: string, flags: InputFlags): Promise<Instance> {
  const dags = await loadDags(file, flags);
  if (dags.length === 1 && 'jobs' in dags[0]) return dags[0];
  const name = file === '-' ? 'standard input' : printable(file);
  const message = `${name} holds ${dags.length} DAGs. Pick one with --select.`;
  throw new DaglineError('INVALID_OPTION', message);
}
