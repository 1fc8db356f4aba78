import type { Plan } from '../model/plan.js';
import type { Reason } from '../model/result.js';
import { dispatch, meetsDeadlines } from '../schedule/dispatch.js';
import type { Finding, Task } from './engine.js';
import { runIlp } from './ilp.js';
import { runSearch } from './search.js';

/** The part of the time that the ILP leaves to the search, which is much the faster. */
const SEARCH_SHARE = 0.1;
/** Milliseconds of search for a bound that the ILP may yet raise. */
const INTERIM_EFFORT = 100;

/**
 * The ILP as an exact engine. Its plans are verified like any other, but its bounds come from
 * floating point and are now and then false. So a bound counts only once the search has proved it.
 */
export async function runConfirmedIlp(task: Task): Promise<Finding> {
  const absence = task.backends.absenceOf('search');
  // A proof is the log of one search, so that one has to show everything.
  const confirmsEarly = !absence && !task.writeProof;
  let claimed = task.lowerBound;
  let confirmed = task.lowerBound;
  const onFinding = (claim: Finding): void => {
    if (confirmsEarly && claim.lowerBound > claimed) {
      const briefly: Task = { ...task, goal: 'check', effort: INTERIM_EFFORT, onFinding() {} };
      confirmed = confirm(briefly, claim, confirmed).lowerBound;
    }
    claimed = claim.lowerBound;
    task.onFinding({ ...claim, lowerBound: confirmed });
  };
  const now = performance.now();
  const endsAt = now + (task.endsAt - now) * (1 - SEARCH_SHARE);
  const claim = await runIlp({ ...task, endsAt, onFinding });
  if (claim.lowerBound <= confirmed) return { ...claim, lowerBound: confirmed };
  if (!absence) return confirm(task, claim, confirmed);
  const failure = unconfirmed(task, claim, 'precision', `is not available: ${absence.cause}`);
  return { ...claim, lowerBound: confirmed, failure };
}

/** Has the search look for a schedule below the claimed bound. It is told only what is proved. */
function confirm(task: Task, claim: Finding, proved: number): Finding {
  const limit = claim.lowerBound - 1;
  let overruling: Partial<Finding> | undefined;
  const judge = ({ lowerBound, plan }: Finding): Finding => {
    if (plan && isWithin(task, plan, limit)) overruling = { plan, by: 'search' };
    const bound = Math.max(proved, Math.min(lowerBound, claim.lowerBound));
    return { ...claim, ...overruling, lowerBound: bound };
  };
  const answer = runSearch({
    ...task,
    limit,
    lowerBound: proved,
    hint: claim.plan ?? task.hint,
    onFinding: (news) => task.onFinding(judge(news)),
  });
  const finding = judge(answer);
  if (overruling || finding.lowerBound > limit) return { ...finding, failure: answer.failure };
  const failure = answer.failure ?? unconfirmed(task, claim, 'time-limit', 'ran out of time');
  return { ...finding, failure };
}

function isWithin({ problem }: Task, { order, option }: Plan, limit: number): boolean {
  return meetsDeadlines(dispatch(problem, order, option), limit);
}

function unconfirmed(task: Task, claim: Finding, kind: Reason['kind'], cause: string): Reason {
  const subject = claim.lowerBound > task.limit ? 'that no schedule exists' : 'a higher bound';
  const message =
    `The solver ${claim.solver} claims ${subject}, but floating point can err, and the exact ` +
    `search that must confirm this ${cause}.`;
  return { kind, message };
}
