import { edgeObject } from '../dist/core/model/instance.js';
import type { Instance, Name } from '../dist/index.js';

/**
 * Makes an instance smaller for as long as it `stillFails`. A smaller version need not be valid:
 * one that is refused fails in another way.
 */
export async function shrink(
  instance: Instance,
  stillFails: (smaller: Instance) => Promise<boolean>,
): Promise<Instance> {
  // After a success the next try is at the same place, since the earlier ones seldom work now.
  for (let hasShrunk = true; hasShrunk;) {
    hasShrunk = false;
    for (const versionsOf of [withFewerJobs, simpler<Instance>]) {
      let versions = [...versionsOf(instance)];
      for (let at = 0; at < versions.length; at++) {
        if (!(await stillFails(versions[at]))) continue;
        instance = versions[at--];
        versions = [...versionsOf(instance)];
        hasShrunk = true;
      }
    }
  }
  return instance;
}

/** Without half of the jobs, without a quarter, and so on down to one. */
function* withFewerJobs(instance: Instance): Generator<Instance> {
  const { jobs, edges, chains } = instance;
  for (let size = jobs.length >> 1; size > 0; size >>= 1) {
    for (let first = 0; first < jobs.length; first += size) {
      const gone = new Set(jobs.slice(first, first + size).map(({ id }) => id));
      const stays = (id: Name): boolean => !gone.has(id);
      yield {
        ...instance,
        jobs: jobs.filter(({ id }) => stays(id)),
        edges: edges?.map(edgeObject).filter(({ from, to }) => stays(from) && stays(to)),
        chains: chains?.map((chain) => ({ ...chain, jobs: chain.jobs.filter(stays) })),
      };
    }
  }
}

const NAME_KEYS = ['id', 'processor', 'from', 'to'];

/** With one item or key fewer, or with one plainer number, anywhere inside. */
function* simpler<T>(value: T): Generator<T> {
  if (typeof value === 'number') {
    const plainer = [0, 1, Math.floor(value / 2), Math.floor(value), Number(value.toPrecision(2))];
    yield* new Set(plainer.filter((other) => other < value) as T[]);
  } else if (Array.isArray(value)) {
    for (const at of value.keys()) yield value.toSpliced(at, 1) as T;
    for (const [at, item] of value.entries()) {
      for (const other of simpler(item)) yield value.with(at, other) as T;
    }
  } else if (typeof value === 'object' && value !== null) {
    for (const [key, item] of Object.entries(value)) {
      if (item === undefined || NAME_KEYS.includes(key)) continue;
      yield { ...value, [key]: undefined };
      for (const other of simpler(item)) yield { ...value, [key]: other };
    }
  }
}
