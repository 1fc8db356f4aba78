import { isPinned, type PeriodicDag } from '../model/dag.js';
import type { Result } from '../model/result.js';
import { statusOf } from './caption.js';
import { FULL_LOAD } from './draw/loads.js';
import { type Lane, type Scene, withUnit } from './draw/scene.js';
import { whyNoTable } from './table-caption.js';

/** The axis is this much longer than the loads need. */
const LOAD_MARGIN = 1.05;

/** Without a table, any picture of runs would show something that is not the system. */
export function loadScene(
  dag: PeriodicDag,
  lanes: readonly Lane[],
  result: Result,
  conflict: ReadonlySet<string>,
  unit: string | undefined,
): Scene {
  const work = new Map<string, number>();
  dag.firstOption.slice(0, -1).forEach((option, job) => {
    if (!isPinned(dag, job)) return;
    const id = dag.processorIds[dag.optionProcessor[option]];
    work.set(id, (work.get(id) ?? 0) + dag.optionWcet[option] * dag.runCount[job]);
  });
  const loads = lanes.map(({ id }) =>
    Number((((work.get(id) ?? 0) / dag.hyperperiod) * FULL_LOAD).toPrecision(12)),
  );
  const pinned = dag.jobIds.every((_, job) => isPinned(dag, job))
    ? ''
    : ', from the jobs that have no choice';
  return {
    verdict: `${statusOf(result)}: hyperperiod ${withUnit(dag.hyperperiod, unit)}`,
    notes: [
      ...whyNoTable(result, conflict),
      `There is no table to show. The bars are the processors' loads${pinned}.`,
    ],
    makespan: loads.reduce((most, load) => Math.max(most, load), FULL_LOAD) * LOAD_MARGIN,
    lanes,
    jobs: [],
    edges: [],
    loads,
  };
}
