import { availableParallelism } from 'node:os';
import { absenceOf } from '../../dist/node/engines/availability.js';
import { createSolver, type Formulation, type Options, type SolverName } from '../../dist/index.js';
import { corpus, type Decision, decisionsOf } from '../instances.js';
import { type Context, geometricMean, printTable, type Suite, tally, timed } from '../suite.js';

const SOLVERS: SolverName[] = ['highs', 'wasm', 'cbc'];
/** A timeout counts as its limit, so the shorter one can only understate the ratio. */
const TIME_LIMITS: Record<Formulation, number> = { tight: 10, figure3: 4 };
const TARGET_RATIO = 20;
const MAX_LANES = 2;

interface Timing {
  readonly decision: Decision;
  readonly seconds: number;
  readonly isDecided: boolean;
}

/** Takes decisions from the queue one at a time, in a process of its own. */
async function runLane(queue: Decision[], options: Options & { timeLimit: number }) {
  const { check, close } = createSolver({ concurrency: 1 });
  // Starting a process and loading its solver is not timed, also after a timeout has killed one.
  const [example] = corpus('edge-cases');
  const warmUp = async () => {
    // WebAssembly is compiled as it is first used, and only figure3 makes Example 1 branch.
    await check(example, { ...options, formulation: 'figure3', deadline: 6, timeLimit: 60 });
    await check(example, { ...options, deadline: 7, timeLimit: 60 });
  };
  const timings: Timing[] = [];
  try {
    await warmUp();
    for (let decision = queue.shift(); decision; decision = queue.shift()) {
      const { instance, deadline, expected } = decision;
      const [{ status }, seconds] = await timed(() => check(instance, { ...options, deadline }));
      const isDecided = status !== 'unknown';
      if (isDecided && status !== expected) {
        throw new Error(`${options.solver} calls ${instance.name} ${status} at ${deadline}.`);
      }
      timings.push({ decision, isDecided, seconds: isDecided ? seconds : options.timeLimit });
      if (!isDecided) await warmUp();
    }
  } finally {
    await close();
  }
  return timings;
}

async function measure(decisions: Decision[], solver: SolverName, formulation: Formulation) {
  const queue = [...decisions];
  const timeLimit = TIME_LIMITS[formulation];
  const lanes = Array.from({ length: Math.min(MAX_LANES, availableParallelism()) }, () =>
    runLane(queue, { engine: 'ilp', solver, formulation, timeLimit }),
  );
  return (await Promise.all(lanes)).flat();
}

function meanSeconds(timings: Timing[], expected?: Decision['expected']): number {
  const chosen = timings.filter(({ decision }) => !expected || decision.expected === expected);
  return geometricMean(chosen.map(({ seconds }) => seconds));
}

async function run({ quick }: Context): Promise<void> {
  const instances = corpus('small').filter(({ name }) => !quick || name.endsWith('12x2-1'));
  const decisions = instances.flatMap(decisionsOf);
  const rows: (string | number)[][] = [];
  const ratios: (string | number)[][] = [];
  for (const solver of SOLVERS) {
    const absence = absenceOf(solver);
    if (absence) {
      console.log(`Skipping ${solver}: ${absence.cause}.\n`);
      continue;
    }
    const tight = await measure(decisions, solver, 'tight');
    const figure3 = await measure(decisions, solver, 'figure3');
    for (const [formulation, timings] of Object.entries({ tight, figure3 })) {
      const slowest = Math.max(...timings.map(({ seconds }) => seconds));
      const limit = TIME_LIMITS[formulation as Formulation];
      const decided = tally(timings.map(({ isDecided }) => isDecided));
      rows.push([solver, formulation, limit, decided, meanSeconds(timings), slowest]);
    }
    const ratio = (expected?: Decision['expected']) =>
      meanSeconds(figure3, expected) / meanSeconds(tight, expected);
    ratios.push([solver, ratio('feasible'), ratio('infeasible'), ratio(), TARGET_RATIO]);
  }
  console.log('Target: tight decides all on the best solver. A timeout counts as its limit.\n');
  printTable(
    ['solver', 'formulation', 'limit (s)', 'decided', 'geometric mean (s)', 'slowest (s)'],
    rows,
  );
  console.log('How many times faster tight is than figure3, in the geometric mean:\n');
  printTable(['solver', 'at the optimum', 'one below', 'both', 'target'], ratios);
}

export const suite: Suite = {
  description: 'each solver with both formulations on small.jsonl, at the optimum and one below',
  run,
};
