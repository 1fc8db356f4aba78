import { decimalOf, inUnitsOf, type Rounding } from '../model/decimal.js';
import { safeBound, safeNumberOf } from '../model/long-digits.js';
import type { Figure } from './explanation.js';

/** The factor is stated to so many decimals. */
export const FACTOR_DIGITS = 4;
export const FACTOR_ONE = 10 ** FACTOR_DIGITS;

export const UNLIMITED: Figure = { value: Infinity, exact: true };

/** `count` × 10^`exponent`, which is exact unless it has more digits than a double keeps. */
export function figureOf(count: bigint, exponent: number, rounding: Rounding): Figure {
  const value = safeNumberOf(count, exponent, rounding);
  const other = safeNumberOf(count, exponent, rounding === 'up' ? 'down' : 'up');
  return { value, exact: value === other };
}

export function inCommonUnits(a: number, b: number): [a: bigint, b: bigint, exponent: number] {
  const exponent = Math.min(decimalOf(a).exponent, decimalOf(b).exponent);
  return [inUnitsOf(exponent, a, 'down'), inUnitsOf(exponent, b, 'down'), exponent];
}

/**
 * By how much `later` exceeds `earlier`, or 0. A time of more than 15 digits may stand for a longer
 * decimal, so it too is rounded the way that `rounding` asks of the outcome.
 */
export function difference(later: number, earlier: number, rounding: Rounding): Figure {
  const from = safeBound(earlier, rounding === 'up' ? 'down' : 'up');
  const to = safeBound(later, rounding);
  const [a, b, exponent] = inCommonUnits(to, from);
  const figure = figureOf(a > b ? a - b : 0n, exponent, rounding);
  return exactIf(from === earlier && to === later, figure);
}

export function exactIf(condition: boolean, { value, exact }: Figure): Figure {
  return { value, exact: exact && condition };
}
