import type { Chain, EdgeObject, Instance, Job, JobOption, Processor } from './instance.js';
import { MAX_EDGES, MAX_JOBS } from './limits.js';

// The rules of `schema.ts` once more, as a short cut for valid input: it needs no zod, and makes no
// copy. It only ever says yes early; the schema has the last word on the rest, and explains it.

type Fields<Shape> = { readonly [Key in keyof Shape]?: unknown };

/** True only for what `validateShape` accepts. */
export function hasPlainShape(input: unknown): input is Instance {
  if (!isObject<Instance>(input)) return false;
  for (const key in input) if (!INSTANCE_KEYS.has(key)) return false;
  const { $schema, version, name, unit, deadline, period, processors, jobs, edges, chains } = input;
  return (
    [$schema, name, unit].every((text) => text === undefined || typeof text === 'string') &&
    (version === undefined || version === 1) &&
    isOptionalTime(deadline) &&
    isOptionalPeriod(period) &&
    (processors === undefined || isListOf(processors, isProcessor)) &&
    isListOf(jobs, isJob, 0, MAX_JOBS) &&
    (edges === undefined || isListOf(edges, isEdge, 0, MAX_EDGES)) &&
    (chains === undefined || isListOf(chains, isChain))
  );
}

const keys = <Shape>(...names: (keyof Shape)[]): ReadonlySet<PropertyKey> => new Set(names);

const INSTANCE_KEYS = keys<Instance>(
  ...(['$schema', 'version', 'name', 'unit', 'deadline', 'period'] as const),
  ...(['processors', 'jobs', 'edges', 'chains', 'meta'] as const),
);
const RARE_JOB_KEYS = keys<Job>('options', 'release', 'deadline', 'period', 'maxJitter', 'meta');
const CHAIN_KEYS = keys<Chain>('id', 'jobs', 'maxAge', 'maxReaction');

function isJob(job: unknown): boolean {
  if (!isObject<Job>(job)) return false;
  for (const key in job) {
    if (key !== 'id' && key !== 'wcet' && key !== 'processor' && !RARE_JOB_KEYS.has(key))
      return false;
  }
  return (
    isName(job.id) &&
    isOptionalTime(job.wcet) &&
    (job.processor === undefined || isName(job.processor)) &&
    (job.options === undefined || isListOf(job.options, isOption, 1)) &&
    isOptionalTime(job.release) &&
    isOptionalTime(job.deadline) &&
    isOptionalPeriod(job.period) &&
    isOptionalTime(job.maxJitter)
  );
}

function isOption(option: unknown): boolean {
  if (!isObject<JobOption>(option)) return false;
  for (const key in option) if (key !== 'processor' && key !== 'wcet') return false;
  return isName(option.processor) && option.wcet !== undefined && isOptionalTime(option.wcet);
}

function isEdge(edge: unknown): boolean {
  if (Array.isArray(edge)) return edge.length === 2 && isName(edge[0]) && isName(edge[1]);
  if (!isObject<EdgeObject>(edge)) return false;
  for (const key in edge) {
    if (key !== 'from' && key !== 'to' && key !== 'delay' && key !== 'transfer') return false;
  }
  const { from, to, delay, transfer } = edge;
  return isName(from) && isName(to) && isOptionalTime(delay) && isOptionalTime(transfer);
}

function isProcessor(processor: unknown): boolean {
  if (!isObject<Processor>(processor)) return false;
  for (const key in processor) if (key !== 'id' && key !== 'preemptive') return false;
  const { id, preemptive } = processor;
  return isName(id) && (preemptive === undefined || typeof preemptive === 'boolean');
}

function isChain(chain: unknown): boolean {
  if (!isObject<Chain>(chain)) return false;
  for (const key in chain) if (!CHAIN_KEYS.has(key)) return false;
  const { id, jobs, maxAge, maxReaction } = chain;
  return isName(id) && isListOf(jobs, isName, 2) && [maxAge, maxReaction].every(isOptionalTime);
}

function isObject<Shape>(value: unknown): value is Fields<Shape> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function isListOf(
  list: unknown,
  isItem: (item: unknown) => boolean,
  least = 0,
  most = Infinity,
): boolean {
  if (!Array.isArray(list) || list.length < least || list.length > most) return false;
  // `every` would skip the holes of a sparse array.
  for (let at = 0; at < list.length; at++) if (!isItem(list[at])) return false;
  return true;
}

function isName(value: unknown): boolean {
  return typeof value === 'string' ? value !== '' : Number.isFinite(value);
}

function isOptionalTime(value: unknown): boolean {
  return value === undefined || (typeof value === 'number' && value >= 0 && value < Infinity);
}

function isOptionalPeriod(value: unknown): boolean {
  return value !== 0 && isOptionalTime(value);
}
