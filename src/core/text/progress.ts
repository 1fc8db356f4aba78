import type { Progress } from '../model/result.js';
import { percent } from './numbers.js';

/** One line on a solve that has run for `seconds`. */
export function formatProgress(progress: Progress | undefined, seconds: number): string {
  const parts = [`solving for ${Math.floor(seconds)} s`];
  if (progress) {
    const { lowerBound, makespan, latency } = progress;
    const best = makespan ?? latency;
    parts.push(`lower bound ${lowerBound}`);
    if (best !== undefined) parts.push(`best ${best}`);
    if (best && best > lowerBound) parts.push(`gap ${percent(1 - lowerBound / best)}`);
  }
  return `${parts.join(', ')} (Ctrl-C stops)`;
}
