import type { Command } from 'commander';
import { compactJson } from '../../core/model/text.js';
import { exitCodeOf } from '../exit-codes.js';
import { addChartOption, type ChartFlags, writeChart } from '../flags/chart.js';
import { addInputOptions, type InputFlags, loadOneInstance } from '../flags/input.js';
import { addSolveOptions, type SolveFlags, solveOptionsOf } from '../flags/solve.js';
import { interruptOnCtrlC } from '../terminal/interrupt.js';
import { withProgressLine } from '../terminal/progress-line.js';

interface Flags extends InputFlags, SolveFlags, ChartFlags {
  json?: boolean;
}

export function register(program: Command): void {
  const command = program
    .command('explain')
    .description('say why a DAG misses its deadline, or how much room is left')
    .argument('<file>', 'the DAG, or - for standard input')
    .option('--json', 'print the explanation as JSON');
  addChartOption(command);
  addSolveOptions(command, ['crossCheck']);
  addInputOptions(command).action(run);
}

async function run(file: string, flags: Flags): Promise<void> {
  const { explain } = await import('../../node/explain.js');
  const { describeExplanation } = await import('../../core/text/explanation.js');
  const instance = await loadOneInstance(file, flags);
  const options = { ...solveOptionsOf(flags), interrupt: interruptOnCtrlC() };
  const explanation = await withProgressLine(() => explain(instance, options));
  const text = flags.json ? compactJson(explanation) : await describeExplanation(explanation);
  process.stdout.write(`${text}\n`);

  const { status, deadline, reason, conflict, unit, seconds } = explanation;
  const best = explanation.best ?? explanation.leastLate;
  if (flags.chart !== undefined) {
    const verdict = { status, deadline, reason, unit, seconds };
    const result = status === 'feasible' ? { ...best, ...verdict } : verdict;
    await writeChart(flags.chart, instance, result, { best, conflict: conflict?.jobs });
  }
  process.exitCode = exitCodeOf(status);
}
