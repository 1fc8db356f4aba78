import type { PeriodicDag } from '../../model/dag.js';
import type { Instance } from '../../model/instance.js';
import type { Latency } from '../../model/result.js';
import { ifFinite, instanceOf, type Variant } from '../variant.js';

/** The user's periodic system, perhaps with other times and limits. */
export type System = Variant & PeriodicDag;

/** One limit of one chain. */
export interface Limit {
  readonly chain: string;
  readonly latency: Latency;
  readonly most: number;
}

export function limitsOf({ chains }: System): Limit[] {
  return chains
    .flatMap(({ id, maxAge, maxReaction }): Limit[] => [
      { chain: id, latency: 'age', most: maxAge },
      { chain: id, latency: 'reaction', most: maxReaction },
    ])
    .filter(({ most }) => most < Infinity);
}

export function periodicInstanceOf(system: System): Instance {
  const instance = instanceOf(system);
  return {
    ...instance,
    // This keeps a system without jobs periodic.
    period: system.hyperperiod,
    jobs: instance.jobs.map((job, index) => ({
      ...job,
      period: system.period[index],
      maxJitter: ifFinite(system.maxJitter[index]),
    })),
    chains: system.chains.map(({ id, jobs, maxAge, maxReaction }) => ({
      id,
      jobs: jobs.map((job) => system.jobIds[job]),
      maxAge: ifFinite(maxAge),
      maxReaction: ifFinite(maxReaction),
    })),
  };
}

/** For solves that only ask whether there is a table: a chain without limits is only measured. */
export function withoutIdleChains(system: System): System {
  const chains = system.chains.filter((c) => Math.min(c.maxAge, c.maxReaction) < Infinity);
  return { ...system, chains };
}
