import { inUnitsOf, lastDigitExponent, numberOf } from '../../model/decimal.js';
import type { Instance } from '../../model/instance.js';
import { LEAST_EXPONENT, SAFE_DIGITS, safeBound } from '../../model/long-digits.js';
import type { Figure } from '../explanation.js';
import { figureOf, inCommonUnits } from '../figures.js';
import { ifItFits, type Inquiry, ranOutOfTime } from '../inquiry.js';
import { withWcets } from '../variant.js';
import { Bisection } from './bisection.js';
import { limitsOf, periodicInstanceOf, type System } from './system.js';

/** A headroom between two steps gets so many more digits. */
const FINER_DIGITS = 3;
/** Where times have to be rounded anyway, more digits would only slow the solves. */
const ROUNDED_DIGITS = 9;

/** The power of ten that headroom is first sought in. */
export interface Step {
  readonly exponent: number;
  /** Whether it divides all times of the system. */
  readonly dividesAll: boolean;
  /** In one hyperperiod, over all jobs. */
  readonly runs: number;
}

export function stepOf(given: System): Step {
  const { optionWcet, release, deadline, edgeDelay, edgeTransfer, period, maxJitter } = given;
  const limits = [given.limit, ...limitsOf(given).map(({ most }) => most)];
  const finest = [optionWcet, release, deadline, edgeDelay, edgeTransfer, period, maxJitter, limits]
    .flat()
    .filter(Number.isFinite)
    .reduce((least, time) => Math.min(least, lastDigitExponent(time)), Infinity);
  const dividesAll = fitsDigits(given.hyperperiod, finest);
  const coarse = Math.max(magnitudeOf(given.hyperperiod) - ROUNDED_DIGITS, LEAST_EXPONENT);
  const runs = given.runCount.reduce((sum, count) => sum + count, 0);
  return { exponent: dividesAll ? finest : coarse, dividesAll, runs };
}

/**
 * How much one job's WCET may grow in a feasible system.
 *
 * That can be a fraction of the finest digit, since several runs share the room. It is where some
 * cycle of constraints becomes tight, so its denominator is how often that cycle counts the WCET:
 * at most twice the job's runs for each run that the cycle passes. A figure is therefore exact if a
 * growth of less than one such fraction beyond it is infeasible.
 */
export class JobHeadroom {
  /** Whether more time might give a better figure. */
  isOpen = true;
  private isExact = false;
  private exponent: number;
  private search: Bisection;

  constructor(
    private readonly inquiry: Inquiry,
    private readonly given: System,
    private readonly job: number,
    private readonly step: Step,
  ) {
    this.exponent = step.exponent;
    const pastPeriod = Number(inUnitsOf(step.exponent, given.period[job], 'down')) + 1;
    this.search = this.searchBetween(0, pastPeriod);
  }

  get figure(): Figure {
    return { value: numberOf(this.search.feasible, this.exponent), exact: this.isExact };
  }

  /** Takes in a growth that is known to be feasible, which `stepsOf` counts in a power of ten. */
  raise(stepsOf: (exponent: number) => number): void {
    this.search.feasible = Math.max(this.search.feasible, stepsOf(this.exponent));
  }

  async narrow(secondsEach: number): Promise<void> {
    const { inquiry, given, job, step, search } = this;
    await search.narrow(secondsEach);
    this.isOpen = search.isCutShort;
    if (!search.isFound || !step.dividesAll) return;

    const digits = String(2 * given.runCount[job] * step.runs).length;
    if (!fitsDigits(given.period[job], this.exponent - digits)) return;
    const barelyMore = BigInt(search.feasible) * 10n ** BigInt(digits) + 1n;
    const instance = this.grownBy(numberOf(barelyMore, this.exponent - digits));
    const result = await ifItFits(inquiry.check(instance, secondsEach));
    this.isExact = result.status === 'infeasible';
    this.isOpen = ranOutOfTime(result);
    const finer = step.exponent - FINER_DIGITS;
    if (!result.schedule || this.exponent === finer || !fitsDigits(given.period[job], finer))
      return;

    const [feasible, tooMuch] = [0, 1].map((n) => (search.feasible + n) * 10 ** FINER_DIGITS);
    this.exponent = finer;
    this.search = this.searchBetween(feasible, tooMuch);
    await this.narrow(secondsEach);
  }

  private searchBetween(feasible: number, tooMuch: number): Bisection {
    const { inquiry, exponent } = this;
    return new Bisection(inquiry, (n) => this.grownBy(numberOf(n, exponent)), feasible, tooMuch);
  }

  private grownBy(growth: number): Instance {
    const grown = (wcet: number): number => {
      const [a, b, exponent] = inCommonUnits(safeBound(wcet, 'up'), growth);
      return figureOf(a + b, exponent, 'up').value;
    };
    return periodicInstanceOf(
      withWcets(this.given, (wcet, job) => (job === this.job ? grown(wcet) : wcet)),
    );
  }
}

function magnitudeOf(time: number): number {
  return Math.floor(Math.log10(time)) + 1;
}

/** Whether all multiples of 10^`exponent` up to a little beyond `time` are exact in doubles. */
function fitsDigits(time: number, exponent: number): boolean {
  return magnitudeOf(time) - exponent < SAFE_DIGITS && exponent >= LEAST_EXPONENT;
}
