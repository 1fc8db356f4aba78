import { isUtf8 } from 'node:buffer';
import { DaglineError } from '../../../core/model/errors.js';
import type { Instance } from '../../../core/model/instance.js';
import { SAFE_DIGITS } from '../../../core/model/long-digits.js';
import { validateShape } from '../../../core/model/validate.js';
import type { Reading } from '../types.js';

const [SPACE, QUOTE, MINUS, POINT, ZERO, NINE, COLON] = Buffer.from(' "-.09:');
const [SMALL_E, CAPITAL_E] = Buffer.from('eE');

/**
 * What `dagline check` would read from the text, with its shape validated. Plain JSON in dagline's
 * own schema takes a short cut past the full reader, which is many times slower.
 */
export async function parseEntry(
  text: Buffer,
  reading: Reading | undefined,
  onWarning?: (message: string) => void,
): Promise<Instance> {
  const plain = reading ? undefined : parsePlain(text);
  if (plain) return plain;
  const { parseInstances } = await import('../../../core/formats/parse.js');
  // To the reader every entry is line 1, and the result says which line it really is.
  const unplaced = (message: string): string => message.replace(/^line [12]: /, '');
  let instances: Instance[];
  try {
    const warn = (message: string): void => onWarning?.(unplaced(message));
    instances = parseInstances(text, { ...reading, format: 'json', onWarning: warn });
  } catch (error) {
    throw error instanceof DaglineError
      ? new DaglineError(error.code, unplaced(error.message))
      : error;
  }
  if (instances.length === 1) return instances[0];
  throw new DaglineError('UNSUPPORTED', `Expected one DAG a line, received ${instances.length}.`);
}

/** The name in a text that may be anything. */
export function nameIn(text: Buffer): string | undefined {
  try {
    const { name } = JSON.parse(text.toString()) as { name?: unknown };
    return typeof name === 'string' ? name : undefined;
  } catch {
    return undefined;
  }
}

function parsePlain(text: Buffer): Instance | undefined {
  try {
    const value: unknown = JSON.parse(text.toString());
    validateShape(value);
    return isUtf8(text) && isLossless(text, value) ? value : undefined;
  } catch {
    return undefined;
  }
}

/**
 * `JSON.parse` drops repeated keys and surplus digits in silence, and reads 1e-400 as 0. In doubt,
 * this says no.
 */
function isLossless(text: Buffer, value: object): boolean {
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
  return keys === countKeys(value);
}

/** With two digits in the exponent, a number is still far from the least double. */
function beginsTinyExponent(text: Buffer, minus: number): boolean {
  const isExponent = text[minus - 1] === SMALL_E || text[minus - 1] === CAPITAL_E;
  return isExponent && /^[\d.]e-\d{3}/i.test(text.toString('latin1', minus - 2, minus + 4));
}

function countKeys(value: unknown): number {
  if (typeof value !== 'object' || value === null) return 0;
  let count = 0;
  if (Array.isArray(value)) for (const item of value) count += countKeys(item);
  else for (const key in value) count += 1 + countKeys(value[key as keyof object]);
  return count;
}
