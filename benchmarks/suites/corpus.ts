import type { Result, Solver } from '../../dist/index.js';
import { timeIlp, warmUpIlp } from '../ilp-alone.js';
import {
  corpus,
  type Decision,
  decisionsOf,
  inEveryShape,
  type KnownInstance,
} from '../instances.js';
import { expectValidSchedule, type Run, timeMinimize, warmUp, withSolver } from '../solving.js';
import {
  allOf,
  type Figure,
  geometricMean,
  median,
  printTable,
  printTargets,
  type Suite,
  tabulate,
  tally,
  timed,
} from '../suite.js';

const MOST_MEDIAN_MS = 0.3;
const LEAST_RATIO = 1000;
const MEDIUM_SECONDS = 2;
const WARM_UP_CALLS = 2000;

interface TimedDecision extends Decision {
  readonly seconds: number;
}

function expectVerdict({ instance, deadline, expected }: Decision, result: Result): void {
  if (result.status !== expected) {
    throw new Error(`${instance.name} is called ${result.status} at ${deadline}.`);
  }
  if (expected === 'feasible') expectValidSchedule(instance, result);
}

/** One call each, once the JavaScript has been compiled. */
async function timeDecisions(solver: Solver, decisions: Decision[]): Promise<TimedDecision[]> {
  const decide = ({ instance, deadline }: Decision): Promise<Result> =>
    solver.check(instance, { deadline });
  for (let call = 0; call < WARM_UP_CALLS; call++) await decide(decisions[call % decisions.length]);
  const timings: TimedDecision[] = [];
  for (const decision of decisions) {
    const [result, seconds] = await timed(() => decide(decision));
    expectVerdict(decision, result);
    timings.push({ ...decision, seconds });
  }
  return timings;
}

function reportDecisions(timings: TimedDecision[]): Figure {
  const millisecondsOf = (verdict?: Decision['expected']): number[] =>
    timings
      .filter(({ expected }) => !verdict || expected === verdict)
      .map(({ seconds }) => 1000 * seconds);
  const groups = {
    'at the optimum': millisecondsOf('feasible'),
    'one below': millisecondsOf('infeasible'),
  };
  printTable(
    ['fifty.jsonl, by warm library call', 'decisions', 'median (ms)', 'slowest (ms)'],
    Object.entries(groups).map(([name, ms]) => [name, ms.length, median(ms), Math.max(...ms)]),
  );
  const overall = median(millisecondsOf());
  return ['fifty.jsonl: median (ms)', overall, `under ${MOST_MEDIAN_MS}`, overall < MOST_MEDIAN_MS];
}

async function raceFigure3(sample: TimedDecision[], timeLimit: number): Promise<Figure> {
  const solver = await warmUpIlp('auto');
  console.log(`A timeout of figure3 counts as ${timeLimit} s, which understates the ratio.\n`);
  const head = ['instance', 'verdict', 'default (ms)', 'figure3 (s)', 'ratio'];
  const laps = await tabulate(head, sample, async (decision) => {
    const { instance, expected, seconds } = decision;
    const ilp = await timeIlp(decision, { solver, formulation: 'figure3', timeLimit });
    const ratio = ilp.seconds / seconds;
    const taken = ilp.isDecided ? ilp.seconds : 'timeout';
    return { ratio, row: [instance.name, expected, 1000 * seconds, taken, ratio] };
  });
  const mean = geometricMean(laps.map(({ ratio }) => ratio));
  const name = `fifty.jsonl: times faster than figure3 on ${solver}, geometric mean`;
  return [name, mean, `at least ${LEAST_RATIO}`, mean >= LEAST_RATIO];
}

async function proveOptima(
  solver: Solver,
  families: Record<string, KnownInstance[]>,
): Promise<boolean[][]> {
  const head = [
    'one thread',
    `proved in ${MEDIUM_SECONDS} s`,
    'median (s)',
    'slowest (s)',
    'unproved',
  ];
  const measures = await tabulate(head, Object.entries(families), async ([family, instances]) => {
    const runs: Run[] = [];
    for (const instance of instances) {
      runs.push(await timeMinimize(solver, instance, { timeLimit: MEDIUM_SECONDS }));
    }
    const proved = runs.map(({ isProved }) => isProved);
    const times = runs.map(({ seconds }) => seconds);
    const open = instances.filter((_, index) => !proved[index]).map(({ name }) => name);
    const row = [family, tally(proved), median(times), Math.max(...times), open.join(', ') || '–'];
    return { proved, row };
  });
  return measures.map(({ proved }) => proved);
}

export const suite: Suite = {
  description: 'decisions on 50 jobs beside figure3, and the optima of 100 to 200 jobs',
  run: ({ quick }) =>
    withSolver(async (solver) => {
      const fifty = corpus('fifty').slice(0, quick ? 10 : Infinity);
      const timings = await timeDecisions(solver, fifty.flatMap(decisionsOf));
      const speed = reportDecisions(timings);
      // The file is sorted by shape, so this takes the first instance of each.
      const sampled = fifty.filter((_, index) => index % 50 === 0);
      const sample = timings.filter(({ instance }) => sampled.includes(instance));
      const ratio = await raceFigure3(sample, quick ? 1 : 5);

      await warmUp(solver);
      const seeds = quick ? [1] : [1, 2, 3, 4, 5];
      const [medium] = await proveOptima(solver, {
        'medium.jsonl': corpus('medium').slice(0, quick ? 4 : Infinity),
        'generated, 100 jobs on 4 processors': inEveryShape({ jobs: 100, processors: 4 }, seeds),
        'generated, 200 jobs on 8 processors': inEveryShape({ jobs: 200, processors: 8 }, seeds),
      });
      console.log(
        'medium.jsonl holds only instances whose optimum is known. The generated ones are not ' +
          'selected, and have no target.\n',
      );
      printTargets(speed, ratio, allOf(`medium.jsonl: proved in ${MEDIUM_SECONDS} s`, medium));
    }),
};
