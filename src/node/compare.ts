import { compareWith } from '../core/compare/compare.js';
import type { CompareOptions, Comparison } from '../core/compare/types.js';
import type { Instance } from '../core/model/instance.js';
import { coreCount } from './cores.js';
import { createSolver } from './pool/solver.js';

/** Sets the built-in heuristics, and any of your own, beside the optimum of each instance. */
export function compare(
  instances: Iterable<Instance>,
  options: CompareOptions = {},
): Promise<Comparison> {
  return compareWith({ cores: coreCount(), createSolver }, instances, options);
}
