import { Console } from 'node:console';
import { type Command, InvalidArgumentError, Option } from 'commander';
import type { Comparison } from '../../core/compare/types.js';
import type { Instance } from '../../core/model/instance.js';
import { compactJson } from '../../core/model/text.js';
import { writeFileAtomically } from '../../node/files/write-file.js';
import { refuseBadPlace } from '../flags/chart.js';
import { concurrencyOption } from '../flags/concurrency.js';
import { addInputOptions, type InputFlags, loadInstances } from '../flags/input.js';
import { addSolveOptions, type SolveFlags, solveOptionsOf } from '../flags/solve.js';
import { ERASE_LINE } from '../terminal/status-line.js';

interface Flags extends InputFlags, SolveFlags {
  heuristic?: string[];
  json?: boolean;
  csv?: boolean;
  chart?: string;
  concurrency?: number;
}

const EXAMPLES = `
Examples:
  dagline compare dags.jsonl --heuristic ./mine.js --chart acceptance.svg
  dagline generate --jobs 30 --processors 4 --count 100 | dagline compare -`;

export function register(program: Command): void {
  const command = program
    .command('compare')
    .description('measure heuristics against the optimum')
    .argument('<files...>', 'files of one or many DAGs; - is standard input')
    .option(
      '--heuristic <module>',
      'adds your own: a function from an instance to priorities or a schedule (repeatable)',
      (file, files: string[] = []) => [...files, file],
    )
    .option('--json', "print the comparison, with each instance's outcomes, as JSON")
    .addOption(new Option('--csv', 'print one row of CSV for each heuristic').conflicts('json'))
    .option('--chart <file>', 'plot acceptance ratio against deadline tightness: .svg', svgPath)
    .addOption(concurrencyOption())
    .addHelpText('after', EXAMPLES)
    .action(run);
  addInputOptions(command);
  addSolveOptions(command);
}

function svgPath(path: string): string {
  if (/\.svg$/i.test(path)) return path;
  throw new InvalidArgumentError('Expected a file name that ends in .svg.');
}

async function run(files: string[], flags: Flags): Promise<void> {
  if (flags.chart !== undefined) await refuseBadPlace(flags.chart);
  const { renderComparison } = await import('../../core/compare/render.js');
  const { describeFailures } = await import('../../core/compare/table.js');
  const comparison = await compareFiles(files, flags);
  if (flags.json || flags.csv) {
    for (const line of describeFailures(comparison)) process.stderr.write(`warning: ${line}\n`);
  }
  process.stdout.write(
    flags.json
      ? `${compactJson(comparison)}\n`
      : await renderComparison(comparison, { format: flags.csv ? 'csv' : 'table' }),
  );
  if (flags.chart === undefined) return;
  await writeFileAtomically(flags.chart, await renderComparison(comparison, { format: 'svg' }));
}

async function compareFiles(files: string[], flags: Flags): Promise<Comparison> {
  const { compare } = await import('../../node/compare.js');
  const { loadHeuristics } = await import('../run/load-heuristics.js');
  // What a user's heuristic logs must not end up in the JSON.
  globalThis.console = new Console(process.stderr);
  const heuristics = await loadHeuristics(flags.heuristic ?? []);
  const instances = await loadNamedInstances(files, flags);
  const show = (status: string): void => {
    if (process.stderr.isTTY) process.stderr.write(ERASE_LINE + status);
  };
  return compare(instances, {
    ...solveOptionsOf(flags),
    heuristics,
    concurrency: flags.concurrency,
    onProgress: ({ done, total }) => show(`compared ${done} of ${total}`),
  }).finally(() => show(''));
}

/** The worst instance is named in the output, so each needs a name that leads the user to it. */
async function loadNamedInstances(files: string[], flags: InputFlags): Promise<Instance[]> {
  const named: Instance[] = [];
  for (const file of files) {
    const { instances, exitCode } = await loadInstances(file, flags);
    process.exitCode ||= exitCode;
    const source = file === '-' ? '' : file;
    instances.forEach((instance, index) => {
      const place = source && instances.length === 1 ? source : `${source}#${index + 1}`;
      named.push({ ...instance, name: instance.name || place });
    });
  }
  return named;
}
