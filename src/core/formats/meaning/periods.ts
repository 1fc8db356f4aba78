import { edgeObject, type Instance } from '../../model/instance.js';
import { listSome } from '../../model/text.js';
import type { Line, Source } from '../input/source.js';

/** Each period that a file states for a DAG or its jobs, with the first line that has it. */
export type Periods = Map<number, Line>;

/** dagline judges one run of each job. That is the whole truth only if it ends within a period. */
export function judgePeriods(periods: Periods, instance: Instance, source: Source): void {
  if (periods.size === 0) return;
  const sorted = [...periods.keys()].sort((a, b) => a - b);
  const line = periods.get(sorted[0]);
  const end = latestEnd(instance);
  if (sorted.length > 1) {
    const rates = `the jobs have several periods (${listSome(sorted.map(String))})`;
    if (end <= sorted[0]) return source.warn(line, `${rates}; one run of each is judged.`);
    const cause =
      `${rates}, so some would run more than once before the others finish, which dagline does ` +
      'not model. To judge one run of each all the same, add --attribute period=';
    throw source.error('UNSUPPORTED', line, cause);
  }
  if (end <= sorted[0]) return;
  const risk =
    end < Infinity
      ? `the deadline ${end} is beyond the period ${sorted[0]}`
      : `no deadline keeps a run within the period ${sorted[0]}`;
  source.warn(line, `${risk}. One run is judged alone, without the runs that may overlap it.`);
}

/** The time by which the deadlines make every job finish. */
function latestEnd({ deadline = Infinity, jobs, edges = [] }: Instance): number {
  const followed = new Set(edges.map((edge) => edgeObject(edge).from));
  let end = 0;
  for (const job of jobs) if (!followed.has(job.id)) end = Math.max(end, job.deadline ?? Infinity);
  return Math.min(end, deadline);
}
