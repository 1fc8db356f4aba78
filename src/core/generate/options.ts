import { DaglineError } from '../model/errors.js';
import { MAX_EDGES, MAX_JOBS, MAX_OPTIONS } from '../model/limits.js';
import { oneOf, type OptionRule, validateOptions, wholeNumber } from '../model/options.js';
import { pairsAmong } from './shapes.js';

/** Those of a single DAG. */
export const SHAPES = ['layered', 'fork-join', 'erdos-renyi', 'pipelines'] as const;
export const ALL_SHAPES = [...SHAPES, 'automotive'] as const;
export const CHOICES = ['pinned', 'identical', 'unrelated'] as const;

export type DagShape = (typeof SHAPES)[number];
export type Shape = (typeof ALL_SHAPES)[number];

export interface GenerateOptions {
  /** They are named j1, j2, … in a topological order. */
  jobs: number;
  /** They are named P1, P2, … */
  processors: number;
  /** 0 by default. The same options give the same instance in every release. */
  seed?: number;
  /** `layered` by default. `automotive` is a periodic system, and the others are DAGs. */
  shape?: Shape;
  /**
   * The mean size of a layer (1.5 × processors), the most branches of a fork (4), or the number of
   * pipelines (processors + 1).
   */
  width?: number;
  /** For `erdos-renyi`: the share of all pairs of jobs with an edge. By default 3 edges a job. */
  density?: number;
  /** WCETs are whole numbers, drawn evenly from `minWcet` (1) to `maxWcet` (100). */
  minWcet?: number;
  maxWcet?: number;
  /**
   * The deadline is the longer of the longest path and the heaviest load, divided by this; 0.9 by
   * default. Above 1 no schedule meets it.
   */
  tightness?: number;
  /** The processors that cannot be preempted. */
  nonPreemptive?: 'all' | readonly string[];
  /**
   * `pinned`, the default, gives each job a random processor. Otherwise it may run on any: with one
   * WCET if they are `identical`, and with a WCET drawn for each if they are `unrelated`.
   */
  choice?: (typeof CHOICES)[number];
  /** Gives each edge a transfer from 0 to this. */
  maxTransfer?: number;
  /** For `automotive`: the share of its time that each processor works; 0.6 by default. */
  load?: number;
  /** For `automotive`: the number of chains; by default one for five jobs, and at most 60. */
  chains?: number;
  /** For `automotive`: how far the limits lie above a planted table's latencies; 0.1 by default. */
  room?: number;
}

/** The options with their defaults filled in. */
export interface Recipe extends Required<Omit<GenerateOptions, 'density'>> {
  /** For `erdos-renyi`. */
  edges: number;
}

/** In a sparser graph the busiest processor nearly always decides the makespan alone. */
const EDGES_PER_JOB = 3;
const JOBS_PER_CHAIN = 5;
/** An engine control has 30 to 60. */
const USUAL_CHAINS = 60;
/** With 15 jobs of 1,000 runs in each, they still keep within `MAX_CHAIN_RUNS`. */
const MAX_CHAINS = 3000;
const MAX_PROCESSORS = 10_000;
/** Keeps the sum of all times of the largest instance exact. */
const MAX_TIME = 1e9;

const DAG_ONLY = [
  'width',
  'density',
  'minWcet',
  'maxWcet',
  'tightness',
  'nonPreemptive',
  'choice',
  'maxTransfer',
] as const;
const AUTOMOTIVE_ONLY = ['load', 'chains', 'room'] as const;

function numberFrom(least: number, most: number): OptionRule {
  return [
    `a number from ${least} to ${most}`,
    (value) => typeof value === 'number' && value >= least && value <= most,
  ];
}

export const GENERATE_RULES: Record<keyof GenerateOptions, OptionRule> = {
  jobs: wholeNumber(1, MAX_JOBS),
  processors: wholeNumber(1, MAX_PROCESSORS),
  seed: wholeNumber(0, Number.MAX_SAFE_INTEGER),
  shape: oneOf(...ALL_SHAPES),
  width: wholeNumber(1, MAX_JOBS),
  density: numberFrom(0, 1),
  minWcet: wholeNumber(0, MAX_TIME),
  maxWcet: wholeNumber(0, MAX_TIME),
  tightness: numberFrom(0.01, 2),
  nonPreemptive: [
    '"all" or a list of processors such as ["P1"]',
    (value) =>
      value === 'all' || (Array.isArray(value) && value.every((id) => typeof id === 'string')),
  ],
  choice: oneOf(...CHOICES),
  maxTransfer: wholeNumber(0, MAX_TIME),
  load: numberFrom(0.01, 1),
  chains: wholeNumber(0, MAX_CHAINS),
  room: numberFrom(0, 9),
};

export function recipeOf(options: GenerateOptions): Recipe {
  validateOptions(options, GENERATE_RULES);
  for (const key of ['jobs', 'processors'] as const) {
    if (options[key] === undefined)
      refuse(key, `expected ${GENERATE_RULES[key][0]}, but it is missing.`);
  }
  const { jobs, processors, density, shape = 'layered' } = options;
  const pairs = pairsAmong(jobs);
  const recipe: Recipe = {
    jobs,
    processors,
    seed: options.seed ?? 0,
    shape,
    width: options.width ?? defaultWidth(shape, processors),
    edges:
      density === undefined ? Math.min(EDGES_PER_JOB * jobs, pairs) : Math.round(density * pairs),
    minWcet: options.minWcet ?? 1,
    maxWcet: options.maxWcet ?? 100,
    tightness: options.tightness ?? 0.9,
    nonPreemptive: options.nonPreemptive ?? [],
    choice: options.choice ?? 'pinned',
    maxTransfer: options.maxTransfer ?? 0,
    load: options.load ?? 0.6,
    chains: options.chains ?? Math.min(USUAL_CHAINS, Math.floor(jobs / JOBS_PER_CHAIN)),
    room: options.room ?? 0.1,
  };
  refuseOtherShapes(options, shape);
  refuseContradictions(options, recipe);
  refuseExcess(recipe);
  return recipe;
}

export function refuse(key: keyof GenerateOptions, cause: string): never {
  throw new DaglineError('INVALID_OPTION', `${key}: ${cause}`);
}

/** Slightly more parallel work than processors: neither a path nor one load decides alone. */
function defaultWidth(shape: Shape, processors: number): number {
  if (shape === 'fork-join') return 4;
  return shape === 'pipelines' ? processors + 1 : Math.ceil(1.5 * processors);
}

function refuseOtherShapes(given: GenerateOptions, shape: Shape): void {
  const [keys, cause] =
    shape === 'automotive'
      ? [DAG_ONLY, 'the shape automotive takes only load, chains and room.']
      : [AUTOMOTIVE_ONLY, `only the shape automotive takes it, and not ${shape}.`];
  for (const key of keys) if (given[key] !== undefined) refuse(key, cause);
}

function refuseContradictions(given: GenerateOptions, recipe: Recipe): void {
  const { shape, width, minWcet, maxWcet } = recipe;
  if (minWcet > maxWcet) refuse('minWcet', `${minWcet} is more than maxWcet, ${maxWcet}.`);
  if (recipe.chains > 0 && recipe.jobs < 2) refuse('chains', 'a chain needs at least 2 jobs.');
  if (shape === 'fork-join' && width < 2) refuse('width', 'a fork needs at least 2 branches.');
  if (shape === 'erdos-renyi' && given.width !== undefined) {
    refuse('width', 'the shape erdos-renyi has none; give it a density.');
  }
  if (shape !== 'erdos-renyi' && given.density !== undefined) {
    refuse('density', `only the shape erdos-renyi has one; give ${shape} a width.`);
  }
}

function refuseExcess({ jobs, processors, edges, choice }: Recipe): void {
  if (edges > MAX_EDGES) {
    throw new DaglineError(
      'TOO_LARGE',
      `density: ${edges} edges exceed the limit of ${MAX_EDGES}.`,
    );
  }
  if (choice !== 'pinned' && jobs * processors > MAX_OPTIONS) {
    const message = `choice: ${jobs * processors} options exceed the limit of ${MAX_OPTIONS}.`;
    throw new DaglineError('TOO_LARGE', message);
  }
}
