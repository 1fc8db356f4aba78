import { type Dag, filled } from '../model/dag.js';
import type { Name } from '../model/instance.js';
import { quote } from '../model/text.js';
import type { Policy } from './simulate.js';
import { refuseAnswer } from './subject.js';
import type { Priorities } from './types.js';

const UNLISTED = -1;

/** The policy that dispatches by `priorities`. They must list every job once. */
export function policyOf(
  dag: Dag,
  priorities: Priorities,
  keepOrder: readonly Name[] = [],
): Policy {
  if (isOneList(priorities)) {
    if (keepOrder.length > 0) refuseAnswer('"keepOrder" needs a list of jobs for each processor.');
    const rank = ranksOf(dag, priorities.map(finderOf(dag.jobIds, 'job')));
    return { rank: (job) => rank[job] };
  }
  const findJob = finderOf(dag.jobIds, 'job');
  const findProcessor = finderOf(dag.processorIds, 'processor');
  const lists = new Map(
    Object.entries(priorities).map(([id, jobs]) => [findProcessor(id), jobs.map(findJob)]),
  );
  const rank = ranksOf(dag, [...lists.values()].flat());
  const option = filled(dag.jobIds.length, 0);
  for (const [processor, jobs] of lists) {
    for (const job of jobs) option[job] = optionOn(dag, job, processor);
  }
  // A job of WCET 0 needs no processor, so it neither waits for its turn nor is waited for.
  const takesTime = (job: number): boolean => dag.optionWcet[option[job]] > 0;
  const orders = new Map(
    keepOrder
      .map(findProcessor)
      .map((processor) => [processor, lists.get(processor)?.filter(takesTime) ?? []]),
  );
  return { rank: (job) => rank[job], option, orders };
}

function isOneList(priorities: Priorities): priorities is readonly Name[] {
  return Array.isArray(priorities);
}

function finderOf(ids: readonly string[], noun: string): (name: Name) => number {
  const numbers = new Map(ids.map((id, index) => [id, index]));
  return (name) =>
    numbers.get(String(name)) ??
    refuseAnswer(`The priorities name the ${noun} ${quote(String(name))}, which does not exist.`);
}

function ranksOf({ jobIds }: Dag, jobs: readonly number[]): number[] {
  const rank = filled(jobIds.length, UNLISTED);
  jobs.forEach((job, position) => {
    if (rank[job] !== UNLISTED) refuseAnswer(`The priorities list ${quote(jobIds[job])} twice.`);
    rank[job] = position;
  });
  const missing = rank.indexOf(UNLISTED);
  if (missing >= 0) refuseAnswer(`The priorities leave out ${quote(jobIds[missing])}.`);
  return rank;
}

function optionOn(dag: Dag, job: number, processor: number): number {
  for (let option = dag.firstOption[job]; option < dag.firstOption[job + 1]; option++) {
    if (dag.optionProcessor[option] === processor) return option;
  }
  const [id, place] = [dag.jobIds[job], dag.processorIds[processor]].map(quote);
  return refuseAnswer(`The priorities put ${id} on ${place}, where it may not run.`);
}
