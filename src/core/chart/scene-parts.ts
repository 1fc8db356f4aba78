import type { Dag } from '../model/dag.js';
import { DaglineError } from '../model/errors.js';
import type { Instance } from '../model/instance.js';
import type { Result } from '../model/result.js';
import { quote } from '../model/text.js';
import { inProcessorOrder } from '../text/processor-order.js';
import { arithmeticFor } from '../verify/exact-time.js';
import type { Lane, SceneEdge, SceneJob } from './draw/scene.js';
import type { ChartOptions } from './options.js';

type Placement = Pick<SceneJob, 'lane' | 'wcet' | 'alternatives'>;

export function lanesOf(instance: Instance, dag: Dag): Lane[] {
  const preemptive = new Map(dag.processorIds.map((id, at) => [id, dag.preemptive[at]]));
  const ids = inProcessorOrder(instance, dag.processorIds);
  return ids.map((id) => ({ id, preemptive: preemptive.get(id)! }));
}

export function conflictOf(
  dag: Dag,
  { status, reason }: Result,
  options: ChartOptions,
): Set<string> {
  const named = status === 'infeasible' ? reason?.jobs : undefined;
  const ids = options.conflict?.map(String) ?? named ?? [];
  const known = new Set(dag.jobIds);
  const stranger = ids.find((id) => !known.has(id));
  if (stranger === undefined) return new Set(ids);
  throw new DaglineError('UNKNOWN_ID', `conflict: no job has the id ${quote(stranger)}.`);
}

/** Gives the option that puts a job on a processor, and the job's others. */
export function placementsIn(
  dag: Dag,
  lanes: readonly Lane[],
): (job: number, processor: string) => Placement {
  const laneNumbers = new Map(lanes.map(({ id }, lane) => [id, lane]));
  const laneOf = dag.processorIds.map((id) => laneNumbers.get(id)!);
  return (job, processor) => {
    const first = dag.firstOption[job];
    const options = dag.optionProcessor
      .slice(first, dag.firstOption[job + 1])
      .map((number, index) => ({ lane: laneOf[number], wcet: dag.optionWcet[first + index] }));
    const chosen = options.find(({ lane }) => lanes[lane].id === processor)!;
    return { ...chosen, alternatives: options.filter((option) => option !== chosen) };
  };
}

/** Of repeated edges, the one with the longest lag is the one that counts. */
export function edgesOf(dag: Dag, jobs: readonly SceneJob[]): SceneEdge[] {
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
