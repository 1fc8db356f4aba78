import type { Progress } from '../model/result.js';
import { percent } from './numbers.js';

/** One line on a solve that has run for `seconds`. */
export function formatProgress(progress: Progress | undefined, seconds: number): string {
  const parts = [`solving for ${Math.floor(seconds)} s`];
  if (progress) {
    const { lowerBound, makespan } = progress;
    parts.push(`lower bound ${lowerBound}`);
    if (makespan !== undefined) parts.push(`best ${makespan}`);
    if (makespan && makespan > lowerBound) parts.push(`gap ${percent(1 - lowerBound / makespan)}`);
  }
  return `${parts.join(', ')} (Ctrl-C stops)`;
}
