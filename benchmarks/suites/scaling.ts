import { Random } from '../../dist/core/support/random.js';
import type { Solver } from '../../dist/index.js';
import { inEveryShape, type KnownInstance, readJobShops, TEN_BY_TEN } from '../instances.js';
import { type Run, timeMinimize, warmUp, withSolver } from '../solving.js';
import {
  type Figure,
  geometricMean,
  printTargets,
  type Row,
  type Suite,
  tabulate,
} from '../suite.js';

const FACTOR = 10_000_000;
/** Noise that only breaks ties, and noise of up to a whole unit of the plain instance. */
const NOISES = [1000, FACTOR];
const MOST_RATIO = 2;
const TIME_LIMIT = 2;

/** Noise never shortens the optimum, and lengthens it by no more than its sum. */
async function timeScaled(
  solver: Solver,
  plain: KnownInstance,
  optimum: number,
  noise: number,
  seed: number,
): Promise<Run> {
  const random = new Random(seed, 0);
  const extras = plain.jobs.map(() => random.below(noise));
  const scaled: KnownInstance = {
    ...plain,
    name: `${plain.name}, scaled with seed ${seed} and noise below ${noise},`,
    jobs: plain.jobs.map((job, index) => ({ ...job, wcet: job.wcet! * FACTOR + extras[index] })),
    meta: { upperBound: extras.reduce((sum, extra) => sum + extra, optimum * FACTOR) },
  };
  const run = await timeMinimize(solver, scaled, { seed, timeLimit: TIME_LIMIT });
  if (run.makespan < optimum * FACTOR) throw new Error(`${scaled.name} beats the plain optimum.`);
  return run;
}

/** Gives a ratio for each of `NOISES`, or none if the plain instance is not proved. */
async function measure(
  solver: Solver,
  instance: KnownInstance,
  seeds: number[],
): Promise<{ row: Row; ratios?: number[] }> {
  const plain: Run[] = [];
  const scaled: Run[][] = NOISES.map(() => []);
  for (const seed of seeds) {
    const run = await timeMinimize(solver, instance, { seed, timeLimit: TIME_LIMIT });
    if (!run.isProved) return { row: [instance.name, 'timeout', ...NOISES.map(() => '–'), '–'] };
    plain.push(run);
    for (const [index, noise] of NOISES.entries()) {
      scaled[index].push(await timeScaled(solver, instance, run.makespan, noise, seed));
    }
  }
  const meanSeconds = (runs: Run[]): number => geometricMean(runs.map(({ seconds }) => seconds));
  const ratios = scaled.map((runs) => meanSeconds(runs) / meanSeconds(plain));
  const timeouts = scaled.flat().filter(({ isProved }) => !isProved).length;
  return { ratios, row: [instance.name, 1000 * meanSeconds(plain), ...ratios, timeouts] };
}

export const suite: Suite = {
  description: 'WCETs times ten million plus noise, against the plain instance',
  async run({ jobshop, quick }) {
    const instances = inEveryShape({ jobs: 80, processors: 4 }, quick ? [1] : [1, 2]);
    if (jobshop === undefined) console.log('Without --jobshop, the job shops are left out.\n');
    else
      instances.unshift(
        ...(await readJobShops(jobshop, quick ? ['la16'] : TEN_BY_TEN, 'preemptive')),
      );
    const seeds = quick ? [1] : [1, 2, 3];
    console.log(
      `Geometric means over the seeds ${seeds.join(', ')} of the search and the noise, on one ` +
        `thread. A scaled run that stops at ${TIME_LIMIT} s understates its ratio.\n`,
    );
    const noiseNames = NOISES.map((noise) => `noise below ${noise.toLocaleString('en')}`);
    const head = [
      'instance',
      'plain (ms)',
      ...noiseNames.map((name) => `ratio, ${name}`),
      'timeouts',
    ];
    const measures = await withSolver(async (solver) => {
      await warmUp(solver);
      return tabulate(head, instances, (instance) => measure(solver, instance, seeds));
    });
    printTargets(
      ...noiseNames.map((name, index): Figure => {
        const mean = geometricMean(measures.flatMap(({ ratios }) => ratios?.[index] ?? []));
        return [
          `ratio, ${name}, geometric mean`,
          mean,
          `at most ${MOST_RATIO}`,
          mean <= MOST_RATIO,
        ];
      }),
    );
  },
};
