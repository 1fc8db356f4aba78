import type { Instance, Job, Name, Processor } from '../../model/instance.js';
import { MAX_OPTIONS } from '../../model/limits.js';
import { listSome, nearest, quote } from '../../model/text.js';
import type { Source } from '../input/source.js';

/** The processors that an instance lists or uses. */
export function processorsOf({ processors = [], jobs }: Instance): Set<string> {
  const ids = new Set(processors.map(({ id }) => String(id)));
  for (const { processor, options = [] } of jobs) {
    if (processor !== undefined) ids.add(String(processor));
    for (const option of options) ids.add(String(option.processor));
  }
  return ids;
}

export function isUnassigned(job: Job): boolean {
  return job.processor === undefined && job.options === undefined;
}

/** Applies the option `assign`. One table may serve all the DAGs of a file. */
export function assignJobs(instance: Instance, source: Source, isOneOfSeveral: boolean): Instance {
  const { assign } = source.options;
  if (!assign) return instance;
  const ids = new Set(instance.jobs.map(({ id }) => String(id)));
  const strangers = Object.keys(assign).filter((id) => !ids.has(id));
  if (strangers.length > 0) {
    const cause = `the assignment names jobs that are not here: ${listSome(strangers.map(quote))}.`;
    if (isOneOfSeveral) source.warn(undefined, cause);
    else throw source.error('UNKNOWN_ID', undefined, cause + suggestion(strangers[0], ids));
  }
  const jobs = instance.jobs.map((job) =>
    Object.hasOwn(assign, job.id) ? pin(job, assign[job.id], source) : job,
  );
  return { ...instance, jobs };
}

function pin(job: Job, processor: Name, source: Source): Job {
  const { options, ...rest } = job;
  if (!options) return { ...job, processor };
  const option = options.find((candidate) => String(candidate.processor) === String(processor));
  if (option) return { ...rest, ...option };
  const cause = `the job ${quote(String(job.id))} is assigned to ${quote(String(processor))}, which is not among its options.`;
  throw source.error('INVALID_OPTION', undefined, cause);
}

/** Applies the option `processors`. */
export function offerProcessors(instance: Instance, source: Source): Instance {
  const count = source.options.processors;
  if (count === undefined) return instance;
  const free = instance.jobs.filter(isUnassigned).length;
  if (free === 0) {
    source.warn(undefined, 'every job has its processor already, so --processors changes nothing.');
    return instance;
  }
  if (free * count > MAX_OPTIONS) {
    const cause = `${free} jobs on ${count} processors exceed the limit of ${MAX_OPTIONS} options.`;
    throw source.error('TOO_LARGE', undefined, cause);
  }
  const pool = Array.from({ length: count }, (_, index) => String(index));
  const others = processorsOf(instance);
  for (const id of pool) others.delete(id);
  if (others.size > 0) {
    const names = listSome([...others].map(quote));
    source.warn(
      undefined,
      `the ${count} processors to choose from, named from "0", come on top of ${names}.`,
    );
  }
  const jobs = instance.jobs.map((job): Job => {
    const { wcet, ...rest } = job;
    if (!isUnassigned(job) || wcet === undefined) return job;
    if (count === 1) return { ...job, processor: pool[0] };
    return { ...rest, options: pool.map((processor) => ({ processor, wcet })) };
  });
  return { ...instance, jobs };
}

/** Applies the option `nonPreemptive`. Each name must be a processor of some instance. */
export function forbidPreemption(instances: Instance[], source: Source): Instance[] {
  const { nonPreemptive } = source.options;
  if (nonPreemptive === undefined || instances.length === 0) return instances;
  const used = instances.map(processorsOf);
  const known = new Set(used.flatMap((ids) => [...ids]));
  const named = nonPreemptive === 'all' ? known : new Set(nonPreemptive.map(String));
  for (const id of named) {
    if (known.has(id)) continue;
    const names = listSome([...known].map(quote));
    const cause = `there is no processor ${quote(id)} to make non-preemptive. The processors are ${names}.`;
    throw source.error('INVALID_OPTION', undefined, cause);
  }
  return instances.map((instance, index) => {
    const listed = new Map(
      instance.processors?.map((processor) => [String(processor.id), processor]),
    );
    const processors = [...used[index]].map((id): Processor =>
      named.has(id) ? { id, preemptive: false } : (listed.get(id) ?? { id }),
    );
    return { ...instance, processors };
  });
}

function suggestion(id: string, known: ReadonlySet<string>): string {
  const guess = nearest(id, [...known]);
  return guess === undefined ? '' : ` Did you mean ${quote(guess)}?`;
}
