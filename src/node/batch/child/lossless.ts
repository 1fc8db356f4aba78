import { isUtf8 } from 'node:buffer';
import { MAX_DEPTH } from '../../../core/formats/input/limits.js';
import { SAFE_DIGITS } from '../../../core/model/long-digits.js';

const [SPACE, QUOTE, MINUS, POINT, ZERO, NINE, COLON] = Buffer.from(' "-.09:');
const [SMALL_E, CAPITAL_E] = Buffer.from('eE');

/**
 * The value of a JSON text, or `undefined` if it is broken, nested too deeply, or `JSON.parse` might
 * lose a part. `depth` is its level in the whole document.
 */
export function parseLosslessly(text: Buffer, depth = 1): unknown {
  try {
    const value: unknown = JSON.parse(text.toString());
    return isUtf8(text) && isLossless(text, countKeys(value, depth)) ? value : undefined;
  } catch {
    return undefined;
  }
}

/**
 * `JSON.parse` drops repeated keys and surplus digits in silence, and reads 1e-400 as 0. In doubt,
 * this says no.
 */
function isLossless(text: Buffer, parsedKeys: number): boolean {
  let keys = 0;
  let digits = 0;
  for (let at = 1; at < text.length; at++) {
    const byte = text[at];
    if (byte >= ZERO && byte <= NINE) {
      if (++digits > SAFE_DIGITS) return false;
    } else if (byte !== POINT) {
      digits = 0;
      if (byte === COLON && (text[at - 1] === QUOTE || text[at - 1] <= SPACE)) keys++;
      else if (byte === MINUS && beginsTinyExponent(text, at)) return false;
    }
  }
  return keys === parsedKeys;
}

/** With two digits in the exponent, a number is still far from the least double. */
function beginsTinyExponent(text: Buffer, minus: number): boolean {
  const isExponent = text[minus - 1] === SMALL_E || text[minus - 1] === CAPITAL_E;
  return isExponent && /^[\d.]e-\d{3}/i.test(text.toString('latin1', minus - 2, minus + 4));
}

/** NaN for a value that is nested too deeply. */
function countKeys(value: unknown, depth: number): number {
  if (typeof value !== 'object' || value === null) return 0;
  if (depth > MAX_DEPTH) return NaN;
  let count = 0;
  if (Array.isArray(value)) for (const item of value) count += countKeys(item, depth + 1);
  else for (const key in value) count += 1 + countKeys(value[key as keyof object], depth + 1);
  return count;
}
