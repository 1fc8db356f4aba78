import { decimalOf, inUnitsOf, numberOf } from '../model/decimal.js';
import type { Plan } from '../model/plan.js';
import type { Result } from '../model/result.js';
import { latestFinishes } from '../schedule/windows.js';
import type { Explanation, Figure } from './explanation.js';
import { type Grid, gridOf } from './grid.js';
import type { Inquiry } from './inquiry.js';
import { findThresholds, Threshold } from './threshold.js';
import { marginOf, planOf, type Variant, withWcets } from './variant.js';

const FACTOR_DIGITS = 4;
const FACTOR_ONE = 10 ** FACTOR_DIGITS;
/** A decimal of so many digits survives the trip through a double. */
const MOST_DIGITS = 15;

/** A figure, which may first need a threshold to be found. */
interface Question {
  readonly threshold?: Threshold;
  /** `best` is the shortest schedule by then. */
  readonly answer: (best: Result) => Figure;
}

type Margins = Required<Pick<Explanation, 'slack' | 'headroom' | 'factor'>>;

/**
 * How much room a feasible instance has. Some figures follow from the shortest schedule, which may
 * still improve, so they are computed last, by the function that this returns.
 */
export async function findMargins(
  inquiry: Inquiry,
  given: Variant,
  { schedule = [] }: Result,
): Promise<(best: Result) => Margins> {
  const grid = gridOf(given);
  const plan = planOf(grid.variant, schedule);
  const slack = given.limit < Infinity ? endToEndSlack(given) : ownSlack(inquiry, grid);
  const factor = scalesWithWcets(given) ? plainFactor(given) : searchedFactor(inquiry, given);
  const headroom = headroomOfJobs(inquiry, grid, plan);
  const thresholds = [slack, factor, ...headroom].flatMap(({ threshold }) => threshold ?? []);
  await findThresholds(inquiry, thresholds, plan);
  return (best) => ({
    slack: slack.answer(best),
    factor: factor.answer(best),
    headroom: headroom.map(({ answer }, job) => ({ job: given.jobIds[job], ...answer(best) })),
  });
}

function endToEndSlack({ limit }: Variant): Question {
  const answer = ({ status, makespan = 0 }: Result): Figure => {
    const [deadline, end, exponent] = inCommonUnits(limit, makespan);
    const { value, exact } = roundedDown(deadline - end, exponent);
    return { value, exact: exact && status === 'optimal' };
  };
  return { answer };
}

function ownSlack(inquiry: Inquiry, grid: Grid): Question {
  const { variant } = grid;
  const first = variant.deadline.reduce((a, b) => Math.min(a, b));
  const tightened = (steps: number): Grid['variant'] => ({
    ...variant,
    deadline: variant.deadline.map((time) => time - steps),
  });
  return timeOn(grid, new Threshold(inquiry, tightened, 0, first));
}

function headroomOfJobs(inquiry: Inquiry, grid: Grid, plan: Plan): Question[] {
  const { variant, beyond } = grid;
  const margin = Math.max(0, marginOf(variant, plan));
  return latestFinishes(variant, variant.limit).map((latest, job) => {
    if (latest === Infinity) return { answer: () => ({ value: Infinity, exact: true }) };
    // A job can grow by the margin if all that follows waits as long. One that had no slot on a
    // non-preemptive processor is the exception: it cannot break into the job that runs there.
    const option = plan.option[job];
    const hasSlot =
      variant.optionWcet[option] > 0 || variant.preemptive[variant.optionProcessor[option]];
    const grown = (steps: number): Grid['variant'] =>
      withWcets(variant, (wcet, other) => (other === job ? Math.min(wcet + steps, beyond) : wcet));
    return timeOn(grid, new Threshold(inquiry, grown, hasSlot ? margin : 0, latest));
  });
}

function timeOn({ exponent, isExact }: Grid, threshold: Threshold): Question {
  const answer = (): Figure => ({
    value: numberOf(threshold.feasible, exponent),
    exact: isExact && threshold.isFound,
  });
  return { threshold, answer };
}

/** With no other times than WCETs and one deadline, the least makespan grows in step with them. */
function scalesWithWcets({ release, edgeDelay, edgeTransfer, deadline }: Variant): boolean {
  const areZero = (times: readonly number[]): boolean => times.every((time) => time === 0);
  return [release, edgeDelay, edgeTransfer].every(areZero) && !deadline.some(Number.isFinite);
}

function plainFactor({ limit }: Variant): Question {
  const answer = ({ status, makespan = 0 }: Result): Figure => {
    if (makespan === 0) return { value: Infinity, exact: true };
    const [deadline, end] = inCommonUnits(limit, makespan);
    const { value, exact } = roundedDown((deadline * BigInt(FACTOR_ONE)) / end, -FACTOR_DIGITS);
    return { value, exact: exact && status === 'optimal' };
  };
  return { answer };
}

function searchedFactor(inquiry: Inquiry, given: Variant): Question {
  const { variant, beyond, isExact } = gridOf(given, FACTOR_DIGITS);
  const one = BigInt(FACTOR_ONE);
  const times = (wcet: number, factor: number): number =>
    Math.min(Number((BigInt(wcet) * BigInt(factor) + one - 1n) / one), beyond);
  const scaled = (factor: number): Grid['variant'] =>
    withWcets(variant, (wcet) => times(wcet, factor));
  const shortest = variant.optionWcet.reduce((a, b) => (b > 0 ? Math.min(a, b) : a), beyond);
  // From this factor on every WCET above 0 outlasts all deadlines, so nothing changes any more.
  const most = Math.ceil(beyond / shortest) * FACTOR_ONE;
  const threshold = new Threshold(inquiry, scaled, FACTOR_ONE, Math.min(most, 10 ** MOST_DIGITS));
  const answer = (): Figure => {
    const { feasible, isFound } = threshold;
    if (feasible >= most) return { value: Infinity, exact: true };
    const exact = isExact && isFound && feasible < 10 ** MOST_DIGITS;
    return { value: numberOf(feasible, -FACTOR_DIGITS), exact };
  };
  return { threshold, answer };
}

function inCommonUnits(a: number, b: number): [a: bigint, b: bigint, exponent: number] {
  const exponent = Math.min(decimalOf(a).exponent, decimalOf(b).exponent);
  return [inUnitsOf(exponent, a, 'down'), inUnitsOf(exponent, b, 'down'), exponent];
}

/** `count` × 10^`exponent`, without the digits that a double would round, perhaps upward. */
function roundedDown(count: bigint, exponent: number): Figure {
  const excess = Math.max(0, count.toString().length - MOST_DIGITS);
  const divisor = 10n ** BigInt(excess);
  const value = Math.min(numberOf(count / divisor, exponent + excess), Number.MAX_VALUE);
  return { value, exact: count % divisor === 0n && value < Number.MAX_VALUE };
}
