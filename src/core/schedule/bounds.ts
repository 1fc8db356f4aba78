import { groupBy, hasChoices, isPinned, leastLag, leastWcet, type Problem } from '../model/dag.js';
import { IdleTime } from './idle-time.js';
import { sortBy } from './sort.js';
import { earliestStarts, latestFinishes } from './windows.js';

/** Jobs that must do `work` between `start` and `end`, which is more than fits. */
export interface Obstacle {
  /** For `path` the jobs follow one another, and `work` includes the waits between them. */
  readonly kind: 'path' | 'overload';
  readonly jobs: readonly number[];
  /** For `overload`: the processors that share the work. */
  readonly processors: readonly number[];
  readonly start: number;
  readonly end: number;
  readonly work: number;
}

interface Windows {
  readonly start: readonly number[];
  readonly finish: readonly number[];
}

/** The least `lateness` that some job must have, and how to name the jobs that cause it. */
interface Bound {
  readonly lateness: number;
  readonly obstacle: () => Obstacle;
}

export interface Bounds {
  /** No schedule ends earlier. */
  readonly lowerBound: number;
  /** Why none ends by the limit, if a path or an interval shows it. */
  readonly obstacle?: Obstacle;
}

/**
 * The critical path, and the demand on each processor and on all together. The search would find
 * these bounds too, but it cannot name the obstacle, and it takes twice as long on a small check.
 */
export function computeBounds(problem: Problem, limit: number): Bounds {
  const start = earliestStarts(problem);
  const bounds = boundsWithin(problem, { start, finish: latestFinishes(problem, limit) });
  const obstacle = bounds.find(({ lateness }) => lateness > 0)?.obstacle();

  // Lateness against a job's own deadline says nothing about the makespan.
  const makespanBounds = problem.deadline.some((deadline) => deadline < limit)
    ? boundsWithin(problem, { start, finish: latestFinishes(withoutDeadlines(problem), limit) })
    : bounds;
  const lowerBound = makespanBounds.reduce(
    (best, { lateness }) => Math.max(best, limit + lateness),
    0,
  );
  return { lowerBound, obstacle };
}

function withoutDeadlines(problem: Problem): Problem {
  return { ...problem, deadline: problem.deadline.map(() => Infinity) };
}

function boundsWithin(problem: Problem, windows: Windows): Bound[] {
  const { jobIds, processorIds, firstOption, optionProcessor } = problem;
  if (jobIds.length === 0) return [];
  const bounds = [pathBound(problem, windows)];
  const unpinned = processorIds.length;
  const home = jobIds.map((_, job) =>
    isPinned(problem, job) && leastWcet(problem, job) > 0
      ? optionProcessor[firstOption[job]]
      : unpinned,
  );
  const { first, items } = groupBy(home, unpinned + 1);
  for (let processor = 0; processor < unpinned; processor++) {
    const jobs = items.slice(first[processor], first[processor + 1]);
    if (jobs.length > 1) bounds.push(demandBound(problem, windows, processor, jobs));
  }
  if (hasChoices(problem)) bounds.push(totalDemandBound(problem, windows));
  return bounds;
}

function pathBound(problem: Problem, { start, finish }: Windows): Bound {
  const { incoming, edgeFrom, topologicalOrder } = problem;
  const earliestFinish = (job: number): number => start[job] + leastWcet(problem, job);
  let last = 0;
  let lateness = -Infinity;
  // Of equally late jobs the last one is kept: its deadline is a given one, not a derived one.
  for (const job of topologicalOrder) {
    if (earliestFinish(job) - finish[job] < lateness) continue;
    last = job;
    lateness = earliestFinish(job) - finish[job];
  }
  const obstacle = (): Obstacle => {
    const jobs = [last];
    let job = last;
    while (start[job] > problem.release[job]) {
      const holdsBack = (edge: number): boolean =>
        earliestFinish(edgeFrom[edge]) + leastLag(problem, edge) === start[job];
      let at = incoming.first[job];
      while (!holdsBack(incoming.items[at])) at++;
      job = edgeFrom[incoming.items[at]];
      jobs.push(job);
    }
    const work = earliestFinish(last) - start[job];
    return {
      kind: 'path',
      jobs: jobs.reverse(),
      processors: [],
      start: start[job],
      end: finish[last],
      work,
    };
  };
  return { lateness, obstacle };
}

/** Preemptive EDF has the least lateness on one processor (Horn 1974), so it gives the bound. */
function demandBound(problem: Problem, windows: Windows, processor: number, jobs: number[]): Bound {
  const { start, finish } = windows;
  const idle = new IdleTime(true);
  let lateness = -Infinity;
  let end = 0;
  for (const job of sortBy(jobs, finish)) {
    const wcet = leastWcet(problem, job);
    const done = idle.finishOf(start[job], wcet);
    idle.take(start[job], wcet, done);
    if (done - finish[job] <= lateness) continue;
    lateness = done - finish[job];
    end = finish[job];
  }
  const obstacle = (): Obstacle => {
    const due = jobs.filter((job) => finish[job] <= end).sort((a, b) => start[b] - start[a]);
    let work = 0;
    let count = 0;
    do work += leastWcet(problem, due[count++]);
    while (start[due[count - 1]] + work < end + lateness);
    const inside = due.slice(0, count).reverse();
    return {
      kind: 'overload',
      jobs: inside,
      processors: [processor],
      start: start[inside[0]],
      end,
      work,
    };
  };
  return { lateness, obstacle };
}

function totalDemandBound(problem: Problem, { start, finish }: Windows): Bound {
  const jobs = problem.topologicalOrder;
  const processors = [...new Set(problem.optionProcessor)];
  const from = start.reduce((a, b) => Math.min(a, b));
  const end = finish.reduce((a, b) => Math.max(a, b));
  const work = jobs.reduce((sum, job) => sum + leastWcet(problem, job), 0);
  const rest = work % processors.length;
  const share = (work - rest) / processors.length + Math.sign(rest);
  return {
    lateness: from + share - end,
    obstacle: () => ({ kind: 'overload', jobs, processors, start: from, end, work }),
  };
}
