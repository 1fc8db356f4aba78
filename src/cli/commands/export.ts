import { extname } from 'node:path';
import { type Command, Option } from 'commander';
import { DaglineError } from '../../core/model/errors.js';
import { refuseSameFile } from '../../node/files/same-file.js';
import { writeFileAtomically } from '../../node/files/write-file.js';
import {
  addInputOptions,
  type InputFlags,
  loadInstances,
  loadOneInstance,
} from '../flags/input.js';
import { addSolveOptions, type SolveFlags } from '../flags/solve.js';

const TARGETS = ['json', 'dot', 'lp', 'mps'] as const;
type Target = (typeof TARGETS)[number];

const BY_EXTENSION = new Map<string, Target>([
  ...TARGETS.map((target) => [`.${target}`, target] as const),
  ['.jsonl', 'json'],
  ['.gv', 'dot'],
]);

interface Flags extends InputFlags, Pick<SolveFlags, 'deadline' | 'formulation'> {
  to?: Target;
  out?: string;
}

export function register(program: Command): void {
  const command = program
    .command('export')
    .description('write the instance as JSON or DOT, or its ILP for another solver')
    .argument('<file>', 'the DAG; - is standard input')
    .addOption(
      new Option('--to <format>', 'default: the extension of --out, or json').choices(TARGETS),
    )
    .option('--out <file>', 'write there, not to standard output')
    .action(run);
  addInputOptions(command);
  addSolveOptions(command, ['engine', 'solver', 'timeLimit', 'threads', 'seed', 'crossCheck']);
}

async function run(file: string, flags: Flags): Promise<void> {
  const out = flags.out === '-' ? undefined : flags.out;
  refuseSameFile({
    'the input': file,
    '--assign': flags.assign,
    '--precedence': flags.precedence,
    '--out': out,
  });
  const target = flags.to ?? targetOf(out);
  const text =
    target === 'lp' || target === 'mps'
      ? await modelText(file, target, flags)
      : await instanceText(file, target, flags);
  if (out === undefined) process.stdout.write(text);
  else await writeFileAtomically(out, text);
}

function targetOf(out: string | undefined): Target {
  const target = out === undefined ? 'json' : BY_EXTENSION.get(extname(out).toLowerCase());
  if (target) return target;
  throw new DaglineError('INVALID_OPTION', `Say what to write with --to ${TARGETS.join('|')}.`);
}

async function modelText(file: string, format: 'lp' | 'mps', flags: Flags): Promise<string> {
  const { exportModel } = await import('../../core/ilp/export-model.js');
  const { deadline, formulation } = flags;
  return exportModel(await loadOneInstance(file, flags), { format, deadline, formulation });
}

/** Several DAGs become JSON Lines, or one digraph after another. */
async function instanceText(file: string, target: 'json' | 'dot', flags: Flags): Promise<string> {
  if (flags.formulation !== undefined) {
    throw new DaglineError('INVALID_OPTION', '--formulation is for --to lp and --to mps.');
  }
  const { stringifyInstance } = await import('../../core/formats/write.js');
  const { instances, exitCode } = await loadInstances(file, flags);
  process.exitCode = exitCode;
  const isLines = instances.length > 1 || /\.jsonl$/i.test(flags.out ?? '');
  const format = target === 'json' && isLines ? 'jsonl' : target;
  return instances
    .map((instance) => ({ ...instance, deadline: flags.deadline ?? instance.deadline }))
    .map((instance) => stringifyInstance(instance, { format }))
    .join('');
}
