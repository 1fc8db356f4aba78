import type { Reason, Result } from '../model/result.js';
import type { Conflict } from './explanation.js';
import { gridOf } from './grid.js';
import type { Inquiry } from './inquiry.js';
import { Shrinker, type Trial } from './shrinker.js';
import { instanceOf, jobsWithWork, planOf, type Variant, withWcets } from './variant.js';

/** Shrinks the set of all jobs of an infeasible instance, for as long as there is time. */
export async function findConflict(
  inquiry: Inquiry,
  given: Variant,
  reason: Reason | undefined,
  best: Result,
): Promise<Conflict> {
  const { jobIds, topologicalOrder } = given;
  const inConflict = jobsWithWork(given);
  const onGrid = gridOf(given).variant;
  /** Plans that may show a set to be feasible without a solve: the best one, and the latest. */
  const plans = best.schedule ? [planOf(onGrid, best.schedule)] : [];

  /** A path that is too long stays so whatever the jobs beside it take. */
  const narrowToPath = (found?: Reason): void => {
    if (found?.kind !== 'path') return;
    const path = new Set(found.jobs);
    jobIds.forEach((id, job) => (inConflict[job] &&= path.has(id)));
  };
  const trial: Trial = async (isKept, seconds) => {
    const change = (wcet: number, job: number): number => (isKept[job] ? wcet : 0);
    const whole = withWcets(onGrid, change);
    for (const plan of plans) if (await inquiry.isMetBy(whole, plan)) return { status: 'feasible' };
    const result = await inquiry.check(instanceOf(withWcets(given, change)), seconds);
    if (result.schedule) plans.splice(1, 1, planOf(whole, result.schedule));
    narrowToPath(result.reason);
    return result;
  };

  narrowToPath(reason);
  const named = new Set(reason?.jobs);
  const isNamed = (job: number): boolean => named.has(jobIds[job]);
  const shrinker = new Shrinker(inquiry, inConflict, trial);
  // Keeping the named jobs to the last makes the conflict fit the reason.
  const others = topologicalOrder.filter((job) => !isNamed(job));
  await shrinker.shrink([others, topologicalOrder.filter(isNamed)]);
  return { jobs: jobIds.filter((_, job) => inConflict[job]), minimal: shrinker.isMinimal };
}
