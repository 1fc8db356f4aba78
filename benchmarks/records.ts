import type { Solver } from '../dist/index.js';
import type { Recorded } from './public-sets.js';
import { libraryIn } from './release.js';
import { type Run, timeMinimize, warmUp, withSolver } from './solving.js';
import { type Context, type Figure, percent, printTable, type Row, tally } from './suite.js';

export interface RecordRun extends Run {
  /** The share by which the makespan is above the best known. */
  readonly excess: number;
}

const QUICK_SAMPLE = 3;
const QUICK_SECONDS = 0.5;
/** Of a larger set, only the instances that stay unproved get a row. */
const MOST_ROWS = 50;

export function meanExcess(runs: readonly RecordRun[]): number {
  return runs.reduce((sum, { excess }) => sum + excess, 0) / runs.length;
}

/** A figure whose target is a mean excess of at most `most`. */
export function nearRecords(name: string, runs: readonly RecordRun[], most: number): Figure {
  const excess = meanExcess(runs);
  return [
    `${name}, above the records`,
    `${(100 * excess).toFixed(3)}%`,
    percent(most),
    excess <= most,
  ];
}

async function runOn(solver: Solver, entry: Recorded, timeLimit: number): Promise<RecordRun> {
  const run = await timeMinimize(solver, await entry.read(), { threads: 2, timeLimit });
  if (run.makespan < entry.lower) {
    throw new Error(`${entry.name} ends at ${run.makespan}, below its bound of ${entry.lower}.`);
  }
  return { ...run, excess: run.makespan / entry.upper - 1 };
}

function summaryOf(who: string, runs: readonly RecordRun[]): Row {
  return [
    who,
    percent(meanExcess(runs)),
    tally(runs.map(({ excess }) => excess <= 0)),
    tally(runs.map(({ isProved }) => isProved)),
    runs.reduce((sum, { seconds }) => sum + seconds, 0),
  ];
}

/**
 * Minimizes each instance on two threads, prints how it went beside the release in `before`, and
 * returns the runs of this one. Throws if a result contradicts a record.
 */
export async function chaseRecords(
  all: readonly Recorded[],
  seconds: number,
  { before, quick }: Context,
): Promise<RecordRun[]> {
  // A sample always has the last instance, which tends to be the hardest.
  const stride = quick ? Math.ceil(all.length / QUICK_SAMPLE) : 1;
  const entries = all.filter((_, index) => (all.length - 1 - index) % stride === 0);
  const runAll = async (solver: Solver): Promise<RecordRun[]> => {
    await warmUp(solver);
    const runs: RecordRun[] = [];
    for (const entry of entries) {
      runs.push(await runOn(solver, entry, quick ? QUICK_SECONDS : seconds));
    }
    return runs;
  };
  const now = await withSolver(runAll);
  const then = before === undefined ? undefined : await withSolver(runAll, libraryIn(before));

  const cells = ({ makespan, lowerBound, seconds }: Run): Row => [makespan, lowerBound, seconds];
  const head = ['makespan', 'bound', 'seconds'];
  const rows = entries.map(({ name, upper }, index) => [
    ...[name, upper, ...cells(now[index])],
    ...(then ? cells(then[index]) : []),
  ]);
  printTable(
    ['instance', 'record', ...head, ...(then ? head.map((name) => `${name} before`) : [])],
    rows.filter((_, index) => rows.length <= MOST_ROWS || !now[index].isProved),
  );
  printTable(
    ['release', 'above the records', 'records reached', 'proved', 'seconds'],
    [summaryOf('this', now), ...(then ? [summaryOf('before', then)] : [])],
  );
  return now;
}
