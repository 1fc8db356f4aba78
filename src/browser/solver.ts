import { compareWith } from '../core/compare/compare.js';
import type { CompareOptions, Comparison } from '../core/compare/types.js';
import { explainWith } from '../core/explain/explain.js';
import type { ExplainOptions, Explanation } from '../core/explain/explanation.js';
import { closedError, SOLVER_RULES } from '../core/host/calls.js';
import type { Solver, SolverOptions } from '../core/host/solver.js';
import { DaglineError } from '../core/model/errors.js';
import type { Instance } from '../core/model/instance.js';
import { type Options, settingsOf, validateOptions } from '../core/model/options.js';
import type { Result } from '../core/model/result.js';
import { type Goal, prepareRequest } from '../core/solve/request.js';
import { solveIn } from './call.js';
import { WorkerPool } from './worker-pool.js';

const CORES = globalThis.navigator?.hardwareConcurrency || 1;

export function createSolver(options: SolverOptions = {}): Solver {
  validateOptions(options, SOLVER_RULES);
  const pool = new WorkerPool(options.concurrency ?? CORES, options.maxQueue ?? Infinity);
  let isClosed = false;
  const solve = async (goal: Goal, instance: Instance, options: Options = {}): Promise<Result> => {
    const settings = settingsOf(options);
    if (isClosed) throw closedError();
    if (settings.crossCheck || settings.engine === 'ilp') {
      const need = settings.crossCheck ? 'crossCheck' : 'The engine "ilp"';
      throw new DaglineError('UNAVAILABLE', `${need} needs Node: a browser has only the search.`);
    }
    options.signal?.throwIfAborted();
    // Unlike the instance, which may be a framework's proxy, the request can be sent to a worker.
    return solveIn(pool, prepareRequest(goal, instance, settings), options);
  };
  return {
    check: (instance, callOptions) => solve('check', instance, callOptions),
    minimize: (instance, callOptions) => solve('minimize', instance, callOptions),
    close: () => {
      isClosed = true;
      pool.close(closedError());
      return Promise.resolve();
    },
  };
}

export const { check, minimize } = createSolver();

export function explain(instance: Instance, options: ExplainOptions = {}): Promise<Explanation> {
  return explainWith({ check, minimize }, instance, options);
}

export function compare(
  instances: Iterable<Instance>,
  options: CompareOptions = {},
): Promise<Comparison> {
  return compareWith({ cores: CORES, createSolver }, instances, options);
}
