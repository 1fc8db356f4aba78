import { isPinned, leastWcet, type Problem } from '../model/dag.js';
import type { CheckTime } from './check-time.js';
import type { Distance } from './distances.js';

/** Where each job starts and finishes in every schedule that ends by the limit. */
export interface Windows {
  readonly earliestStart: readonly number[];
  readonly latestStart: readonly number[];
  readonly earliestFinish: readonly number[];
  readonly latestFinish: readonly number[];
}

/** The earliest times in one direction of time. Backward, they are the latest times negated. */
interface Side {
  readonly start: number[];
  readonly finish: number[];
  readonly order: readonly number[];
  readonly distance: Distance;
}

/** Each round may gain as little as a tick, and the first few gain nearly all. */
const MAX_ROUNDS = 12;

/** The windows as the instance states them. */
export function givenWindows({ release, deadline }: Problem, limit: number): Windows {
  return {
    earliestStart: release,
    latestStart: release.map(() => limit),
    earliestFinish: release.map(() => 0),
    latestFinish: deadline.map((time) => Math.min(time, limit)),
  };
}

/** Narrows the windows by paths and by the demand on each processor. They may become empty. */
export function narrowWindows(
  problem: Problem,
  limit: number,
  distance: Distance,
  checkTime: CheckTime,
): Windows {
  let windows = givenWindows(problem, limit);
  const wcet = problem.jobIds.map((_, job) => leastWcet(problem, job));
  const queues = pinnedJobs(problem, wcet);
  const forward: Side = {
    start: [...windows.earliestStart],
    finish: [...windows.earliestFinish],
    order: problem.topologicalOrder,
    distance,
  };
  const backward: Side = {
    start: negated(windows.latestFinish),
    finish: negated(windows.latestStart),
    order: problem.topologicalOrder.toReversed(),
    distance: (from, to) => distance(to, from),
  };
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const before = windows;
    followPredecessors(forward, queues, wcet, checkTime);
    followPredecessors(backward, queues, wcet, checkTime);
    for (const queue of queues) {
      checkTime();
      findLastJobs(forward, backward, queue, wcet);
      findLastJobs(backward, forward, queue, wcet);
    }
    windows = windowsOf(forward, backward);
    if (hasEmptyRange(windows) || areEqual(before, windows)) break;
  }
  return windows;
}

/** Per processor, the jobs that surely take time on it. */
function pinnedJobs(problem: Problem, wcet: readonly number[]): number[][] {
  const queues = problem.processorIds.map((): number[] => []);
  wcet.forEach((time, job) => {
    const processor = problem.optionProcessor[problem.firstOption[job]];
    if (time > 0 && isPinned(problem, job)) queues[processor].push(job);
  });
  return queues.filter((queue) => queue.length > 1);
}

/** A job starts after each of its ancestors, and after all those that share a processor. */
function followPredecessors(
  side: Side,
  queues: number[][],
  wcet: readonly number[],
  checkTime: CheckTime,
): void {
  const { start, finish, order, distance } = side;
  for (const job of order) {
    checkTime();
    for (const other of order) {
      start[job] = Math.max(start[job], finish[other] + distance(other, job));
    }
    for (const queue of queues) {
      const ancestors = queue.filter((other) => distance(other, job) >= 0);
      let work = 0;
      let wait = Infinity;
      for (const ancestor of ancestors.sort((a, b) => start[b] - start[a])) {
        work += wcet[ancestor];
        wait = Math.min(wait, distance(ancestor, job));
        start[job] = Math.max(start[job], start[ancestor] + work + wait);
      }
    }
    finish[job] = Math.max(finish[job], start[job] + wcet[job]);
  }
}

/**
 * Preemptive edge finding. If a job does not fit beside the jobs that must run between some start
 * and `end`, it finishes after all of them. If it is one of them, that empties its window.
 */
function findLastJobs(side: Side, other: Side, queue: number[], wcet: readonly number[]): void {
  const { start, finish } = side;
  const due = (job: number): number => -other.start[job];
  const byStart = queue.toSorted((a, b) => start[a] - start[b]);
  for (const end of new Set(queue.map(due))) {
    let work = queue.reduce((sum, job) => (due(job) <= end ? sum + wcet[job] : sum), 0);
    let busyUntil = -Infinity;
    for (const job of byStart) {
      busyUntil = Math.max(busyUntil, start[job] + work);
      const isAmongThem = due(job) <= end;
      const done = isAmongThem ? busyUntil : busyUntil + wcet[job];
      if (done > end) finish[job] = Math.max(finish[job], done);
      if (isAmongThem) work -= wcet[job];
    }
  }
}

function negated(times: readonly number[]): number[] {
  return times.map((time) => 0 - time);
}

function windowsOf(forward: Side, backward: Side): Windows {
  return {
    earliestStart: [...forward.start],
    latestStart: negated(backward.finish),
    earliestFinish: [...forward.finish],
    latestFinish: negated(backward.start),
  };
}

function hasEmptyRange(windows: Windows): boolean {
  const { earliestStart, latestStart, earliestFinish, latestFinish } = windows;
  return earliestStart.some(
    (start, job) => start > latestStart[job] || earliestFinish[job] > latestFinish[job],
  );
}

function areEqual(first: Windows, second: Windows): boolean {
  const keys = Object.keys(first) as (keyof Windows)[];
  return keys.every((key) => first[key].every((time, job) => time === second[key][job]));
}
