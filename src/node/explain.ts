import { explainWith } from '../core/explain/explain.js';
import type { ExplainOptions, Explanation } from '../core/explain/explanation.js';
import type { Instance } from '../core/model/instance.js';
import { check, minimize } from './check.js';

/** Says why an instance misses its deadlines, or how much room it has left. */
export function explain(instance: Instance, options: ExplainOptions = {}): Promise<Explanation> {
  return explainWith({ check, minimize }, instance, options);
}
