import { inUnitsOf, lastDigitExponent, type Rounding } from '../model/decimal.js';
import { LEAST_EXPONENT } from '../model/long-digits.js';
import type { Variant, WholeVariant } from './variant.js';

/** The last deadline has at most so many digits on a grid. */
const MOST_DIGITS = 14;
/** Where times have to be rounded anyway, more digits would only slow the solves. */
const ROUNDED_DIGITS = 10;

/**
 * A variant in whole steps of 10^`exponent`. Unlike ticks, the steps also divide the deadlines,
 * and so they divide every headroom: that is a deadline less a sum of other times.
 */
export interface Grid {
  readonly variant: WholeVariant;
  readonly exponent: number;
  /** False if times were rounded, always against the schedule. */
  readonly isExact: boolean;
  /** One step past the last deadline. Longer times are cut to this, which changes no verdict. */
  readonly beyond: number;
}

export function gridOf(given: Variant, extraDigits = 0): Grid {
  const deadlines = given.deadline.map((time) => (time < given.limit ? time : Infinity));
  const finite = [...deadlines, given.limit].filter(Number.isFinite);
  const last = finite.reduce((latest, time) => Math.max(latest, time), 0);

  const { optionWcet, release, edgeDelay, edgeTransfer } = given;
  let finest = Infinity;
  for (const times of [optionWcet, release, edgeDelay, edgeTransfer, finite]) {
    for (const time of times) finest = Math.min(finest, lastDigitExponent(time));
  }
  const needed = (finest === Infinity ? 0 : finest) - extraDigits;
  const magnitude = Math.ceil(Math.log10(last));
  const isExact = magnitude - needed <= MOST_DIGITS && needed >= LEAST_EXPONENT;
  const exponent = isExact ? needed : Math.max(magnitude - ROUNDED_DIGITS, LEAST_EXPONENT);

  const steps = (time: number, rounding: Rounding): number =>
    time === 0 || time === Infinity ? time : Number(inUnitsOf(exponent, time, rounding));
  const beyond = steps(last, 'down') + 1;
  const up = (time: number): number => Math.min(steps(time, 'up'), beyond);
  const variant = {
    ...given,
    optionWcet: optionWcet.map(up),
    release: release.map(up),
    edgeDelay: edgeDelay.map(up),
    edgeTransfer: edgeTransfer.map(up),
    deadline: deadlines.map((time) => steps(time, 'down')),
    limit: steps(given.limit, 'down'),
    // Only engines read the horizon, and they get an instance, from which it is computed afresh.
    horizon: Infinity,
  };
  return { variant, exponent, isExact, beyond };
}
