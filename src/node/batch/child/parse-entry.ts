import { processorsOf } from '../../../core/formats/meaning/platform.js';
import { areDoubtful } from '../../../core/formats/meaning/processor-names.js';
import { DaglineError } from '../../../core/model/errors.js';
import type { Instance } from '../../../core/model/instance.js';
import { hasPlainShape } from '../../../core/model/plain-shape.js';
import type { Reading } from '../types.js';
import { parseLosslessly } from './lossless.js';

/**
 * What `dagline check` would read from the text, with its shape validated. Plain JSON in dagline's
 * own schema takes a short cut past the full reader, which is many times slower, unless that would warn.
 */
export async function parseEntry(
  text: Buffer,
  reading: Reading | undefined,
  onWarning?: (message: string) => void,
): Promise<Instance> {
  const plain = reading ? undefined : parseLosslessly(text);
  if (hasPlainShape(plain) && !areDoubtful([...processorsOf(plain)])) return plain;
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
