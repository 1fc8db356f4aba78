import { filled, type IndexedChain, type PeriodicDag, type Problem } from '../model/dag.js';
import type { Latency } from '../model/result.js';
import { earliestStarts, latestFinishes } from '../schedule/windows.js';

/**
 * A periodic instance in whole ticks. As a `Problem` it is run 0 of each job, and every deadline is
 * finite. Runs are numbered job by job.
 */
export interface System extends Problem {
  readonly period: readonly number[];
  readonly hyperperiod: number;
  readonly runCount: readonly number[];
  /** The number of each job's run 0, and last the count of all runs. */
  readonly firstRun: readonly number[];
  /** The room for all runs of an option, moved back by their periods; `Infinity` if unlimited. */
  readonly optionSpan: readonly number[];
  readonly chains: readonly IndexedChain[];
  /** The window of each job's run 0, from releases, deadlines and edges alone. */
  readonly earliest: readonly number[];
  readonly latest: readonly number[];
}

/** One latency of one chain. */
export interface Objective {
  readonly chain: number;
  readonly latency: Latency;
}

/** The times of a system, in any one unit. A job's deadline is its own or the instance's. */
export type Times = Omit<PeriodicDag, 'maxJitter'> & Pick<System, 'optionSpan'>;

export function systemOf(times: Times): System {
  const deadline = deadlinesOf(times);
  const horizon = deadline.reduce((last, time) => Math.max(last, time), 0);
  const firstRun = [0];
  for (const count of times.runCount) firstRun.push(firstRun[firstRun.length - 1] + count);
  const problem = { ...times, deadline, horizon };
  return {
    ...problem,
    firstRun,
    earliest: earliestStarts(problem),
    latest: latestFinishes(problem, horizon),
  };
}

/** The system with another limit on one latency. */
export function withLimit<Chained extends Pick<System, 'chains'>>(
  system: Chained,
  { chain, latency }: Objective,
  limit: number,
): Chained {
  const key = latency === 'age' ? 'maxAge' : 'maxReaction';
  return {
    ...system,
    chains: system.chains.with(chain, { ...system.chains[chain], [key]: limit }),
  };
}

export function isLimited({ maxAge, maxReaction }: IndexedChain): boolean {
  return maxAge < Infinity || maxReaction < Infinity;
}

export function totalRuns({ firstRun }: System): number {
  return firstRun[firstRun.length - 1];
}

export function hasJitterLimit({ optionSpan, firstOption }: System, job: number): boolean {
  return optionSpan[firstOption[job]] < Infinity;
}

/** The numbers of a job's options. */
export function optionsOf({ firstOption }: System, job: number): number[] {
  const count = firstOption[job + 1] - firstOption[job];
  return Array.from({ length: count }, (_, index) => firstOption[job] + index);
}

/**
 * The given and the default deadlines, cut to what can matter. Renumbering a job's runs leaves the
 * repeated table as it is, so some run may as well start within a period of being ready, and then
 * all are done one hyperperiod later.
 */
export function deadlinesOf(times: Omit<Times, 'optionSpan'>): number[] {
  const { incoming, outgoing, edgeFrom, edgeDelay, edgeTransfer, period, hyperperiod } = times;
  const lastRelease = [...times.release];
  const deadline = filled(period.length, 0);
  let lastDeadline = 0;
  for (const job of times.topologicalOrder) {
    let ready = times.release[job];
    for (let at = incoming.first[job]; at < incoming.first[job + 1]; at++) {
      const edge = incoming.items[at];
      lastRelease[job] = Math.max(lastRelease[job], lastRelease[edgeFrom[edge]]);
      ready = Math.max(ready, deadline[edgeFrom[edge]] + edgeDelay[edge] + edgeTransfer[edge]);
    }
    const isLast = outgoing.first[job] === outgoing.first[job + 1];
    const hasDefault = isLast && times.deadline[job] === Infinity;
    const due = hasDefault ? lastRelease[job] + period[job] : times.deadline[job];
    deadline[job] = Math.min(due, ready + period[job] + hyperperiod);
    if (isLast) lastDeadline = Math.max(lastDeadline, deadline[job]);
  }
  return deadline.map((time) => Math.min(time, lastDeadline));
}
