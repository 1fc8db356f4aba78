import { setImmediate } from 'node:timers/promises';
import { DaglineError, type ErrorCode } from '../../core/model/errors.js';
import type { Instance } from '../../core/model/instance.js';
import type { Options } from '../../core/model/options.js';
import type { Result } from '../../core/model/result.js';
import { compactJson, quote } from '../../core/model/text.js';
import type { Goal } from '../../core/solve/request.js';
import { formatAnswer } from '../../core/text/answer.js';
import { check, minimize } from '../../node/check.js';
import { refuseSameFile } from '../../node/files/same-file.js';
import { EXIT_CODES, exitCodeOf, worstExitCode } from '../exit-codes.js';
import type { ChartFlags } from '../flags/chart.js';
import { type BadDag, type InputFlags, loadDags } from '../flags/input.js';
import { type SolveFlags, solveOptionsOf } from '../flags/solve.js';
import { noteMissingAddon } from '../terminal/addon-note.js';
import { interruptOnCtrlC } from '../terminal/interrupt.js';
import { withProgressLine } from '../terminal/progress-line.js';

export interface SolveCommandFlags extends InputFlags, SolveFlags, ChartFlags {
  proof?: string;
  json?: boolean;
}

/** A run of `check` or `minimize`. */
interface Run {
  readonly goal: Goal;
  readonly flags: SolveCommandFlags;
  readonly options: Options;
}

/** These would befall every DAG of the file alike. */
const FATAL: readonly ErrorCode[] = ['FAULT', 'UNAVAILABLE', 'INVALID_OPTION'];

/** Solves and reports every DAG in a file, and gives the exit code. */
export async function solveFile(
  goal: Goal,
  file: string,
  flags: SolveCommandFlags,
): Promise<number> {
  const { assign, chart, proof } = flags;
  if (proof === '-') {
    const message = '--proof needs a file name, since standard output holds the result.';
    throw new DaglineError('INVALID_OPTION', message);
  }
  refuseSameFile({ 'the input': file, '--chart': chart, '--proof': proof });
  refuseSameFile({ '--assign': assign, '--proof': proof });
  refuseSameFile({ '--precedence': flags.precedence, '--proof': proof });
  const dags = await loadDags(file, flags);
  const options = { ...solveOptionsOf(flags), proof, interrupt: interruptOnCtrlC() };
  const run = { goal, flags, options };
  if (dags.length === 1 && 'jobs' in dags[0]) return solveOne(run, dags[0]);
  for (const flag of ['chart', 'proof'] as const) {
    if (flags[flag] === undefined) continue;
    const message = `--${flag} is for one DAG, but the file holds ${dags.length}.`;
    throw new DaglineError('INVALID_OPTION', `${message} Pick one with --select.`);
  }
  return solveSeveral(run, dags);
}

async function solveOne(run: Run, instance: Instance): Promise<number> {
  const { flags, options } = run;
  const result = await solve(run, instance);
  process.stdout.write(flags.json ? jsonLine(result) : await describe(run, instance, result));
  if (flags.proof !== undefined && result.proof === undefined) {
    process.stderr.write(`warning: this "${result.status}" has no proof, so none was written.\n`);
  }
  if (flags.chart !== undefined) {
    const deadline = options.deadline ?? instance.deadline;
    const { chartResult } = await import('./chart-result.js');
    await chartResult(flags.chart, { ...instance, deadline }, result, options);
  }
  return exitCodeOf(result.status);
}

async function solveSeveral(run: Run, dags: readonly (Instance | BadDag)[]): Promise<number> {
  const counts = new Map<string, number>();
  const codes: number[] = [];
  for (const [index, dag] of dags.entries()) {
    // Easy DAGs never wait for the event loop, which is where a Ctrl-C arrives.
    await setImmediate();
    if (run.options.interrupt?.aborted) {
      counts.set('left out after Ctrl-C', dags.length - index);
      codes.push(EXIT_CODES.unknown);
      break;
    }
    const status =
      'error' in dag
        ? reportBadDag(run, dag)
        : await reportAmongSeveral(run, { ...dag, name: dag.name || `DAG ${index + 1}` });
    counts.set(status, (counts.get(status) ?? 0) + 1);
    codes.push(status === 'error' ? EXIT_CODES.badInput : exitCodeOf(status));
  }
  const tally = [...counts]
    .map(([status, count]) => `${count} ${status === 'error' ? 'not judged' : status}`)
    .join(', ');
  (run.flags.json ? process.stderr : process.stdout).write(
    `${dags.length} DAGs: ${tally}.\n` +
      'They were judged one by one, each as if it had the processors to itself.\n',
  );
  return worstExitCode(codes);
}

async function reportAmongSeveral(
  run: Run,
  instance: Instance & { name: string },
): Promise<Result['status'] | 'error'> {
  const { name } = instance;
  try {
    const result = await solve(run, instance);
    process.stdout.write(
      run.flags.json ? jsonLine({ name, ...result }) : `${await describe(run, instance, result)}\n`,
    );
    return result.status;
  } catch (error) {
    if (!(error instanceof DaglineError) || FATAL.includes(error.code)) throw error;
    return reportBadDag(run, { name, error }, `${quote(name)}: `);
  }
}

/** `place` is for errors that do not name the DAG themselves, as those of the readers do. */
function reportBadDag({ flags }: Run, { name, error }: BadDag, place = ''): 'error' {
  const { code, message } = error;
  process.stderr.write(`error: ${place}${message}\n`);
  if (flags.json)
    process.stdout.write(jsonLine({ name, status: 'error', error: { code, message } }));
  return 'error';
}

async function solve({ goal, options }: Run, instance: Instance): Promise<Result> {
  const call = goal === 'check' ? check : minimize;
  const result = await withProgressLine((onProgress) => call(instance, { ...options, onProgress }));
  noteMissingAddon(result);
  return result;
}

function describe({ goal, options }: Run, instance: Instance, result: Result): Promise<string> {
  const deadline = options.deadline ?? instance.deadline;
  return formatAnswer({ goal, instance, result, deadline }, process.stdout.columns || 80);
}

/** JSON leaves some characters bare that steer a terminal; escaped, they parse to the same. */
function jsonLine(value: object): string {
  return `${compactJson(value)}\n`;
}
