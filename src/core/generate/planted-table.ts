import type { Stretch } from '../model/result.js';

export interface PeriodicJob {
  readonly id: string;
  wcet: number;
  readonly processor: string;
  readonly period: number;
}

/** The jobs of one period on one processor. They are released together, and run in turn. */
interface Queue {
  readonly period: number;
  readonly jobs: PeriodicJob[];
  run: number;
  next: number;
  /** How long the next job has run already. */
  done: number;
}

/**
 * The table of earliest deadline first, which exists at any load up to 1. Of equal deadlines the
 * shorter period goes first, and jobs of one period keep the order given. It owes nothing to the
 * solver's heuristics: they may improve, and a seed's limits must never change.
 */
export function plantTable(jobs: readonly PeriodicJob[], hyperperiod: number): Stretch[] {
  const processors = new Map<string, Queue[]>();
  for (const job of jobs.toSorted((a, b) => a.period - b.period)) {
    const queues = processors.get(job.processor) ?? [];
    processors.set(job.processor, queues);
    if (queues.at(-1)?.period === job.period) queues[queues.length - 1].jobs.push(job);
    else queues.push({ period: job.period, jobs: [job], run: 0, next: 0, done: 0 });
  }
  return [...processors.values()].flatMap((queues) => serve(queues, hyperperiod));
}

function serve(queues: readonly Queue[], hyperperiod: number): Stretch[] {
  const releaseOf = ({ run, period }: Queue): number => run * period;
  const deadlineOf = ({ run, period }: Queue): number => (run + 1) * period;
  const stretches: Stretch[] = [];
  for (let now = 0; now < hyperperiod;) {
    let first: Queue | undefined;
    let until = hyperperiod;
    for (const queue of queues) {
      if (releaseOf(queue) > now) until = Math.min(until, releaseOf(queue));
      else if (!first || deadlineOf(queue) < deadlineOf(first)) first = queue;
    }
    if (first) {
      const { id, wcet, processor } = first.jobs[first.next];
      until = Math.min(until, now + wcet - first.done);
      stretches.push({ job: id, processor, start: now, end: until, run: first.run });
      advance(first, until - now);
    }
    now = until;
  }
  return stretches;
}

function advance(queue: Queue, work: number): void {
  queue.done += work;
  if (queue.done < queue.jobs[queue.next].wcet) return;
  queue.done = 0;
  queue.next = (queue.next + 1) % queue.jobs.length;
  if (queue.next === 0) queue.run++;
}
