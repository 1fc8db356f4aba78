import { inUnitsOf, lastDigitExponent, numberOf } from '../model/decimal.js';

/** Exact sums of the times that it was made for. Its values compare with `<` and `===`. */
export interface Arithmetic<Time extends number | bigint> {
  of(time: number): Time;
  add(a: Time, b: Time): Time;
  subtract(a: Time, b: Time): Time;
  show(time: Time): number;
}

/** Sums of a few such numbers are exact in doubles. */
const SMALL = 2 ** 50;

const WHOLE_NUMBERS: Arithmetic<number> = {
  of: (time) => time,
  add: (a, b) => a + b,
  subtract: (a, b) => a - b,
  show: (time) => time,
};

/** Doubles where they are exact, since they are faster, and big integers otherwise. */
export function arithmeticFor(lists: readonly (readonly number[])[]): Arithmetic<number | bigint> {
  const isSmallAndWhole = (time: number): boolean =>
    Number.isInteger(time) && Math.abs(time) < SMALL;
  if (lists.every((times) => times.every(isSmallAndWhole))) return WHOLE_NUMBERS;
  let exponent = 0;
  for (const times of lists) {
    for (const time of times) exponent = Math.min(exponent, lastDigitExponent(time));
  }
  const decimals: Arithmetic<bigint> = {
    of: (time) => (time === 0 ? 0n : inUnitsOf(exponent, time, 'down')),
    add: (a, b) => a + b,
    subtract: (a, b) => a - b,
    show: (time) => numberOf(time, exponent),
  };
  return decimals;
}
