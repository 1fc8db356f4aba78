import type { Dag } from '../../core/model/dag.js';
import type { Instance } from '../../core/model/instance.js';
import { answerRequest } from '../../core/solve/answer.js';
import type { AnyRequest } from '../../core/solve/request.js';
import type { Outcome } from '../../core/solve/run.js';
import { NODE_HOST } from '../engines/host.js';

/** Up to these sizes, bounds, heuristics and verifier take a few milliseconds together. */
const MAX_JOBS = 1000;
const MAX_OTHER_ITEMS = 10_000;

/** Milliseconds of search, counted in steps: which way a call goes must not depend on the clock. */
const EFFORT = 2;

/** Takes any value. What is no instance at all counts as small, and so is refused at once. */
export function isSmall(instance: Instance): boolean {
  const jobs: unknown = instance?.jobs;
  if (!Array.isArray(jobs)) return true;
  if (jobs.length > MAX_JOBS) return false;
  let size = (instance.edges?.length ?? 0) + (instance.processors?.length ?? 0);
  for (const job of instance.jobs) size += job?.options?.length ?? 0;
  const chains: unknown = instance.chains;
  if (Array.isArray(chains)) for (const chain of instance.chains!) size += chain?.jobs?.length ?? 0;
  return !(size > MAX_OTHER_ITEMS);
}

/** A brief attempt on this thread, unless the request asks for more than such an attempt gives. */
export function tryBriefly(request: AnyRequest, startedAt: number): Promise<Outcome> | undefined {
  const { settings } = request;
  if (settings.proof !== undefined || settings.crossCheck) return undefined;
  const brief =
    settings.threads === 1 ? request : { ...request, settings: { ...settings, threads: 1 } };
  return answerRequest(brief, { host: NODE_HOST, startedAt, effort: EFFORT });
}

/** If so, `isSmall` holds for its instance. */
export function isSmallDag({ jobIds, processorIds, optionWcet, edgeFrom }: Dag): boolean {
  const size = edgeFrom.length + processorIds.length + optionWcet.length;
  return jobIds.length <= MAX_JOBS && size <= MAX_OTHER_ITEMS;
}
