import {
  type Dag,
  filled,
  type IndexedChain,
  type PeriodicDag,
  type Problem,
} from '../model/dag.js';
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

/** The times of a system, in any one unit. A deadline is the job's, the instance's or the default. */
export type Times = Omit<PeriodicDag, 'maxJitter'> & Pick<System, 'optionSpan'>;

export function systemOf(times: Times): System {
  const deadline = cutDeadlines(times);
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

/** Each job's deadline, or else the default one if it has no successor. */
export function withDefaults(
  dag: Dag,
  times: Pick<Times, 'release' | 'period' | 'deadline'>,
): number[] {
  const { outgoing, edgeTo } = dag;
  const lastRelease = [...times.release];
  for (const job of dag.topologicalOrder) {
    for (let at = outgoing.first[job]; at < outgoing.first[job + 1]; at++) {
      const later = edgeTo[outgoing.items[at]];
      lastRelease[later] = Math.max(lastRelease[later], lastRelease[job]);
    }
  }
  return times.deadline.map((own, job) =>
    own === Infinity && isLast(dag, job) ? lastRelease[job] + times.period[job] : own,
  );
}

/**
 * The deadlines, cut to what can matter. Renumbering a job's runs leaves the repeated table as it
 * is, so some run may as well start within a period of being ready, and then all are done one
 * hyperperiod later.
 */
export function cutDeadlines(times: Omit<Times, 'optionSpan'>): number[] {
  const { incoming, edgeFrom, edgeDelay, edgeTransfer, period, hyperperiod } = times;
  const deadline = filled(period.length, 0);
  let lastDeadline = 0;
  for (const job of times.topologicalOrder) {
    let ready = times.release[job];
    for (let at = incoming.first[job]; at < incoming.first[job + 1]; at++) {
      const edge = incoming.items[at];
      ready = Math.max(ready, deadline[edgeFrom[edge]] + edgeDelay[edge] + edgeTransfer[edge]);
    }
    deadline[job] = Math.min(times.deadline[job], ready + period[job] + hyperperiod);
    if (isLast(times, job)) lastDeadline = Math.max(lastDeadline, deadline[job]);
  }
  return deadline.map((time) => Math.min(time, lastDeadline));
}

function isLast({ outgoing }: Dag, job: number): boolean {
  return outgoing.first[job] === outgoing.first[job + 1];
}
