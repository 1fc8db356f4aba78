import { filled, leastLag, leastWcet, type Problem } from '../model/dag.js';

/** Each job's earliest start, from releases and paths alone. */
export function earliestStarts(problem: Problem): number[] {
  const { outgoing, edgeTo } = problem;
  const start = [...problem.release];
  for (const job of problem.topologicalOrder) {
    const finish = start[job] + leastWcet(problem, job);
    for (let at = outgoing.first[job]; at < outgoing.first[job + 1]; at++) {
      const edge = outgoing.items[at];
      start[edgeTo[edge]] = Math.max(start[edgeTo[edge]], finish + leastLag(problem, edge));
    }
  }
  return start;
}

/**
 * Each job's latest finish if all is to end by the finite `limit`, from deadlines and paths alone.
 * These are the paper's modified due dates.
 */
export function latestFinishes(problem: Problem, limit: number): number[] {
  const { incoming, edgeFrom, topologicalOrder } = problem;
  const finish = filled(topologicalOrder.length, limit);
  for (let index = topologicalOrder.length - 1; index >= 0; index--) {
    const job = topologicalOrder[index];
    finish[job] = Math.min(finish[job], problem.deadline[job]);
    const start = finish[job] - leastWcet(problem, job);
    for (let at = incoming.first[job]; at < incoming.first[job + 1]; at++) {
      const edge = incoming.items[at];
      finish[edgeFrom[edge]] = Math.min(finish[edgeFrom[edge]], start - leastLag(problem, edge));
    }
  }
  return finish;
}
