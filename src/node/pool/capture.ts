import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Chain, Edge, Instance, Job } from '../../core/model/instance.js';
import { MAX_EDGES, MAX_JOBS } from '../../core/model/limits.js';
import { validateShape } from '../../core/model/validate.js';
import { SLICE_ITEMS } from './slices.js';

/**
 * A copy of all that a solver reads, for a call that starts later: by then the caller may have
 * changed the instance for its next question. It throws for what it cannot copy, such as an unknown
 * key. The values are not yet validated, since that takes several times as long.
 */
export function capture(instance: Instance): Instance {
  try {
    const { $schema, version, name, unit, deadline, period, processors, jobs, edges, chains } =
      instance;
    if (jobs.length > MAX_JOBS || (edges?.length ?? 0) > MAX_EDGES) validateShape(instance);
    return whole(instance, {
      ...{ $schema, version, name, unit, deadline, period, meta: undefined },
      processors: copyList(processors, (each) =>
        whole(each, { id: each.id, preemptive: each.preemptive }),
      ),
      jobs: jobs.map(copyJob),
      edges: copyList(edges, copyEdge),
      chains: copyList(chains, copyChain),
    });
  } catch (error) {
    validateShape(instance);
    throw error;
  }
}

/** `validateShape` for a large instance. JSON keeps an instance exactly only if it passes. */
export async function validateOverTurns(instance: Instance): Promise<void> {
  const { jobs, edges = [] } = instance;
  try {
    for (let at = 0; at < Math.max(jobs.length, edges.length); at += SLICE_ITEMS) {
      const end = at + SLICE_ITEMS;
      validateShape({ ...instance, jobs: jobs.slice(at, end), edges: edges.slice(at, end) });
      await nextTurn();
    }
  } catch (error) {
    // Only the whole instance gives the right place in the message.
    validateShape(instance);
    throw error;
  }
}

function copyJob(job: Job): Job {
  const { id, wcet, processor, release, deadline, period, maxJitter } = job;
  const options = copyList(job.options, (each) =>
    whole(each, { processor: each.processor, wcet: each.wcet }),
  );
  return whole(job, {
    id,
    wcet,
    processor,
    options,
    release,
    deadline,
    period,
    maxJitter,
    meta: undefined,
  });
}

function copyEdge(edge: Edge): Edge {
  if (!('from' in edge)) return edge.slice();
  const { from, to, delay, transfer } = edge;
  return whole(edge, { from, to, delay, transfer });
}

function copyChain(chain: Chain): Chain {
  const { id, jobs, maxAge, maxReaction } = chain;
  return whole(chain, { id, jobs: jobs.slice(), maxAge, maxReaction });
}

function copyList<Item>(
  list: readonly Item[] | undefined,
  copy: (item: Item) => Item,
): Item[] | undefined {
  return list === undefined ? undefined : list.map(copy);
}

/** Gives `copy`, unless that lacks a key of the original. */
function whole<Value extends object>(original: Value, copy: Value): Value {
  if (typeof original !== 'object') throw new TypeError('Only an object can be copied.');
  for (const key in original) {
    if (!Object.hasOwn(copy, key)) throw new TypeError(`The key ${key} is not copied.`);
  }
  return copy;
}
