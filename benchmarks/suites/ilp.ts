import { absenceOf } from '../../dist/node/engines/availability.js';
import type { Formulation, SolverName } from '../../dist/index.js';
import { timeIlp, warmUpIlp } from '../ilp-alone.js';
import { corpus, type Decision, decisionsOf } from '../instances.js';
import { type Context, geometricMean, printTable, type Suite, tally } from '../suite.js';

const SOLVERS: SolverName[] = ['highs', 'wasm', 'cbc'];
/** A timeout counts as its limit, so the shorter one can only understate the ratio. */
const TIME_LIMITS: Record<Formulation, number> = { tight: 10, figure3: 4 };
const TARGET_RATIO = 20;

interface Timing {
  readonly decision: Decision;
  readonly seconds: number;
  readonly isDecided: boolean;
}

async function measure(decisions: Decision[], solver: SolverName, formulation: Formulation) {
  const timeLimit = TIME_LIMITS[formulation];
  await warmUpIlp(solver);
  const timings: Timing[] = [];
  for (const decision of decisions) {
    const { isDecided, seconds } = await timeIlp(decision, { solver, formulation, timeLimit });
    timings.push({ decision, isDecided, seconds });
  }
  return timings;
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
