import type { Plan } from '../model/plan.js';
import type { Reason, Result } from '../model/result.js';
import type { Conflict } from './explanation.js';
import { gridOf } from './grid.js';
import { type Inquiry, ranOutOfTime } from './inquiry.js';
import { planOf, type Variant, type WholeVariant, withWcets } from './variant.js';

/** At first one solve may take this part of the time left, so that a hard one blocks no others. */
const FIRST_SHARES = 8;

type Verdict = 'dropped' | 'needed' | 'postponed' | 'undecided';

/** Shrinks the set of all jobs of an infeasible instance, for as long as there is time. */
export async function findConflict(
  inquiry: Inquiry,
  given: Variant,
  reason: Reason | undefined,
  best: Result,
): Promise<Conflict> {
  const shrinker = new Shrinker(inquiry, given, best);
  const named = new Set(reason?.jobs);
  const isNamed = (job: number): boolean => named.has(given.jobIds[job]);
  if (reason?.kind === 'path') shrinker.keepOnly(named);
  // Keeping the named jobs to the last makes the conflict fit the reason.
  await shrinker.dropAmong(given.topologicalOrder.filter((job) => !isNamed(job)));
  await shrinker.dropAmong(given.topologicalOrder.filter(isNamed));
  await shrinker.retryPostponed();
  return shrinker.conflict;
}

/**
 * Holds a set of jobs that is known to conflict, and drops jobs from it by halves. A job that is
 * needed in some set is needed in every smaller one, so none is looked at twice.
 */
class Shrinker {
  private readonly isKept: boolean[];
  private readonly isNeeded: boolean[];
  private readonly postponed: number[] = [];
  private readonly onGrid: WholeVariant;
  /** Plans that may show a set to be feasible without a solve: the best one, and the latest. */
  private readonly plans: Plan[] = [];

  constructor(
    private readonly inquiry: Inquiry,
    private readonly given: Variant,
    best: Result,
  ) {
    const { jobIds, firstOption, optionWcet } = given;
    this.isKept = jobIds.map((_, job) =>
      optionWcet.slice(firstOption[job], firstOption[job + 1]).some((wcet) => wcet > 0),
    );
    this.isNeeded = jobIds.map(() => false);
    this.onGrid = gridOf(given).variant;
    if (best.schedule) this.plans.push(planOf(this.onGrid, best.schedule));
  }

  get conflict(): Conflict {
    return {
      jobs: this.given.jobIds.filter((_, job) => this.isKept[job]),
      minimal: this.isKept.every((isKept, job) => !isKept || this.isNeeded[job]),
    };
  }

  /** True if all candidates could go at once. `holdsNeeded` says that it is known they cannot. */
  async dropAmong(candidates: readonly number[], holdsNeeded = false): Promise<boolean> {
    const jobs = candidates.filter((job) => this.isKept[job]);
    if (jobs.length === 0) return true;
    if (!(await this.inquiry.hasTime())) return false;
    const verdict = holdsNeeded ? 'needed' : await this.tryWithout(jobs, FIRST_SHARES);
    if (verdict === 'dropped') return true;
    if (jobs.length === 1) {
      this.isNeeded[jobs[0]] = verdict === 'needed';
      if (verdict === 'postponed') this.postponed.push(jobs[0]);
      return false;
    }
    const half = jobs.length >> 1;
    const isFirstHalfGone = await this.dropAmong(jobs.slice(0, half));
    await this.dropAmong(jobs.slice(half), isFirstHalfGone && verdict === 'needed');
    return false;
  }

  async retryPostponed(): Promise<void> {
    for (const [index, job] of this.postponed.entries()) {
      if (!this.isKept[job] || !(await this.inquiry.hasTime())) continue;
      const verdict = await this.tryWithout([job], this.postponed.length - index);
      this.isNeeded[job] = verdict === 'needed';
    }
  }

  /** A path that is too long stays so whatever the jobs beside it take. */
  keepOnly(path: ReadonlySet<string>): void {
    this.given.jobIds.forEach((id, job) => (this.isKept[job] &&= path.has(id)));
  }

  private async tryWithout(jobs: readonly number[], shares: number): Promise<Verdict> {
    const { inquiry, isKept, plans } = this;
    const left = new Set(jobs);
    const change = (wcet: number, job: number): number =>
      isKept[job] && !left.has(job) ? wcet : 0;
    const onGrid = withWcets(this.onGrid, change);
    for (const plan of plans) if (await inquiry.isMetBy(onGrid, plan)) return 'needed';

    const result = await inquiry.check(withWcets(this.given, change), inquiry.share(shares));
    if (result.schedule) {
      plans.splice(1, 1, planOf(onGrid, result.schedule));
      return 'needed';
    }
    if (result.status !== 'infeasible') return ranOutOfTime(result) ? 'postponed' : 'undecided';
    for (const job of jobs) isKept[job] = false;
    if (result.reason?.kind === 'path') this.keepOnly(new Set(result.reason.jobs));
    return 'dropped';
  }
}
