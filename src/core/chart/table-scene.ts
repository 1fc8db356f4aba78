import type { PeriodicDag } from '../model/dag.js';
import { DaglineError } from '../model/errors.js';
import type { Instance } from '../model/instance.js';
import { MAX_EDGES } from '../model/limits.js';
import type { Result, Stretch } from '../model/result.js';
import { type FoldedStretch, foldTable } from '../text/fold.js';
import { readClaim } from '../verify/claim.js';
import { checkTable } from '../verify/table/check-table.js';
import { pathsToTrace } from './chain-paths.js';
import type { Lane, Scene, SceneEdge, SceneJob } from './draw/scene.js';
import { loadScene } from './load-scene.js';
import type { ChartOptions } from './options.js';
import { conflictOf, edgesOf, lanesOf, placementsIn } from './scene-parts.js';
import { tableCaption } from './table-caption.js';

/** The caption names these. A chart would hide any other violation. */
const SHOWN_VIOLATIONS = ['deadline', 'latency', 'jitter'];

/** One hyperperiod of a periodic instance, in which each run is a job of the scene. */
export function buildTableScene(
  instance: Instance,
  dag: PeriodicDag,
  result: Result,
  options: ChartOptions,
): Scene {
  const { name, unit } = instance;
  const lanes = lanesOf(instance, dag);
  const conflict = conflictOf(dag, result, options);
  const shown = result.schedule ? result : (options.best ?? result);
  const { schedule, resolution } = readClaim(shown);
  if (!schedule) return { name, unit, ...loadScene(dag, lanes, result, conflict, unit) };

  const deadline = result.deadline ?? instance.deadline;
  const { violations, chains } = checkTable(dag, { schedule, deadline, resolution });
  const mismatch = violations.find(({ kind }) => !SHOWN_VIOLATIONS.includes(kind));
  if (mismatch) {
    const message = `The table does not fit this instance: ${mismatch.message}`;
    throw new DaglineError('INVALID_RESULT', message);
  }
  const { hyperperiod } = dag;
  const periods = [...new Set(dag.period)].sort((a, b) => a - b);
  const runs = runsOf(dag, schedule, { lanes, periods, conflict, deadline });
  const firstRuns = firstRunsOf(dag);
  const paths = pathsToTrace(
    { instance, dag, schedule, chains, firstRuns },
    options,
    shown.minimized,
  );
  const edges = edgesOfRuns(dag, runs, firstRuns);
  const scene = {
    name,
    unit,
    makespan: hyperperiod,
    lanes,
    jobs: runs.flat(),
    edges: edges ?? [],
    table: { hyperperiod, periods, paths, traced: 0 },
  };
  const { verdict, notes } = tableCaption(scene, result, violations, conflict);
  const omission = edges ? [] : ['The edges between the runs are too many to show.'];
  return { ...scene, verdict, notes: [...notes, ...omission] };
}

interface Setting {
  readonly lanes: readonly Lane[];
  readonly periods: readonly number[];
  readonly conflict: ReadonlySet<string>;
  readonly deadline: number | undefined;
}

/** For each job, its runs. */
function runsOf(dag: PeriodicDag, schedule: readonly Stretch[], setting: Setting): SceneJob[][] {
  const stretches = new Map(
    dag.jobIds.map((id, job) => [
      id,
      Array.from({ length: dag.runCount[job] }, (): FoldedStretch[] => []),
    ]),
  );
  for (const stretch of foldTable(schedule, dag.hyperperiod)) {
    stretches.get(stretch.job)![stretch.run!].push(stretch);
  }
  const placementOf = placementsIn(dag, setting.lanes);
  const rates = new Map(setting.periods.map((period, rate) => [period, rate]));
  return dag.jobIds.map((id, job) => {
    const runs = stretches.get(id)!;
    const { lane, wcet, alternatives } = placementOf(job, runs[0][0].processor);
    const deadline = Math.min(dag.deadline[job], setting.deadline ?? Infinity);
    return runs.map((pieces, index) => ({
      id,
      lane,
      wcet,
      start: pieces[0].start,
      end: pieces[pieces.length - 1].end,
      pieces: pieces.map(({ start, end, length }) => ({ start, end, length })),
      release: dag.release[job],
      deadline: deadline < Infinity ? deadline : undefined,
      alternatives,
      inConflict: setting.conflict.has(id),
      run: { index, rate: rates.get(dag.period[job])!, lap: pieces[0].lap },
    }));
  });
}

/** Where each job's runs begin among the jobs of the scene. */
function firstRunsOf({ runCount }: PeriodicDag): number[] {
  let runs = 0;
  return runCount.map((count) => (runs += count) - count);
}

function edgesOfRuns(
  dag: PeriodicDag,
  runs: readonly SceneJob[][],
  firstRuns: readonly number[],
): SceneEdge[] | undefined {
  const edges = edgesOf(
    dag,
    runs.map(([first]) => first),
  );
  if (edges.reduce((sum, { from }) => sum + dag.runCount[from], 0) > MAX_EDGES) return undefined;
  return edges.flatMap(({ from, to, lag }) =>
    runs[from].map((_, run) => ({ from: firstRuns[from] + run, to: firstRuns[to] + run, lag })),
  );
}
