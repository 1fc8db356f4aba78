import { generated } from '../instances.js';
import { withPeakMemory } from '../peak-memory.js';
import { libraryIn } from '../release.js';
import { type Run, timeMinimize, withSolver } from '../solving.js';
import { type Figure, percent, printTargets, type Suite, tabulate } from '../suite.js';

const MOST_MEBIBYTES = 1024;

interface Case {
  readonly shape: 'layered' | 'pipelines';
  readonly jobs: number;
  readonly mostGap?: number;
  /** How much shorter than the earlier release's the schedule must be. */
  readonly leastGain?: number;
}

const CASES: Case[] = [
  { shape: 'layered', jobs: 10_000, mostGap: 0.05 },
  { shape: 'pipelines', jobs: 10_000, leastGain: 0.02 },
  { shape: 'layered', jobs: 100_000, mostGap: 0.1 },
  { shape: 'pipelines', jobs: 100_000, leastGain: 0.08 },
];

interface Measure extends Case {
  readonly name: string;
  readonly run: Run;
  readonly mebibytes?: number;
  readonly gain?: number;
}

async function measure(one: Case, timeLimit: number, before?: string): Promise<Measure> {
  const instance = generated({ shape: one.shape, jobs: one.jobs, processors: 16, seed: 1 });
  const options = { threads: 2, timeLimit };
  const [run, mebibytes] = await withSolver((solver) =>
    withPeakMemory(() => timeMinimize(solver, instance, options)),
  );
  const own = { ...one, name: instance.name, run, mebibytes };
  if (before === undefined) return own;
  const earlier = await withSolver(
    (solver) => timeMinimize(solver, instance, options),
    libraryIn(before),
  );
  return { ...own, gain: 1 - run.makespan / earlier.makespan };
}

function figuresOf({ name, run: { gap }, mebibytes, gain, mostGap, leastGain }: Measure): Figure[] {
  const figures: Figure[] = [];
  if (mostGap !== undefined) {
    figures.push([`${name}: gap`, percent(gap), `at most ${percent(mostGap)}`, gap <= mostGap]);
  }
  if (leastGain !== undefined && gain !== undefined) {
    const target = `at least ${percent(leastGain)}`;
    figures.push([`${name}: shorter than before`, percent(gain), target, gain >= leastGain]);
  }
  if (mebibytes !== undefined) {
    const isMet = mebibytes <= MOST_MEBIBYTES;
    figures.push([`${name}: MiB`, mebibytes, `at most ${MOST_MEBIBYTES}`, isMet]);
  }
  return figures;
}

export const suite: Suite = {
  description: 'gaps and schedules of long DAGs on 16 processors, in 10 s on two threads',
  async run({ before, quick }) {
    const head = ['instance', 'seconds', 'makespan', 'bound', 'gap', 'shorter than before'];
    const measures = await tabulate(head, CASES.slice(0, quick ? 2 : Infinity), async (one) => {
      const measured = await measure(one, quick ? 3 : 10, before);
      const { name, run, gain } = measured;
      const row = [name, run.seconds, run.makespan, run.lowerBound, percent(run.gap)];
      return { ...measured, row: [...row, gain === undefined ? 'needs --before' : percent(gain)] };
    });
    printTargets(...measures.flatMap(figuresOf));
  },
};
