import { filled, type Problem } from '../model/dag.js';
import type { Formulation } from '../model/options.js';

/** What a solver holds for each estimated entry, roughly. `tight` has far fewer than estimated. */
const BYTES_PER_ENTRY: Record<Formulation, number> = { tight: 500, figure3: 1000 };

/** At least as many entries as the matrix will have, found in linear time. */
export function estimateEntries(problem: Problem, formulation: Formulation): number {
  const { jobIds, optionProcessor, optionWcet, firstOption, edgeFrom, preemptive } = problem;
  const memberCounts = filled(preemptive.length, 0);
  for (const processor of optionProcessor) memberCounts[processor]++;
  let entries = 3 * jobIds.length + 2 * optionWcet.length;
  for (const job of edgeFrom) entries += 4 * (firstOption[job + 1] - firstOption[job]);
  memberCounts.forEach((m, processor) => {
    if (formulation === 'tight') entries += (preemptive[processor] ? 48 : 24) * m ** 2;
    else entries += preemptive[processor] ? 6 * m ** 3 + 10 * m ** 2 : 8 * m ** 2;
  });
  return entries;
}

/** Why the model will not fit in so many bytes, as one sentence; or nothing if it will. */
export function whyTooLarge(
  problem: Problem,
  formulation: Formulation,
  bytes: number,
): string | undefined {
  const distanceBytes = formulation === 'tight' ? 8 * problem.jobIds.length ** 2 : 0;
  const needed =
    BYTES_PER_ENTRY[formulation] * estimateEntries(problem, formulation) + distanceBytes;
  if (needed <= bytes) return undefined;
  const [need, limit] = [needed, bytes].map((size) => Number((size / 2 ** 30).toPrecision(3)));
  return `The ${formulation} ILP would need about ${need} GiB, and the limit is ${limit} GiB.`;
}
