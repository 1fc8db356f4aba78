import { indexInstance, indexSystem } from '../model/index-instance.js';
import type { Instance } from '../model/instance.js';
import { oneOf, validateOptions } from '../model/options.js';
import { compactJson } from '../model/text.js';
import { writeDot } from './writers/dot.js';
import { writeJson } from './writers/json.js';

export interface WriteOptions {
  /** `json` by default. */
  format?: 'json' | 'jsonl' | 'dot';
}

const WRITERS = {
  json: writeJson,
  jsonl: (instance: Instance): string => `${compactJson(instance)}\n`,
  dot: writeDot,
};

/** The text of a file that `parseInstances` reads back as the same instance. */
export function stringifyInstance(instance: Instance, options: WriteOptions = {}): string {
  validateOptions(options, { format: oneOf(...Object.keys(WRITERS)) });
  if (options.format === 'dot') indexInstance(instance, 'DOT');
  else indexSystem(instance);
  return WRITERS[options.format ?? 'json'](instance);
}
