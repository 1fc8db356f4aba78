import type { Solver } from '../core/host/solver.js';
import type { Instance } from '../core/model/instance.js';
import type { Options } from '../core/model/options.js';
import type { Result } from '../core/model/result.js';
import { createSolver } from './pool/solver.js';

let shared: Solver | undefined;

/** Decides whether all jobs can meet their deadlines, and gives the schedule if so. */
export function check(instance: Instance, options?: Options): Promise<Result> {
  return (shared ??= createSolver()).check(instance, options);
}

/** Finds the least makespan. It ignores the end-to-end deadline and honours each job's own. */
export function minimize(instance: Instance, options?: Options): Promise<Result> {
  return (shared ??= createSolver()).minimize(instance, options);
}
