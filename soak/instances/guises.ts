import { edgeObject } from '../../dist/core/model/instance.js';
import type { Random } from '../../dist/core/support/random.js';
import type { Instance } from '../../dist/index.js';
import { decimal, mapTimes } from '../../test/support/times.js';
import { pick, shuffled } from './dice.js';

/** The same instance with every list in another order. */
export function reordered(random: Random, instance: Instance): Instance {
  const { processors = [], jobs, edges = [] } = instance;
  return {
    processors: shuffled(random, processors),
    jobs: shuffled(random, jobs).map((job) =>
      job.options ? { ...job, options: shuffled(random, job.options) } : job,
    ),
    edges: shuffled(random, edges),
  };
}

/**
 * Time runs backward from `end`, so this has a schedule exactly if the original has one that ends
 * by then. The times must be whole, and no release later than `end`.
 */
export function mirrored({ processors, jobs, edges = [] }: Instance, end: number): Instance {
  return {
    processors,
    jobs: jobs.map((job) => ({
      ...job,
      release: end - Math.min(end, job.deadline ?? end),
      deadline: end - (job.release ?? 0),
    })),
    edges: edges.map(edgeObject).map((edge) => ({ ...edge, from: edge.to, to: edge.from })),
  };
}

export interface Rescaled {
  readonly instance: Instance;
  readonly optimum: number;
  /** One tick less. */
  readonly below: number;
}

/** Whole times in another unit. A job of one tick keeps the factor from being divided out again. */
export function rescaled(random: Random, whole: Instance, optimum: number): Rescaled {
  const factor = random.between(1, 10 ** random.between(0, 11));
  const power = pick(random, [0, 0, -1, -3, -9, random.between(-200, 200)]);
  const { jobs, ...rest } = mapTimes(whole, (time) => decimal(time * factor, power));
  const tick = { id: 'tick', processor: 'spare', wcet: decimal(1, power) };
  const ticks = Math.max(1, optimum * factor);
  const timeOf = (count: number): number => (count < Infinity ? decimal(count, power) : count);
  return {
    instance: { ...rest, jobs: [...jobs, tick] },
    optimum: timeOf(ticks),
    below: timeOf(ticks - 1),
  };
}
