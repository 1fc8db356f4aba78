import { MAX_EDGES, MAX_INSTANCE_BYTES, MAX_JOBS } from '../../model/limits.js';
import type { Line, Source } from './source.js';

/** Lists, objects or subgraphs within one another. */
export const MAX_DEPTH = 64;
/** Values in one file: room for the most jobs, options and edges at once. */
const MAX_VALUES = 20_000_000;
/** Values that YAML aliases stand for; 16 characters of text count as one. */
export const MAX_ALIASED_VALUES = 5_000_000;
/** Commas, colons, dashes and opening brackets in YAML, whose parser needs the most memory. */
export const MAX_YAML_MARKS = 10_000_000;
/** Words and opening brackets in one DOT statement, which is parsed whole: room for the most edges. */
const MAX_DOT_WORDS = 2_500_000;
/** Tags in XML, whose parser holds the whole tree. */
const MAX_XML_TAGS = 5_000_000;
/** The paths of data flow that become chains, and the steps to list them: about three for each job on one. */
export const MAX_PATHS = 1000;
export const MAX_PATH_STEPS = 5_000_000;
/** DAGs in one file. `batch` streams more. */
const MAX_DAGS = 200_000;

export function refuseManyBytes(count: number, source: Source): void {
  if (count <= MAX_INSTANCE_BYTES) return;
  const cause = `the input exceeds the limit of ${MAX_INSTANCE_BYTES / 2 ** 20} MiB.`;
  throw source.error('TOO_LARGE', undefined, cause);
}

const MOST = {
  jobs: MAX_JOBS,
  edges: MAX_EDGES,
  values: MAX_VALUES,
  DAGs: MAX_DAGS,
  tags: MAX_XML_TAGS,
  'words of a statement': MAX_DOT_WORDS,
};

export function refuseMany(
  what: keyof typeof MOST,
  count: number,
  line: Line,
  source: Source,
): void {
  if (count <= MOST[what]) return;
  throw source.error('TOO_LARGE', line, `the ${what} exceed the limit of ${MOST[what]}.`);
}

export function refuseDeepNesting(depth: number, line: Line, source: Source): void {
  if (depth <= MAX_DEPTH) return;
  throw source.error('TOO_LARGE', line, `the nesting exceeds the limit of ${MAX_DEPTH} levels.`);
}
