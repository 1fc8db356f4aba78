/** The value `digits` × 10^`exponent`. */
export interface Decimal {
  readonly digits: bigint;
  readonly exponent: number;
}

export type Rounding = 'down' | 'up';

/** The decimal that a finite number prints as, which is the one its author wrote. */
export function decimalOf(value: number): Decimal {
  const [mantissa, power] = value.toExponential().split('e');
  const [whole, fraction = ''] = mantissa.split('.');
  return { digits: BigInt(whole + fraction), exponent: Number(power) - fraction.length };
}

/** The exponent of the last non-zero digit of a finite number, or `Infinity` for zero. */
export function lastDigitExponent(value: number): number {
  if (value === 0) return Infinity;
  const text = value.toExponential();
  const mark = text.indexOf('e');
  const point = text.indexOf('.');
  return Number(text.slice(mark + 1)) - (point < 0 ? 0 : mark - point - 1);
}

/** A finite number of zero or more, as a count of 10^`exponent`. */
export function inUnitsOf(exponent: number, value: number, rounding: Rounding): bigint {
  const { digits, exponent: own } = decimalOf(value);
  if (own >= exponent) return digits * 10n ** BigInt(own - exponent);
  const divisor = 10n ** BigInt(exponent - own);
  return (rounding === 'up' ? digits + divisor - 1n : digits) / divisor;
}

/** `count` × 10^`exponent`. It prints as exactly that if `count` has at most 15 digits. */
export function numberOf(count: number | bigint, exponent: number): number {
  return exponent === 0 ? Number(count) : Number(`${count}e${exponent}`);
}
