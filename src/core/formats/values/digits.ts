import { SAFE_DIGITS } from '../../model/long-digits.js';

/** The value 0.`digits` × 10^`exponent`, without zeros at either end of the digits. */
interface Digits {
  readonly digits: string;
  readonly exponent: number;
}

function digitsOf(decimal: string): Digits {
  const [mantissa, power = '0'] = decimal.replace(/^[+-]/, '').split(/e/i);
  const [whole, fraction = ''] = mantissa.split('.');
  const all = whole + fraction;
  const first = all.search(/[1-9]/);
  if (first < 0) return { digits: '', exponent: -Infinity };
  let end = all.length;
  while (all[end - 1] === '0') end--;
  return { digits: all.slice(first, end), exponent: whole.length - first + Number(power) };
}

function compareSizes(a: Digits, b: Digits): number {
  if (a.exponent !== b.exponent) return a.exponent < b.exponent ? -1 : 1;
  return a.digits === b.digits ? 0 : a.digits < b.digits ? -1 : 1;
}

/** Whether the double nearest to a decimal prints as that same value. */
export function fitsDouble(decimal: string): boolean {
  if (decimal.length <= SAFE_DIGITS && !/e/i.test(decimal)) return true;
  const value = Number(decimal);
  return Number.isFinite(value) && compareSizes(digitsOf(decimal), digitsOf(String(value))) === 0;
}

/**
 * A double that gets the same verdicts as the decimal, however long that is.
 *
 * A tick never resolves more than 15 digits of a time, and the rest is rounded both ways. So any
 * double will do that lies strictly between the same two 15-digit decimals. The nearest one does,
 * unless it is such a decimal itself, as 0.3 is for 0.30000000000000000001: then its neighbour on
 * the side of the lost digits does. This is the sticky bit of floating-point hardware.
 */
export function doubleOf(decimal: string): number {
  const value = Number(decimal);
  if (!Number.isFinite(value) || fitsDouble(decimal)) return value;
  const kept = digitsOf(String(value));
  // The neighbour of the least double is 0, and no time above 0 may become that.
  if (kept.digits.length > SAFE_DIGITS || Math.abs(value) === Number.MIN_VALUE) return value;
  const double = new Float64Array([value]);
  new BigInt64Array(double.buffer)[0] += BigInt(compareSizes(digitsOf(decimal), kept));
  return double[0];
}
