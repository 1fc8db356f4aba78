import type { z } from 'zod';
import { DaglineError, type ErrorCode } from './errors.js';
import type { Instance } from './instance.js';
import { MAX_EDGES, MAX_JOBS } from './limits.js';
import { hasPlainShape } from './plain-shape.js';
import { schemas } from './schema.js';
import { describeValue, quote, unknownKeyMessage } from './text.js';
import { withZod } from './zod.js';

type Path = readonly PropertyKey[];

const compiledSchema = withZod((z) => z.compile(schemas().instanceSchema));

const SCHEMA_OF_ITEMS = {
  jobs: 'jobSchema',
  options: 'optionSchema',
  edges: 'edgeObjectSchema',
  chains: 'chainSchema',
  processors: 'processorSchema',
} as const;

const A_NAME = 'a non-empty string or a number';
const A_TIME = 'a number, zero or more';
const EXPECTED: Record<string, string> = {
  ...Object.fromEntries(['id', 'processor', 'from', 'to'].map((key) => [key, A_NAME])),
  ...Object.fromEntries(
    ['wcet', 'release', 'deadline', 'delay', 'transfer', 'maxJitter', 'maxAge', 'maxReaction'].map(
      (key) => [key, A_TIME],
    ),
  ),
  ...Object.fromEntries(['name', 'unit', '$schema'].map((key) => [key, 'a string'])),
  version: '1, the only version that this release reads',
  period: 'a number above 0',
  chains: 'a list of chains',
  preemptive: 'true or false',
  jobs: 'a list of jobs',
  edges: 'a list of edges',
  processors: 'a list of processors',
  options: 'a list of one or more { "processor", "wcet" }',
};
const EXPECTED_ITEM: Record<string, string> = {
  jobs: 'a job such as { "id": "a", "wcet": 1, "processor": "cpu" }',
  options: '{ "processor", "wcet" }',
  edges: '[from, to] or { "from", "to" }',
  chains: 'a chain such as { "id": "brake", "jobs": ["a", "b"], "maxAge": 20 }',
  processors: 'a processor such as { "id": "gpu", "preemptive": false }',
};

/** Checks the shape of an instance. `indexInstance` checks how its parts fit together. */
export function validateShape(input: unknown): asserts input is Instance {
  if (hasPlainShape(input)) return;
  refuseLongList(input, 'jobs', MAX_JOBS);
  refuseLongList(input, 'edges', MAX_EDGES);
  const { error } = compiledSchema().safeParse(input);
  if (!error) return;
  // A misspelt key also shows up as a missing one, and the misspelling is the cause.
  const issue = error.issues.find(({ code }) => code === 'unrecognized_keys') ?? error.issues[0];
  throw explainIssue(input, issue, issue.path);
}

function refuseLongList(input: unknown, key: string, most: number): void {
  const list = valueAt(input, [key]);
  if (Array.isArray(list) && list.length > most) {
    throw new DaglineError('TOO_LARGE', `${list.length} ${key} exceed the limit of ${most}.`);
  }
}

function explainIssue(input: unknown, issue: z.core.$ZodIssue, path: Path): DaglineError {
  const value = valueAt(input, path);
  const list = path.at(-2);
  if (issue.code === 'invalid_union' && list === 'edges' && typeof value === 'object') {
    const issues = issue.errors[Array.isArray(value) ? 0 : 1];
    const cause = issues.find(({ code }) => code === 'unrecognized_keys') ?? issues[0];
    return explainIssue(input, cause, [...path, ...cause.path]);
  }
  if (issue.code === 'unrecognized_keys') {
    const schema = list ? SCHEMA_OF_ITEMS[list as keyof typeof SCHEMA_OF_ITEMS] : 'instanceSchema';
    const known = Object.keys(schemas()[schema].shape);
    const message = unknownKeyMessage(issue.keys[0], known);
    return new DaglineError('UNKNOWN_KEY', `${describePlace(input, path)}: ${message}`);
  }
  const found = value === undefined ? 'but it is missing' : `received ${describeValue(value)}`;
  return new DaglineError(
    'INVALID_INSTANCE',
    `${describePlace(input, path)}: expected ${expectedAt(path)}, ${found}.`,
  );
}

function expectedAt(path: Path): string {
  const key = path.at(-1);
  if (key === undefined) return 'an object with a list of "jobs"';
  if (path[0] === 'chains' && path[2] === 'jobs') {
    return key === 'jobs' ? 'a list of two or more job ids' : A_NAME;
  }
  if (typeof key === 'string') return EXPECTED[key];
  return EXPECTED_ITEM[String(path.at(-2))] ?? A_NAME;
}

/** For example `jobs[2].wcet (job "plan")`. */
export function describePlace(input: unknown, path: Path): string {
  if (path.length === 0) return 'instance';
  const steps = path.map((key) => (typeof key === 'number' ? `[${key}]` : `.${String(key)}`));
  const place = steps.join('').slice(1);
  const id = path[0] === 'jobs' ? valueAt(input, [...path.slice(0, 2), 'id']) : undefined;
  const isNamed = typeof id === 'string' || typeof id === 'number';
  return isNamed ? `${place} (job ${quote(String(id))})` : place;
}

/** Refuses an instance for what stands at `path`. */
export function refuseAt(code: ErrorCode, instance: Instance, path: Path, cause: string): never {
  throw new DaglineError(code, `${describePlace(instance, path)}: ${cause}`);
}

function valueAt(input: unknown, path: Path): unknown {
  let value = input;
  for (const key of path) {
    if (typeof value !== 'object' || value === null) return undefined;
    value = (value as Record<PropertyKey, unknown>)[key];
  }
  return value;
}
