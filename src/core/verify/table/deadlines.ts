import type { Time } from './clock.js';
import type { Table } from './table.js';

/**
 * When run 0 of each job must end, if ever. `forAll` is the instance's deadline, and `promised` one
 * that only tightens. A job with no successor and no deadline has one period from the latest
 * release among itself and its ancestors.
 */
export function deadlinesOf(
  { dag, clock }: Table,
  forAll: number,
  promised: number,
): (Time | undefined)[] {
  const { incoming, outgoing } = dag;
  const latestRelease = [...dag.release];
  for (const job of dag.topologicalOrder) {
    for (let at = incoming.first[job]; at < incoming.first[job + 1]; at++) {
      const before = dag.edgeFrom[incoming.items[at]];
      latestRelease[job] = Math.max(latestRelease[job], latestRelease[before]);
    }
  }
  return dag.deadline.map((own, job) => {
    const stated = Math.min(own, forAll, promised);
    const deadline = stated === Infinity ? undefined : clock.of(stated);
    const hasSuccessors = outgoing.first[job + 1] > outgoing.first[job];
    if (hasSuccessors || Math.min(own, forAll) < Infinity) return deadline;
    const byDefault = clock.add(clock.of(latestRelease[job]), clock.of(dag.period[job]));
    return deadline !== undefined && deadline < byDefault ? deadline : byDefault;
  });
}
