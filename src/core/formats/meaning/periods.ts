import { edgeObject, type Instance } from '../../model/instance.js';
import { listSome } from '../../model/text.js';
import type { Source } from '../input/source.js';
import type { Draft } from './draft.js';

/** The periods that a file states. */
export interface Periods {
  readonly ofJobs: readonly (number | undefined)[];
  readonly ofGraph?: number;
}

const ADVICE =
  'Add --periodic to judge the system as it repeats, or --attribute period= with no name to judge one run of each job.';

/** Without the option `periodic`, one run is judged. That is the whole truth only if it ends within a period. */
export function judgePeriods({ ofJobs, ofGraph }: Periods, draft: Draft, source: Source): void {
  const stated = new Set([...ofJobs, ofGraph].filter((period) => period !== undefined));
  if (stated.size === 0) return;
  const sorted = [...stated].sort((a, b) => a - b);
  const line = (): number | undefined => draft.lineOf(['jobs', ofJobs.indexOf(sorted[0])]);
  const end = latestEnd(draft.instance);
  if (sorted.length > 1) {
    const rates = `the jobs have several periods (${listSome(sorted.map(String))})`;
    if (end <= sorted[0])
      return source.drop(line, `${rates}; one run of each is judged. ${ADVICE}`);
    const cause = `${rates}, so some would run more than once before the others finish. ${ADVICE}`;
    throw source.error('UNSUPPORTED', line, cause);
  }
  if (end <= sorted[0]) return;
  const risk =
    end < Infinity
      ? `the deadline ${end} is beyond the period ${sorted[0]}`
      : `no deadline keeps a run within the period ${sorted[0]}`;
  source.drop(line, `${risk}. One run is judged without the runs that may overlap it. ${ADVICE}`);
}

/** The time by which the deadlines make every job finish. */
function latestEnd({ deadline = Infinity, jobs, edges = [] }: Instance): number {
  const followed = new Set(edges.map((edge) => edgeObject(edge).from));
  let end = 0;
  for (const job of jobs) if (!followed.has(job.id)) end = Math.max(end, job.deadline ?? Infinity);
  return Math.min(end, deadline);
}
