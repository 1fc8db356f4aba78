import type { PeriodicDag } from '../model/dag.js';
import { DaglineError } from '../model/errors.js';
import type { Instance } from '../model/instance.js';
import type { ChainLatencies, Result, Stretch } from '../model/result.js';
import { quote } from '../model/text.js';
import { chainFigures, tightestFirst } from '../text/chain-figures.js';
import { readTable } from '../verify/table/table.js';
import { worstPath } from '../verify/table/worst-path.js';
import type { ChainPath } from './draw/scene.js';
import type { ChartOptions } from './options.js';

/** The page has a menu of so many. Every other format shows one. */
const MOST_PATHS = 200;

/** A table that has passed the verifier. */
interface CheckedTable {
  readonly instance: Instance;
  readonly dag: PeriodicDag;
  readonly schedule: readonly Stretch[];
  readonly chains: readonly ChainLatencies[];
  /** Where each job's runs begin among the jobs of the scene. */
  readonly firstRuns: readonly number[];
}

/** First comes the path that the options name, or else the one minimized, or else the tightest. */
export function pathsToTrace(
  { instance, dag, schedule, chains, firstRuns }: CheckedTable,
  options: ChartOptions,
  minimized: Result['minimized'],
): ChainPath[] {
  const ranked = tightestFirst(chainFigures(instance, chains), minimized);
  const asked = ranked.find(
    ({ chain, latency }) =>
      chain === String(options.chain ?? chain) && latency === (options.latency ?? latency),
  );
  if (!asked) {
    if (options.chain === undefined) return [];
    throw new DaglineError(
      'UNKNOWN_ID',
      `chain: no chain has the id ${quote(String(options.chain))}.`,
    );
  }
  const figures = [...new Set([asked, ...ranked])].slice(
    0,
    options.format === 'html' ? MOST_PATHS : 1,
  );
  const table = readTable(dag, schedule, [], () => {});
  return figures.map((figure) => {
    const chain = dag.chains.find(({ id }) => id === figure.chain)!;
    const { from, steps } = worstPath(table, chain, figure.latency);
    return {
      ...figure,
      from,
      steps: steps.map(({ job, run, lap }) => ({ job: firstRuns[job] + run, lap })),
    };
  });
}
