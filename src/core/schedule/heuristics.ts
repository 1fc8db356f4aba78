import { filled, hasChoices, type Problem } from '../model/dag.js';
import { dispatch, orderBy, type Timetable } from './dispatch.js';
import { latestFinishes } from './windows.js';

/** The paper's due-date modification: EDF on deadlines that leave room for the successors. */
export function dueDateModification(problem: Problem, limit: number): Timetable {
  return dispatch(problem, orderBy(problem, latestFinishes(problem, limit)));
}

/** HEFT (Topcuoglu, Hariri and Wu 2002): longest mean path first, each on its earliest finish. */
export function heft(problem: Problem): Timetable {
  const { firstOption, optionWcet, outgoing, edgeTo, edgeDelay, edgeTransfer } = problem;
  const rank = filled(problem.jobIds.length, 0);
  for (const job of problem.topologicalOrder.toReversed()) {
    for (let at = outgoing.first[job]; at < outgoing.first[job + 1]; at++) {
      const edge = outgoing.items[at];
      rank[job] = Math.max(rank[job], edgeDelay[edge] + edgeTransfer[edge] + rank[edgeTo[edge]]);
    }
    const wcets = optionWcet.slice(firstOption[job], firstOption[job + 1]);
    rank[job] += wcets.reduce((sum, wcet) => sum + wcet) / wcets.length;
  }
  return dispatch(
    problem,
    orderBy(
      problem,
      rank.map((value) => -value),
    ),
  );
}

/** Fewer missed deadlines of single jobs come first, then the shorter makespan. */
export function isBetter(candidate: Timetable, other: Timetable): boolean {
  return candidate.tardiness === other.tardiness
    ? candidate.makespan < other.makespan
    : candidate.tardiness < other.tardiness;
}

/** Every engine starts from it, and an easy check needs no more: the search would take far longer. */
export function firstSchedule(problem: Problem, limit: number): Timetable {
  const byDueDates = dueDateModification(problem, limit);
  if (!hasChoices(problem)) return byDueDates;
  const byRank = heft(problem);
  return isBetter(byRank, byDueDates) ? byRank : byDueDates;
}

/** The problem with time running backward from `end`. */
function mirrored(problem: Problem, end: number): Problem {
  return {
    ...problem,
    release: problem.deadline.map((deadline) => Math.max(0, end - deadline)),
    deadline: problem.release.map((release) => end - release),
    edgeFrom: problem.edgeTo,
    edgeTo: problem.edgeFrom,
    incoming: problem.outgoing,
    outgoing: problem.incoming,
    topologicalOrder: problem.topologicalOrder.toReversed(),
  };
}

/** The order that `timetable` suggests in the other direction of time: last to start, first. */
function turnedOrder(turned: Problem, { order, stretches, firstStretch }: Timetable): number[] {
  const key = filled(order.length, 0);
  order.forEach((job, index) => (key[job] = -stretches[firstStretch[index]]));
  return orderBy(turned, key);
}

/**
 * Pushes all jobs as late as they can go and then as early, for as long as that helps and
 * `isEnough` does not object. Each pass closes gaps that the one before left. The search has passes
 * of its own; these serve the ILP and `compare`, and spare many a small check the call.
 */
export function improveByPasses(
  problem: Problem,
  first: Timetable,
  limit: number,
  isEnough: (best: Timetable) => boolean,
): Timetable {
  let best = first;
  while (!isEnough(best)) {
    const mirror = mirrored(problem, Math.min(limit, best.makespan));
    const backward = dispatch(mirror, turnedOrder(mirror, best), best.option);
    const forward = dispatch(problem, turnedOrder(problem, backward), best.option);
    if (!isBetter(forward, best)) break;
    best = forward;
  }
  return best;
}
