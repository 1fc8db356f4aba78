import { leastLag, leastWcet, type Problem } from '../model/dag.js';
import type { CheckTime } from './check-time.js';

/** The least time from the finish of one job to the start of another; −∞ if no path joins them. */
export type Distance = (from: number, to: number) => number;

/** The precedence closure, with the longest path for each pair. */
export function distancesOf(problem: Problem, checkTime: CheckTime): Distance {
  const { jobIds, outgoing, edgeTo, topologicalOrder } = problem;
  const count = jobIds.length;
  const table = new Float64Array(count * count);
  for (const job of topologicalOrder.toReversed()) {
    checkTime();
    const own = table.subarray(job * count, (job + 1) * count).fill(-Infinity);
    for (let at = outgoing.first[job]; at < outgoing.first[job + 1]; at++) {
      const successor = edgeTo[outgoing.items[at]];
      const lag = leastLag(problem, outgoing.items[at]);
      if (own[successor] >= lag) continue;
      own[successor] = lag;
      const lead = lag + leastWcet(problem, successor);
      for (let other = 0; other < count; other++) {
        own[other] = Math.max(own[other], lead + table[successor * count + other]);
      }
    }
  }
  return (from, to) => table[from * count + to];
}
