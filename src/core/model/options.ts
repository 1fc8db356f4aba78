import { DaglineError } from './errors.js';
import type { Name } from './instance.js';
import type { Latency, Progress, SolverName } from './result.js';
import { describeValue, unknownKeyMessage } from './text.js';

export type Formulation = 'tight' | 'figure3';

/** `AbortSignal`, spelled so that it compiles with neither the DOM's types nor Node's. */
type Signal = typeof globalThis extends { AbortSignal: { prototype: infer Type } } ? Type : never;

export interface Options {
  /** Replaces the instance's end-to-end deadline. `minimize` ignores both, unless it is periodic. */
  deadline?: number;
  /** For `minimize` on a periodic instance: whose latency to make least. Needless with one chain. */
  chain?: Name;
  /** Which latency of that chain; `age` by default. */
  latency?: Latency;
  /** `auto` stops at the first stage that decides. With another value that engine decides. */
  engine?: 'auto' | 'search' | 'ilp';
  /** The solver for the ILP, wherever the ILP runs. */
  solver?: 'auto' | SolverName;
  formulation?: Formulation;
  /** Seconds of wall time; 60 by default, and `Infinity` for none. */
  timeLimit?: number;
  /** For one call's exact engine; 1 by default. */
  threads?: number;
  /** With one thread and the same seed, a run that finishes gives the same result. */
  seed?: number;
  /** A file for the proof of an `infeasible` or `optimal` verdict. */
  proof?: string;
  /** Has a second engine confirm an `infeasible` or `optimal` verdict. */
  crossCheck?: boolean;
  /** Rejects the call with the signal's reason. */
  signal?: Signal;
  /** Ends the call as the time limit would: with the best result so far. */
  interrupt?: Signal;
  onProgress?: (progress: Progress) => void;
}

type WithoutDefault = 'deadline' | 'chain' | 'latency' | 'proof';

/** The options that can be sent to another process, with their defaults filled in. */
export type Settings = Pick<Options, WithoutDefault> &
  Required<Omit<Options, WithoutDefault | 'signal' | 'interrupt' | 'onProgress'>>;

export type OptionRule = readonly [expected: string, accepts: (value: unknown) => boolean];

const MAX_THREADS = 256;

export function oneOf(...words: string[]): OptionRule {
  return [`one of ${words.join(', ')}`, (value) => words.includes(value as string)];
}

export function wholeNumber(least: number, most: number): OptionRule {
  return [
    `a whole number from ${least} to ${most}`,
    (value) => Number.isInteger(value) && Number(value) >= least && Number(value) <= most,
  ];
}

const A_SIGNAL: OptionRule = ['an AbortSignal', (value) => value instanceof AbortSignal];

export const OPTION_RULES: Record<keyof Options, OptionRule> = {
  deadline: ['a number, zero or more', (value) => Number.isFinite(value) && Number(value) >= 0],
  chain: ["a chain's id", (value) => typeof value === 'string' || Number.isFinite(value)],
  latency: oneOf('age', 'reaction'),
  engine: oneOf('auto', 'search', 'ilp'),
  solver: oneOf('auto', 'highs', 'cbc', 'wasm'),
  formulation: oneOf('tight', 'figure3'),
  timeLimit: ['seconds, zero or more', (value) => typeof value === 'number' && value >= 0],
  threads: wholeNumber(1, MAX_THREADS),
  seed: wholeNumber(0, Number.MAX_SAFE_INTEGER),
  proof: ['the path of a file', (value) => typeof value === 'string' && value !== ''],
  crossCheck: ['true or false', (value) => typeof value === 'boolean'],
  signal: A_SIGNAL,
  interrupt: A_SIGNAL,
  onProgress: ['a function', (value) => typeof value === 'function'],
};

export function validateOptions(options: unknown, rules: Record<string, OptionRule>): void {
  if (typeof options !== 'object' || options === null || Array.isArray(options)) {
    const message = `options: expected an object, received ${describeValue(options)}.`;
    throw new DaglineError('INVALID_OPTION', message);
  }
  for (const [key, value] of Object.entries(options)) {
    if (!Object.hasOwn(rules, key)) {
      const message = `options: ${unknownKeyMessage(key, Object.keys(rules))}`;
      throw new DaglineError('INVALID_OPTION', message);
    }
    const [expected, accepts] = rules[key];
    if (value !== undefined && !accepts(value)) {
      const message = `${key}: expected ${expected}, received ${describeValue(value)}.`;
      throw new DaglineError('INVALID_OPTION', message);
    }
  }
}

export function settingsOf(options: Options): Settings {
  validateOptions(options, OPTION_RULES);
  return {
    deadline: options.deadline,
    chain: options.chain,
    latency: options.latency,
    engine: options.engine ?? 'auto',
    solver: options.solver ?? 'auto',
    formulation: options.formulation ?? 'tight',
    timeLimit: options.timeLimit ?? 60,
    threads: options.threads ?? 1,
    seed: options.seed ?? 0,
    proof: options.proof,
    crossCheck: options.crossCheck ?? false,
  };
}
