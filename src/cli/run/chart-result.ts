import type { Instance } from '../../core/model/instance.js';
import type { Options } from '../../core/model/options.js';
import type { Result } from '../../core/model/result.js';
import { minimize } from '../../node/check.js';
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
