import { CONCURRENCY_RULE } from '../host/concurrency.js';
import { nextTurn } from '../host/next-turn.js';
import { onAbort } from '../host/on-abort.js';
import type { Solver, SolverOptions } from '../host/solver.js';
import { hasChoices } from '../model/dag.js';
import { DaglineError } from '../model/errors.js';
import { indexInstance } from '../model/index-instance.js';
import type { Instance } from '../model/instance.js';
import { OPTION_RULES, type OptionRule, settingsOf, validateOptions } from '../model/options.js';
import { describeValue, quote } from '../model/text.js';
import { BUILT_IN } from './built-in.js';
import { summarize } from './statistics.js';
import { type Contestants, runHeuristics, withVerdict } from './trial.js';
import type { ComparedInstance, CompareOptions, Comparison } from './types.js';
import { isRecord } from './users-heuristic.js';

const NOT_FOR_MANY = ['proof', 'interrupt', 'chain', 'latency'];

const RULES: Record<string, OptionRule> = {
  ...Object.fromEntries(
    Object.entries(OPTION_RULES).filter(([key]) => !NOT_FOR_MANY.includes(key)),
  ),
  concurrency: CONCURRENCY_RULE,
  heuristics: [
    'an object of functions, such as { mine: (instance) => priorities }',
    (value) =>
      isRecord(value) &&
      !(value instanceof Map) &&
      Object.values(value).every((item) => typeof item === 'function'),
  ],
};

export interface CompareHost {
  readonly cores: number;
  readonly createSolver: (options: SolverOptions) => Solver;
}

/** Sets the built-in heuristics, and any of your own, beside the optimum of each instance. */
export async function compareWith(
  { cores, createSolver }: CompareHost,
  instances: Iterable<Instance>,
  options: CompareOptions,
): Promise<Comparison> {
  validateOptions(options, RULES);
  const { heuristics = {}, concurrency = cores, ...rest } = options;
  const { onProgress, signal, deadline, ...solving } = rest;
  const { timeLimit, threads } = settingsOf(solving);
  signal?.throwIfAborted();
  const list = listOf(instances);
  const contestants = contestantsFor(list, heuristics);

  const solver = createSolver({ concurrency });
  const stop = new AbortController();
  const stopListening = signal && onAbort(signal, () => stop.abort(signal.reason));
  const compared = new Array<ComparedInstance>(list.length);
  const running = new Set<Promise<void>>();
  let done = 0;
  try {
    for (const [index, given] of list.entries()) {
      const instance = deadline === undefined ? given : { ...given, deadline };
      const patience = { timeLimit, signal: stop.signal };
      // Heuristics run one at a time and in order, so that one with a state gives the same figures.
      const trial = await runHeuristics(nameOf(given, index), instance, contestants, patience);
      // A call that had to queue for a core would spend its time limit there.
      while (running.size >= Math.max(1, Math.floor(concurrency / threads))) {
        await Promise.race(running);
      }
      const solve = solver
        .minimize(instance, { ...solving, signal: stop.signal })
        .then((result) => {
          compared[index] = withVerdict(trial, result);
          onProgress?.({ done: ++done, total: list.length });
        })
        .catch((error: unknown) => stop.abort(error))
        .finally(() => running.delete(solve));
      running.add(solve);
      await nextTurn();
      stop.signal.throwIfAborted();
    }
    await Promise.all(running);
    stop.signal.throwIfAborted();
  } finally {
    stopListening?.();
    await solver.close();
  }
  return summarize(compared, [...contestants.builtIn, ...Object.keys(heuristics)]);
}

function listOf(instances: Iterable<Instance>): Instance[] {
  if (typeof instances !== 'string' && Symbol.iterator in Object(instances)) return [...instances];
  const message = `instances: expected a list of instances, received ${describeValue(instances)}.`;
  throw new DaglineError('INVALID_INSTANCE', message);
}

function nameOf({ name }: Instance, index: number): string {
  return name || `#${index + 1}`;
}

/** Also validates every instance, so that a long run does not end at a bad one. */
function contestantsFor(
  instances: readonly Instance[],
  heuristics: NonNullable<CompareOptions['heuristics']>,
): Contestants {
  const taken = Object.keys(heuristics).find((name) => Object.hasOwn(BUILT_IN, name));
  if (taken) {
    const message = `heuristics: ${quote(taken)} is the name of a built-in heuristic.`;
    throw new DaglineError('INVALID_HEURISTIC', message);
  }
  const choices = instances.map((instance, index) => {
    try {
      return hasChoices(indexInstance(instance, 'compare'));
    } catch (error) {
      if (!(error instanceof DaglineError)) throw error;
      throw new DaglineError(error.code, `instances[${index}]: ${error.message}`);
    }
  });
  const all = Object.keys(BUILT_IN) as Contestants['builtIn'];
  const builtIn = choices.includes(true) ? all : all.filter((name) => name !== 'heft');
  return { builtIn, users: Object.entries(heuristics) };
}
