import { type Dag, hasPeriods } from '../model/dag.js';
import { indexSystem } from '../model/index-instance.js';
import type { Instance } from '../model/instance.js';
import type { Result } from '../model/result.js';
import { arithmeticFor } from '../verify/exact-time.js';
import { captionOf } from './caption.js';
import type { Lane, Piece, Scene, SceneJob } from './draw/scene.js';
import type { ChartOptions } from './options.js';
import { conflictOf, edgesOf, lanesOf, placementsIn } from './scene-parts.js';
import { scheduleToShow, type ShownSchedule } from './shown-schedule.js';
import { buildTableScene } from './table-scene.js';

export function buildScene(instance: Instance, result: Result, options: ChartOptions): Scene {
  const dag = indexSystem(instance);
  if (hasPeriods(dag)) return buildTableScene(instance, dag, result, options);
  const shown = scheduleToShow(instance, dag, result, options.best);
  const reason = result.status === 'infeasible' ? result.reason : undefined;
  const conflict = conflictOf(dag, result, options);
  const explainsConflict =
    conflict.size === (reason?.jobs?.length ?? 0) &&
    (reason?.jobs ?? []).every((id) => conflict.has(id));
  const lanes = lanesOf(instance, dag);
  const jobs = jobsOf(dag, lanes, shown, conflict);
  const scene: Scene = {
    name: instance.name,
    unit: instance.unit,
    verdict: '',
    notes: [],
    deadline: result.deadline ?? instance.deadline,
    makespan: jobs.reduce((latest, { end }) => Math.max(latest, end), 0),
    lanes,
    jobs,
    edges: edgesOf(dag, jobs),
    overload: explainsConflict ? overloadOf(lanes, reason) : undefined,
  };
  return { ...scene, ...captionOf(scene, result, shown, explainsConflict) };
}

function overloadOf(lanes: readonly Lane[], reason: Result['reason']): Scene['overload'] {
  if (reason?.kind !== 'overload' || !reason.interval) return undefined;
  const lane = lanes.findIndex(({ id }) => id === reason.processor);
  return lane < 0 ? undefined : { lane, start: reason.interval[0], end: reason.interval[1] };
}

function jobsOf(
  dag: Dag,
  lanes: readonly Lane[],
  shown: ShownSchedule,
  conflict: ReadonlySet<string>,
): SceneJob[] {
  const schedule = shown.schedule.toSorted((a, b) => a.start - b.start);
  const exact = arithmeticFor([schedule.flatMap(({ start, end }) => [start, end])]);
  const runs = new Map<string, { processor: string; pieces: Piece[] }>();
  for (const { job, processor, start, end } of schedule) {
    const run = runs.get(String(job)) ?? { processor: String(processor), pieces: [] };
    runs.set(String(job), run);
    // Stretches that touch are no preemption.
    const from = run.pieces.at(-1)?.end === start ? run.pieces.pop()!.start : start;
    const length = exact.show(exact.subtract(exact.of(end), exact.of(from)));
    run.pieces.push({ start: from, end, length });
  }
  const ranks = new Map(
    Object.values(shown.priorities ?? {}).flatMap((ids) => ids.map((id, at) => [id, at + 1])),
  );
  const placementOf = placementsIn(dag, lanes);
  return dag.jobIds.map((id, job) => {
    const { processor, pieces } = runs.get(id)!;
    return {
      id,
      ...placementOf(job, processor),
      start: pieces[0].start,
      end: pieces[pieces.length - 1].end,
      pieces,
      release: dag.release[job],
      deadline: Number.isFinite(dag.deadline[job]) ? dag.deadline[job] : undefined,
      rank: ranks.get(id),
      inConflict: conflict.has(id),
    };
  });
}
