import { filled, isPinned, leastWcet, type Problem } from '../model/dag.js';
import { decimalOf } from '../model/decimal.js';
import { earliestStarts } from '../schedule/windows.js';

/**
 * The textbook bound on the makespan: the longest path, the busiest processor's pinned work, or an
 * even share of all work. A deadline's tightness is this bound divided by the deadline. The
 * solver's own bounds are stronger, but they may improve, and a seed's deadline must never change.
 */
export function simpleBound(problem: Problem): number {
  const load = filled(problem.processorIds.length, 0);
  let work = 0;
  let bound = 0;
  earliestStarts(problem).forEach((start, job) => {
    const wcet = leastWcet(problem, job);
    const processor = problem.optionProcessor[problem.firstOption[job]];
    if (isPinned(problem, job)) load[processor] += wcet;
    work += wcet;
    bound = Math.max(bound, start + wcet, load[processor]);
  });
  return work === 0 ? bound : Math.max(bound, Math.ceil(work / load.length));
}

/** The whole `bound` divided by `tightness`, which is below 10, and rounded down exactly. */
export function deadlineAt(tightness: number, bound: number): number {
  const { digits, exponent } = decimalOf(tightness);
  return Number((BigInt(bound) * 10n ** BigInt(-exponent)) / digits);
}
