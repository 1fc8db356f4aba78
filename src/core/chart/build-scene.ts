import type { Dag } from '../model/dag.js';
import { DaglineError } from '../model/errors.js';
import { indexInstance } from '../model/index-instance.js';
import type { Instance } from '../model/instance.js';
import type { Result } from '../model/result.js';
import { quote } from '../model/text.js';
import { inProcessorOrder } from '../text/processor-order.js';
import { arithmeticFor } from '../verify/exact-time.js';
import { captionOf } from './caption.js';
import type { Lane, Piece, Scene, SceneEdge, SceneJob } from './draw/scene.js';
import type { ChartOptions } from './options.js';
import { scheduleToShow, type ShownSchedule } from './shown-schedule.js';

export function buildScene(instance: Instance, result: Result, options: ChartOptions): Scene {
  const dag = indexInstance(instance);
  const shown = scheduleToShow(instance, dag, result, options.best);
  const reason = result.status === 'infeasible' ? result.reason : undefined;
  const conflict = conflictOf(dag, options.conflict?.map(String) ?? reason?.jobs ?? []);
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

function lanesOf(instance: Instance, dag: Dag): Lane[] {
  const preemptive = new Map(dag.processorIds.map((id, at) => [id, dag.preemptive[at]]));
  const ids = inProcessorOrder(instance, dag.processorIds);
  return ids.map((id) => ({ id, preemptive: preemptive.get(id)! }));
}

function conflictOf(dag: Dag, ids: readonly string[]): Set<string> {
  const known = new Set(dag.jobIds);
  const stranger = ids.find((id) => !known.has(id));
  if (stranger === undefined) return new Set(ids);
  throw new DaglineError('UNKNOWN_ID', `conflict: no job has the id ${quote(stranger)}.`);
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
  const laneNumbers = new Map(lanes.map(({ id }, lane) => [id, lane]));
  const laneOf = dag.processorIds.map((id) => laneNumbers.get(id)!);
  return dag.jobIds.map((id, job) => {
    const { processor, pieces } = runs.get(id)!;
    const first = dag.firstOption[job];
    const options = dag.optionProcessor
      .slice(first, dag.firstOption[job + 1])
      .map((number, index) => ({ lane: laneOf[number], wcet: dag.optionWcet[first + index] }));
    const chosen = options.find(({ lane }) => lanes[lane].id === processor)!;
    return {
      id,
      ...chosen,
      start: pieces[0].start,
      end: pieces[pieces.length - 1].end,
      pieces,
      release: dag.release[job],
      deadline: Number.isFinite(dag.deadline[job]) ? dag.deadline[job] : undefined,
      rank: ranks.get(id),
      alternatives: options.filter((option) => option !== chosen),
      inConflict: conflict.has(id),
    };
  });
}

/** Of repeated edges, the one with the longest lag is the one that counts. */
function edgesOf(dag: Dag, jobs: readonly SceneJob[]): SceneEdge[] {
  const exact = arithmeticFor([dag.edgeDelay, dag.edgeTransfer]);
  const edges = new Map<number, SceneEdge>();
  dag.edgeFrom.forEach((from, edge) => {
    const to = dag.edgeTo[edge];
    const transfer = jobs[from].lane === jobs[to].lane ? 0 : dag.edgeTransfer[edge];
    const lag = exact.show(exact.add(exact.of(dag.edgeDelay[edge]), exact.of(transfer)));
    const pair = from * jobs.length + to;
    if (lag >= (edges.get(pair)?.lag ?? 0)) edges.set(pair, { from, to, lag });
  });
  return [...edges.values()];
}
