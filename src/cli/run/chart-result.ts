import { type Instance, isPeriodic } from '../../core/model/instance.js';
import type { Options } from '../../core/model/options.js';
import type { Result } from '../../core/model/result.js';
import { check, minimize } from '../../node/check.js';
import { writeChart } from '../flags/chart.js';
import { withProgressLine } from '../terminal/progress-line.js';

/** The verdict is already out, so the picture gets little time of its own. */
const MOST_SECONDS = 5;

/** Draws a result. One without a schedule is drawn with the best schedule that can be found. */
export async function chartResult(
  path: string,
  instance: Instance,
  result: Result,
  { timeLimit = Infinity, threads, seed, interrupt }: Options,
): Promise<void> {
  if (result.schedule) return writeChart(path, instance, result);
  const options = { timeLimit: Math.min(timeLimit, MOST_SECONDS), threads, seed, interrupt };
  if (isPeriodic(instance)) {
    return writeChart(path, instance, result, { best: await tableBeyondLimits(instance, options) });
  }
  if (result.status === 'unknown') {
    const best = await withProgressLine(() => minimize(instance, options));
    return writeChart(path, instance, result, { best });
  }
  const { explain } = await import('../../node/explain.js');
  // The file's deadline does not count if it was `minimize` that found no schedule.
  const judged = { ...instance, deadline: result.deadline };
  const { best, conflict } = await withProgressLine(() => explain(judged, options));
  return writeChart(path, instance, result, { best, conflict: conflict?.jobs });
}

/**
 * A table that meets all but the latency limits shows by how much a chain misses its own. Where
 * there is just one limit, it is the table that comes closest.
 */
async function tableBeyondLimits(
  instance: Instance,
  options: Options,
): Promise<Result | undefined> {
  const { chains = [] } = instance;
  const limits = chains.flatMap(({ id: chain, maxAge, maxReaction }): Options[] => [
    ...(maxAge === undefined ? [] : [{ chain, latency: 'age' } as const]),
    ...(maxReaction === undefined ? [] : [{ chain, latency: 'reaction' } as const]),
  ]);
  if (limits.length === 0) return undefined;
  const unlimited = { ...instance, chains: chains.map(({ id, jobs }) => ({ id, jobs })) };
  return withProgressLine(() =>
    limits.length === 1
      ? minimize(instance, { ...options, ...limits[0] })
      : check(unlimited, options),
  );
}
