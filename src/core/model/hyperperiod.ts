import { inUnitsOf, lastDigitExponent, numberOf } from './decimal.js';
import type { Instance } from './instance.js';
import { MAX_RUNS } from './limits.js';
import { refuseAt } from './validate.js';

/** A hyperperiod of more digits would not survive the trip through a double. */
const MAX_DIGITS = 15;
/** The search for the period at fault is quadratic in the periods that it looks at. */
const MAX_SUSPECTS = 40;

/** The jobs that share one period, which is counted in a unit common to all. */
interface Rate {
  readonly period: bigint;
  readonly jobs: bigint;
  readonly firstJob: number;
}

/** The least common multiple of the periods. Throws if it holds too many runs. */
export function hyperperiodOf(
  instance: Instance,
  periods: readonly number[],
): { hyperperiod: number; runCount: number[] } {
  if (periods.length === 0) return { hyperperiod: instance.period ?? 0, runCount: [] };
  const exponent = [...new Set(periods)].reduce(
    (least, period) => Math.min(least, lastDigitExponent(period)),
    Infinity,
  );
  const rates = new Map<number, Rate>();
  periods.forEach((period, job) => {
    const rate = rates.get(period) ?? {
      period: inUnitsOf(exponent, period, 'down'),
      jobs: 0n,
      firstJob: job,
    };
    rates.set(period, { ...rate, jobs: rate.jobs + 1n });
  });
  const common =
    commonPeriod([...rates.values()]) ?? refuse(instance, [...rates.values()], exponent);
  const hyperperiod = numberOf(common, exponent);
  if (common.toString().length > MAX_DIGITS || hyperperiod === Infinity) {
    const cause = `the periods' least common multiple needs more than ${MAX_DIGITS} digits. Round the periods.`;
    refuseAt('TOO_LARGE', instance, [], cause);
  }
  return {
    hyperperiod,
    runCount: periods.map((period) => Number(common / rates.get(period)!.period)),
  };
}

/** The hyperperiod of some rates, unless it holds too many of their runs. */
function commonPeriod(rates: readonly Rate[]): bigint | undefined {
  let common = 1n;
  let runs = 0n;
  for (const { period, jobs } of rates) {
    const factor = period / greatestDivisor(common, period);
    common *= factor;
    runs = runs * factor + jobs * (common / period);
    if (runs > MAX_RUNS) return undefined;
  }
  return common;
}

function greatestDivisor(a: bigint, b: bigint): bigint {
  while (b > 0n) [a, b] = [b, a % b];
  return a;
}

function refuse(instance: Instance, rates: readonly Rate[], exponent: number): never {
  const { culprit, nearby, isEnough } = findFault(rates);
  const show = (period: bigint): number => numberOf(period, exponent);
  const advice =
    nearby === undefined
      ? 'Choose periods that divide one another.'
      : isEnough
        ? `The period ${show(nearby)} would do in its place.`
        : `The period ${show(nearby)} would fit better, and other periods must change too.`;
  const cause = `with the period ${show(culprit.period)}, one hyperperiod holds more than ${MAX_RUNS} runs. ${advice}`;
  return refuseAt('TOO_LARGE', instance, ['jobs', culprit.firstJob], cause);
}

interface Fault {
  readonly culprit: Rate;
  readonly nearby?: bigint;
  /** Whether no other period has to change. */
  readonly isEnough: boolean;
}

/** The more digits a period has, the sooner it is suspected. */
function findFault(rates: readonly Rate[]): Fault {
  const digitsOf = ({ period }: Rate): number => period.toString().replace(/0+$/, '').length;
  const roundFirst = rates.toSorted((a, b) => digitsOf(a) - digitsOf(b) || Number(b.jobs - a.jobs));
  for (const culprit of roundFirst.toReversed().slice(0, MAX_SUSPECTS)) {
    const nearby = nearbyPeriod(
      culprit,
      roundFirst.filter((rate) => rate !== culprit),
    );
    if (nearby !== undefined) return { culprit, nearby, isEnough: true };
  }
  let fitting = 1;
  while (commonPeriod(roundFirst.slice(0, fitting + 1)) !== undefined) fitting++;
  const culprit = roundFirst[fitting];
  return { culprit, nearby: nearbyPeriod(culprit, roundFirst.slice(0, fitting)), isEnough: false };
}

/** The closest period, within a factor of two, that keeps the runs few beside the other rates. */
function nearbyPeriod(rate: Rate, others: readonly Rate[]): bigint | undefined {
  const common = commonPeriod(others);
  if (common === undefined) return undefined;
  const { period } = rate;
  const distance = (other: bigint): number =>
    Math.abs(Number(((other - period) * 10n ** 15n) / period));
  return [...roundings(period), ...relativesOf(common, period)]
    .filter((other) => 2n * other >= period && other <= 2n * period)
    .sort((a, b) => distance(a) - distance(b))
    .find((other) => commonPeriod([...others, { ...rate, period: other }]) !== undefined);
}

/** The period with fewer and fewer digits, rounded both ways. */
function* roundings(period: bigint): Generator<bigint> {
  for (let step = 10n; step <= period; step *= 10n) {
    yield period - (period % step);
    yield period - (period % step) + step;
  }
}

/** The multiples and whole fractions of `common` on either side of `period`. */
function* relativesOf(common: bigint, period: bigint): Generator<bigint> {
  yield period - (period % common);
  yield period - (period % common) + common;
  const parts = common / period;
  for (let step = 0n; step < 1000n; step++) {
    for (const count of [parts - step, parts + 1n + step]) {
      if (count > 0n && common % count === 0n) yield common / count;
    }
  }
}
