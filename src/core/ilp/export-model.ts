import { DaglineError } from '../model/errors.js';
import type { Instance } from '../model/instance.js';
import { oneOf, validateOptions } from '../model/options.js';
import { buildModel, MODEL_RULES, type ModelOptions } from './model.js';
import { writeLp } from './write-lp.js';
import { writeMps } from './write-mps.js';

export interface ExportModelOptions extends ModelOptions {
  format: 'lp' | 'mps';
}

const WRITERS = { lp: writeLp, mps: writeMps };

/** The ILP of an instance, as the text of a file for another solver. */
export function exportModel(instance: Instance, options: ExportModelOptions): string {
  validateOptions(options, { ...MODEL_RULES, format: oneOf(...Object.keys(WRITERS)) });
  const { format, ...modelOptions } = options;
  if (format === undefined) {
    throw new DaglineError('INVALID_OPTION', 'format: expected one of lp, mps, but it is missing.');
  }
  return WRITERS[format](buildModel(instance, modelOptions));
}
