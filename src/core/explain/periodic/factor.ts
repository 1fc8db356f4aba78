import { leastWcet } from '../../model/dag.js';
import { decimalOf, numberOf } from '../../model/decimal.js';
import type { Instance } from '../../model/instance.js';
import { SAFE_DIGITS, safeBound } from '../../model/long-digits.js';
import type { Figure } from '../explanation.js';
import { exactIf, FACTOR_DIGITS, FACTOR_ONE, figureOf, UNLIMITED } from '../figures.js';
import type { Inquiry } from '../inquiry.js';
import { withWcets } from '../variant.js';
import { Bisection } from './bisection.js';
import { periodicInstanceOf, type System } from './system.js';

const MOST = 10 ** SAFE_DIGITS;

/** By what all WCETs of a feasible system may be multiplied together. */
export class Factor {
  readonly search: Bisection;
  /** From this amount on, no option with a WCET above 0 fits into its period. */
  private readonly beyond: number;

  constructor(
    inquiry: Inquiry,
    private readonly given: System,
  ) {
    const { period, jobIds, optionWcet, hyperperiod } = given;
    const past = (room: number, wcet: number): number => Math.ceil((room / wcet) * FACTOR_ONE) + 2;
    const shortest = optionWcet.reduce((a, b) => (b > 0 ? Math.min(a, b) : a), Infinity);
    this.beyond = past(hyperperiod, shortest);
    const tooMuch = jobIds.reduce(
      (least, _, job) => Math.min(least, past(period[job], leastWcet(given, job))),
      Math.min(this.beyond + 1, MOST),
    );
    const scaled = (amount: number): System =>
      withWcets(given, (wcet) => this.product(wcet, amount).value);
    const instanceAt = (amount: number): Instance => periodicInstanceOf(scaled(amount));
    this.search = new Bisection(inquiry, instanceAt, FACTOR_ONE, tooMuch);
  }

  get figure(): Figure {
    const { feasible, isFound } = this.search;
    if (feasible >= this.beyond) return UNLIMITED;
    const exact =
      isFound &&
      feasible + 1 < MOST &&
      this.given.optionWcet.every((wcet) => this.product(wcet, feasible + 1).exact);
    return { value: numberOf(feasible, -FACTOR_DIGITS), exact };
  }

  /** What the factor found so far adds to each WCET of the job at least, in steps of 10^`exponent`. */
  growthOf(job: number, exponent: number): number {
    const wcet = decimalOf(safeBound(leastWcet(this.given, job), 'down'));
    const growth = wcet.digits * BigInt(this.search.feasible - FACTOR_ONE);
    const shift = wcet.exponent - FACTOR_DIGITS - exponent;
    return Number(shift < 0 ? growth / 10n ** BigInt(-shift) : growth * 10n ** BigInt(shift));
  }

  private product(wcet: number, amount: number): Figure {
    const safe = safeBound(wcet, 'up');
    const { digits, exponent } = decimalOf(safe);
    return exactIf(
      safe === wcet,
      figureOf(digits * BigInt(amount), exponent - FACTOR_DIGITS, 'up'),
    );
  }
}
