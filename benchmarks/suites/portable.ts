import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import type { Solver } from '../../dist/index.js';
import { absenceOfBuild } from '../../dist/node/engines/availability.js';
import { corpus, generated, type KnownInstance, readJobShops, SHAPES } from '../instances.js';
import { withPeakMemory } from '../peak-memory.js';
import { commandIn } from '../release.js';
import { type Run, timeMinimize, warmUp, withSolver } from '../solving.js';
import {
  type Context,
  type Figure,
  geometricMean,
  median,
  percent,
  printTargets,
  type Suite,
  tabulate,
} from '../suite.js';

const ROOT = join(__dirname, '..', '..');
const JOB_SHOPS = ['ta08', 'ta09', 'swv03'];
const LARGE = {
  jobs: 100_000,
  processors: 32,
  timeLimit: 10,
  mostSeconds: 15,
  mostMebibytes: 1024,
};

const atMost = (name: string, value: number, most: number): Figure => [
  name,
  value,
  `at most ${most}`,
  value <= most,
];

async function withoutAddon<T>(work: () => Promise<T>): Promise<T> {
  process.env.DAGLINE_NATIVE = '0';
  return work().finally(() => delete process.env.DAGLINE_NATIVE);
}

/** The median of up to three runs. It starts no further run after a second. */
async function typicalRun(
  solver: Solver,
  instance: KnownInstance,
  timeLimit: number,
): Promise<Run> {
  const runs: Run[] = [];
  while (runs.length < 3 && runs.reduce((sum, run) => sum + run.seconds, 0) < 1) {
    runs.push(await timeMinimize(solver, instance, { timeLimit }));
  }
  return runs.toSorted((a, b) => a.seconds - b.seconds)[runs.length >> 1];
}

async function measureSpeed({ jobshop, quick }: Context): Promise<Figure[]> {
  const absence = absenceOfBuild('search');
  if (absence) {
    console.log(`The two builds are not compared: ${absence.cause}.\n`);
    return [];
  }
  const shops = jobshop && !quick ? await readJobShops(jobshop, JOB_SHOPS, 'preemptive') : [];
  const instances = [...shops, ...corpus('medium').slice(0, quick ? 6 : Infinity)];
  const timeLimit = quick ? 5 : 120;
  const head = ['instance', 'native seconds', 'WebAssembly seconds', 'ratio'];
  const measures = await withSolver(async (solver) => {
    await warmUp(solver);
    await withoutAddon(() => warmUp(solver));
    return tabulate(head, instances, async (instance) => {
      const native = await typicalRun(solver, instance, timeLimit);
      const wasm = await withoutAddon(() => typicalRun(solver, instance, timeLimit));
      // Two runs that both end at the time limit would pass for equally fast.
      const ratio = native.isProved && wasm.isProved ? wasm.seconds / native.seconds : NaN;
      const row = [instance.name, native.seconds, wasm.seconds, ratio || 'not both proved'];
      return { row, ratio, isLong: Math.max(native.seconds, wasm.seconds) >= 1 };
    });
  });
  const ratios = measures.map(({ ratio }) => ratio);
  const long = measures.filter(({ isLong }) => isLong).map(({ ratio }) => ratio);
  const mean = atMost('WebAssembly ÷ native: geometric mean', geometricMean(ratios), 1.5);
  if (long.length === 0) return [mean];
  return [mean, atMost('the worst, of runs of a second or more', Math.max(...long), 2)];
}

async function measureLarge({ quick }: Context): Promise<Figure[]> {
  const { processors, mostSeconds, mostMebibytes } = LARGE;
  const [jobs, timeLimit] = quick ? [5000, 1] : [LARGE.jobs, LARGE.timeLimit];
  console.log(`Without the addon, and with a limit of ${timeLimit} s:\n`);
  const head = ['instance', 'seconds', 'makespan', 'bound', 'gap', 'MiB'];
  const runs = await tabulate(head, SHAPES.slice(0, quick ? 1 : Infinity), async (shape) => {
    const instance = generated({ jobs, processors, shape, seed: 1 });
    const [run, mebibytes = NaN] = await withSolver((solver) =>
      withPeakMemory(() => withoutAddon(() => timeMinimize(solver, instance, { timeLimit }))),
    );
    const { seconds, makespan, lowerBound, gap } = run;
    const row = [instance.name, seconds, makespan, lowerBound, percent(gap), mebibytes];
    return { row, mebibytes, seconds: makespan < Infinity ? seconds : Infinity };
  });
  const most = (key: 'seconds' | 'mebibytes'): number => Math.max(...runs.map((run) => run[key]));
  return [
    atMost(`${jobs} jobs: most seconds to a schedule and a bound`, most('seconds'), mostSeconds),
    atMost(`${jobs} jobs: most MiB of the solving process`, most('mebibytes'), mostMebibytes),
  ];
}

function millisecondsOf(args: string[], cwd: string): number {
  const start = performance.now();
  const { status, stderr } = spawnSync(process.execPath, args, { cwd, encoding: 'utf8' });
  if (status !== 0) throw new Error(`node ${args.join(' ')} failed: ${stderr}`);
  return performance.now() - start;
}

async function measureStart({ before, quick }: Context): Promise<Figure[]> {
  if (before === undefined) {
    console.log('The time to start is not compared: it needs --before.\n');
    return [];
  }
  const example = join(ROOT, 'examples', 'example-1.json');
  const works: [string, (folder: string) => string[]][] = [
    ["require('dagline')", () => ['-e', "require('dagline')"]],
    ['a small dagline check', (folder) => [commandIn(folder), 'check', example]],
  ];
  const head = ['above bare Node', 'ms before', 'ms now', 'ratio'];
  const measures = await tabulate(head, works, async ([name, argsIn]) => {
    // The three take turns, so that a change of load meets them alike.
    const rounds = Array.from({ length: quick ? 3 : 31 }, () => [
      millisecondsOf(['-e', ''], ROOT),
      millisecondsOf(argsIn(before), before),
      millisecondsOf(argsIn(ROOT), ROOT),
    ]);
    const [bare, ...others] = [0, 1, 2].map((at) => median(rounds.map((round) => round[at])));
    const [then, now] = others.map((milliseconds) => milliseconds - bare);
    return {
      row: [name, then, now, now / then],
      figure: atMost(`${name}: now ÷ before`, now / then, 0.5),
    };
  });
  return measures.map(({ figure }) => figure);
}

export const suite: Suite = {
  description: 'the search as WebAssembly, and the time to start',
  async run(context) {
    const figures: Figure[] = [];
    for (const measure of [measureSpeed, measureLarge, measureStart]) {
      figures.push(...(await measure(context)));
    }
    printTargets(...figures);
  },
};
