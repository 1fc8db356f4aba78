import { inUnitsOf, lastDigitExponent, numberOf } from '../../model/decimal.js';

/** A count of a clock's smallest unit. Times of one clock compare with `<` and `===`. */
export type Time = number | bigint;

/** Exact arithmetic on the decimals that it was made for. */
export interface Clock<Count extends Time = Time> {
  of(time: number): Count;
  add(a: Count, b: Count): Count;
  subtract(a: Count, b: Count): Count;
  /** The greatest multiple of `step` that is at most `time`. */
  floorTo(time: Count, step: Count): Count;
  show(time: Count): number;
}

/** No two decimals of this many digits share a double. */
const MAX_DIGITS = 15;

/**
 * Doubles where sums of up to `terms` of the times are exact in them, since they are faster, and
 * big integers otherwise. Infinite times are passed over.
 */
export function clockFor(lists: readonly (readonly number[])[], terms: number): Clock {
  let scale = 1;
  let largest = 0;
  for (const times of lists) {
    for (const time of times) {
      if (time === Infinity) continue;
      largest = Math.max(largest, Math.abs(time));
      while (Math.round(time * scale) / scale !== time) {
        scale *= 10;
        if (scale > 10 ** MAX_DIGITS) return bigClock(lists);
      }
    }
  }
  const fits = largest * scale < Math.min(10 ** MAX_DIGITS, Number.MAX_SAFE_INTEGER / terms);
  return fits ? doubleClock(scale) : bigClock(lists);
}

function doubleClock(scale: number): Clock<number> {
  return {
    of: (time) => Math.round(time * scale),
    add: (a, b) => a + b,
    subtract: (a, b) => a - b,
    floorTo: (time, step) => time - (((time % step) + step) % step),
    show: (time) => time / scale,
  };
}

function bigClock(lists: readonly (readonly number[])[]): Clock<bigint> {
  let exponent = 0;
  for (const times of lists) {
    for (const time of times) {
      if (time !== Infinity) exponent = Math.min(exponent, lastDigitExponent(time));
    }
  }
  return {
    of: (time) => (time === 0 ? 0n : inUnitsOf(exponent, time, 'down')),
    add: (a, b) => a + b,
    subtract: (a, b) => a - b,
    floorTo: (time, step) => time - (((time % step) + step) % step),
    show: (time) => numberOf(time, exponent),
  };
}
