import { numberOf } from '../model/decimal.js';
import { SAFE_DIGITS, safeBound } from '../model/long-digits.js';
import type { Plan } from '../model/plan.js';
import type { Result } from '../model/result.js';
import { latestFinishes } from '../schedule/windows.js';
import type { Explanation, Figure } from './explanation.js';
import {
  difference,
  exactIf,
  FACTOR_DIGITS,
  FACTOR_ONE,
  figureOf,
  inCommonUnits,
  UNLIMITED,
} from './figures.js';
import { type Grid, gridOf } from './grid.js';
import type { Inquiry } from './inquiry.js';
import { findThresholds, Threshold } from './threshold.js';
import { marginOf, planOf, type Variant, withWcets } from './variant.js';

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
  const answer = ({ status, makespan = 0 }: Result): Figure =>
    exactIf(status === 'optimal', difference(limit, makespan, 'down'));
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
    if (latest === Infinity) return { answer: () => UNLIMITED };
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
    if (makespan === 0) return UNLIMITED;
    const safeLimit = safeBound(limit, 'down');
    const [deadline, end] = inCommonUnits(safeLimit, makespan);
    const factor = figureOf((deadline * BigInt(FACTOR_ONE)) / end, -FACTOR_DIGITS, 'down');
    return exactIf(status === 'optimal' && safeLimit === limit, factor);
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
  // It is above 1 so that a solve has to confirm it: on a coarse grid even 1 may be infeasible.
  const most = (Math.ceil(beyond / shortest) + 1) * FACTOR_ONE;
  const threshold = new Threshold(inquiry, scaled, FACTOR_ONE, Math.min(most, 10 ** SAFE_DIGITS));
  const answer = (): Figure => {
    const { feasible, isFound } = threshold;
    if (feasible >= most) return UNLIMITED;
    const exact = isExact && isFound && feasible < 10 ** SAFE_DIGITS;
    return { value: numberOf(feasible, -FACTOR_DIGITS), exact };
  };
  return { threshold, answer };
}
