import { DaglineError } from '../model/errors.js';
import type { Instance } from '../model/instance.js';
import type { Result, Stretch } from '../model/result.js';
import { fromTicks, toTicks } from '../model/ticks.js';
import { dispatch } from '../schedule/dispatch.js';
import { latestFinishes } from '../schedule/windows.js';
import { describeSchedule } from '../solve/describe-schedule.js';
import { findViolations } from '../verify/schedule.js';
import type { Explanation, Figure, LateJob } from './explanation.js';
import { difference, exactIf } from './figures.js';
import { ifItFits, type Inquiry, wasCutShort } from './inquiry.js';
import { instanceOf, planOf, type Variant } from './variant.js';

type Lateness = Pick<Explanation, 'lateness' | 'lateJobs' | 'leastLate'>;

/** The search for the schedule of an infeasible instance that misses its deadlines by the least. */
export class LeastLateSchedule {
  private found: Lateness = {};
  /** The time limit of the last attempt, or `Infinity` if more time would not help. */
  private triedFor = -1;
  /** Otherwise the shortest schedule is the least late, and needs no search of its own. */
  private readonly hasOwnDeadlines: boolean;

  constructor(
    private readonly inquiry: Inquiry,
    private readonly given: Variant,
  ) {
    this.hasOwnDeadlines = given.deadline.some(Number.isFinite);
  }

  findings(shortest: Result): Lateness {
    if (this.hasOwnDeadlines || !shortest.schedule) return this.found;
    const { lateness, lateJobs } = measure(this.given, shortest.schedule);
    const isLeast = shortest.status === 'optimal';
    return { lateness: exactIf(isLeast, lateness), lateJobs, leastLate: shortest };
  }

  async improve(seconds: number): Promise<void> {
    if (!this.hasOwnDeadlines || seconds <= this.triedFor) return;
    const found = await findLateness(this.inquiry, this.given, seconds);
    const { lateness, leastLate } = found;
    const mayImprove = !leastLate || (!lateness?.exact && wasCutShort(leastLate, seconds));
    this.triedFor = mayImprove ? seconds : Infinity;
    if (lateness && lateness.value <= (this.found.lateness?.value ?? Infinity)) this.found = found;
  }
}

/**
 * The least lateness is a least makespan in disguise. Each job with a deadline gets a tail that
 * lasts from there to the last deadline, and then the makespan is that last deadline plus the
 * lateness. So one call of `minimize` finds it, and gives a good schedule early.
 */
async function findLateness(inquiry: Inquiry, given: Variant, seconds: number): Promise<Lateness> {
  const startedAt = performance.now();
  const due = dueTimes(given);
  const last = due.reduce((latest, time) => (time < Infinity ? Math.max(latest, time) : latest), 0);
  const tails = due.map((time) => (time < Infinity ? difference(last, time, 'up') : undefined));
  const matters = latestFinishes({ ...given, deadline: due, horizon: Infinity }, Infinity).map(
    Number.isFinite,
  );
  const instance = withTails(given, tails, matters);
  const { schedule, status, makespan = 0 } = await ifItFits(inquiry.minimize(instance, seconds));
  if (!schedule) return {};

  const result = withAllJobs(given, schedule, matters);
  const { lateness, lateJobs } = measure(given, result.schedule!);
  const least = difference(makespan, last, 'up');
  const isLeast = status === 'optimal' && least.exact && least.value === lateness.value;
  return {
    lateness: exactIf(isLeast && tails.every((tail) => tail?.exact ?? true), lateness),
    lateJobs,
    leastLate: { ...result, seconds: (performance.now() - startedAt) / 1000 },
  };
}

/** A deadline that no sensible schedule reaches is left out: its tail would only cost digits. */
function dueTimes(given: Variant): number[] {
  const { tick, pessimistic } = toTicks(given);
  const horizon = fromTicks(pessimistic.horizon, tick);
  return given.deadline
    .map((own) => Math.min(own, given.limit))
    .map((time) => (time < horizon ? time : Infinity));
}

/** Without deadlines, and without the jobs that none depends on. */
function withTails(
  given: Variant,
  tails: readonly (Figure | undefined)[],
  matters: readonly boolean[],
): Instance {
  const { jobIds, processorIds, edgeTo } = given;
  const { processors, jobs, edges = [] } = instanceOf(withoutDeadlines(given));
  const ids = new Set(jobIds);
  let end = 'end';
  while (ids.has(end)) end += '+';
  return {
    processors,
    jobs: [
      ...jobs.filter((_, job) => matters[job]),
      { id: end, wcet: 0, processor: processorIds[0] },
    ],
    edges: [
      ...edges.filter((_, edge) => matters[edgeTo[edge]]),
      ...tails.flatMap((tail, job) =>
        tail ? { from: jobIds[job], to: end, delay: tail.value } : [],
      ),
    ],
  };
}

/** The schedule of the jobs that matter, with the others in the time that those leave. */
function withAllJobs(
  given: Variant,
  schedule: readonly Stretch[],
  matters: readonly boolean[],
): Result {
  const free = withoutDeadlines(given);
  const { tick, pessimistic, optimistic } = toTicks(free);
  const ids = new Set(given.jobIds);
  const { order, option } = planOf(
    { ...free, ...pessimistic },
    schedule.filter(({ job }) => ids.has(job)),
  );
  const rest = given.topologicalOrder.filter((job) => !matters[job]);
  const timetable = dispatch(pessimistic, [...order.filter((j) => matters[j]), ...rest], option);
  const result = {
    status: 'feasible' as const,
    makespan: fromTicks(timetable.makespan, tick),
    ...describeSchedule(free, tick, timetable),
    ...(pessimistic !== optimistic && { resolution: fromTicks(1, tick) }),
    ...(given.unit !== undefined && { unit: given.unit }),
    seconds: 0,
  };
  const [violation] = findViolations(free, result);
  if (violation) {
    throw new DaglineError('FAULT', `A schedule failed verification: ${violation.message}`);
  }
  return result;
}

function withoutDeadlines(given: Variant): Variant {
  return { ...given, limit: Infinity, deadline: given.deadline.map(() => Infinity) };
}

function measure(
  { jobIds, deadline, limit }: Variant,
  schedule: readonly Stretch[],
): { lateness: Figure; lateJobs: LateJob[] } {
  const ends = new Map<string, number>();
  for (const { job, end } of schedule) ends.set(job, Math.max(end, ends.get(job) ?? 0));
  const late = jobIds
    .map((job, index) => ({ job, end: ends.get(job)!, due: Math.min(deadline[index], limit) }))
    .filter(({ end, due }) => end > due)
    .map(({ job, end, due }) => ({ job, ...difference(end, due, 'up') }))
    .sort((a, b) => b.value - a.value);
  const value = late[0]?.value ?? 0;
  const exact = late.every((figure) => figure.exact || figure.value < value);
  return {
    lateness: { value, exact },
    lateJobs: late.map(({ job, value }) => ({ job, by: value })),
  };
}
