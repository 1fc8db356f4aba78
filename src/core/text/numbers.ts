import { decimalOf, inUnitsOf } from '../model/decimal.js';

/** Longer differences, as of 1e300 and 0.1, are past reading. */
const MOST_DIGITS = 30;

/** `larger` − `smaller` in exact decimals: 0.3 − 0.1 is "0.2". Both are zero or more. */
export function difference(larger: number, smaller: number): string {
  const exponent = Math.min(0, decimalOf(larger).exponent, decimalOf(smaller).exponent);
  const units = inUnitsOf(exponent, larger, 'down') - inUnitsOf(exponent, smaller, 'down');
  if (units === 0n) return '0';
  const digits = units.toString();
  const nearest = String(Number(`${digits}e${exponent}`));
  const significant = digits.replace(/0+$/, '').length;
  if (significant <= 15) return nearest;
  if (significant > MOST_DIGITS) return `about ${nearest}`;
  const padded = digits.padStart(1 - exponent, '0');
  const point = padded.length + exponent;
  return `${padded.slice(0, point)}.${padded.slice(point)}`.replace(/\.?0*$/, '');
}

/** Two significant digits, so that a gap which is still open never shows as 0%. */
export function percent(fraction: number): string {
  return `${Number((fraction * 100).toPrecision(2))}%`;
}

export function duration(seconds: number): string {
  if (seconds >= 1) return `${seconds.toFixed(1)} s`;
  return `${Number((seconds * 1000).toPrecision(2))} ms`;
}
