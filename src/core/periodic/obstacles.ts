import { isPinned, leastWcet } from '../model/dag.js';
import type { Reason } from '../model/result.js';
import { listSome, quote } from '../model/text.js';
import { fromTicks, type Tick } from '../model/ticks.js';
import type { Objective, System } from './system.js';

export const NO_TABLE = 'No table of one hyperperiod exists';

/** Why there is no table, where that takes no search to see. */
export interface Obstacle {
  readonly reason: Reason;
  /** The body of a proof, if it needs no network. */
  readonly steps?: string;
}

export function findObstacle(system: System, tick: Tick): Obstacle | undefined {
  return (
    findOverload(system, tick) ??
    findLongRun(system, tick) ??
    findLongPath(system, tick) ??
    findLongChain(system, tick)
  );
}

/** Data passes through every job of the chain, and an event can wait a period for the slowest. */
export function leastLatency(system: System, { chain, latency }: Objective): number {
  const { jobs } = system.chains[chain];
  const work = jobs.reduce((sum, job) => sum + leastWcet(system, job), 0);
  return latency === 'age'
    ? work
    : work + jobs.reduce((most, job) => Math.max(most, system.period[job]), 0);
}

/** On one processor with the jobs that are pinned to it, or on all processors together. */
function findOverload(system: System, tick: Tick): Obstacle | undefined {
  const { jobIds, processorIds, optionProcessor, firstOption, hyperperiod } = system;
  const groups = processorIds.map((_, processor) => ({
    processors: [processor],
    jobs: [] as number[],
  }));
  const all = [...jobIds.keys()].filter((job) => leastWcet(system, job) > 0);
  for (const job of all)
    if (isPinned(system, job)) groups[optionProcessor[firstOption[job]]].jobs.push(job);
  for (const { processors, jobs } of [
    ...groups,
    { processors: [...new Set(optionProcessor)], jobs: all },
  ]) {
    const work = jobs.reduce(
      (sum, job) => sum + BigInt(leastWcet(system, job)) * BigInt(system.runCount[job]),
      0n,
    );
    const room = BigInt(hyperperiod) * BigInt(processors.length);
    if (work <= room) continue;
    const names = processors.map((processor) => processorIds[processor]);
    const load = Number((work * 1000n + room - 1n) / room) / 1000;
    const length = fromTicks(hyperperiod, tick);
    const message = `${NO_TABLE}: the load of ${listSome(names.map(quote))} is ${load}, which is above 1.`;
    const reason: Reason = {
      kind: 'overload',
      message,
      jobs: jobs.map((job) => jobIds[job]),
      interval: [0, length],
    };
    if (names.length === 1) reason.processor = names[0];
    return { reason, steps: `overload ${processors.join(' ')}\n` };
  }
  return undefined;
}

/** However far off its deadline is, a run must end before the next one starts. */
function findLongRun(system: System, tick: Tick): Obstacle | undefined {
  const { period, jobIds } = system;
  const job = period.findIndex((time, each) => leastWcet(system, each) > time);
  if (job < 0) return undefined;
  const [work, room] = [leastWcet(system, job), period[job]].map((time) => fromTicks(time, tick));
  const message = `${NO_TABLE}: a run of ${quote(jobIds[job])} takes ${work}, but its period is ${room}.`;
  return { reason: { kind: 'path', message, jobs: [jobIds[job]] } };
}

function findLongPath(system: System, tick: Tick): Obstacle | undefined {
  const { earliest, latest, jobIds } = system;
  const endOf = (job: number): number => earliest[job] + leastWcet(system, job);
  const job = system.topologicalOrder.findLast((each) => endOf(each) > latest[each]);
  if (job === undefined) return undefined;
  const [end, due] = [endOf(job), latest[job]].map((time) => fromTicks(time, tick));
  const message = `${NO_TABLE}: run 0 of ${quote(jobIds[job])} cannot end before ${end}, but is due at ${due}.`;
  return { reason: { kind: 'path', message, jobs: [jobIds[job]] } };
}

function findLongChain(system: System, tick: Tick): Obstacle | undefined {
  for (const [chain, { id, jobs, maxAge, maxReaction }] of system.chains.entries()) {
    for (const [latency, limit] of [
      ['age', maxAge],
      ['reaction', maxReaction],
    ] as const) {
      const least = leastLatency(system, { chain, latency });
      if (least <= limit) continue;
      const figures = `is at least ${fromTicks(least, tick)}, but its limit is ${fromTicks(limit, tick)}`;
      const message = `${NO_TABLE}: the ${latency} of the chain ${quote(id)} ${figures}.`;
      return { reason: { kind: 'path', message, jobs: jobs.map((job) => system.jobIds[job]) } };
    }
  }
  return undefined;
}
