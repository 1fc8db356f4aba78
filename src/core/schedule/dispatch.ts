import { filled, type Problem, zeros } from '../model/dag.js';
import type { Plan } from '../model/plan.js';
import { IdleTime } from './idle-time.js';
import { sortBy } from './sort.js';

/** A plan with its times, in ticks. */
export interface Timetable extends Plan {
  readonly finish: readonly number[];
  readonly makespan: number;
  /** The most by which a job misses its own deadline; 0 if none does. */
  readonly tardiness: number;
  /** Pairs of start and end. Those of `order[k]` begin at index `firstStretch[k]`. */
  readonly stretches: readonly number[];
  readonly firstStretch: readonly number[];
}

export function meetsDeadlines(timetable: Timetable, limit: number): boolean {
  return timetable.tardiness === 0 && timetable.makespan <= limit;
}

/**
 * Gives each job in turn the earliest free time on its processor. On preemptive processors this is
 * dispatch by fixed priority, and EDF when `order` is sorted by deadline. If `order` is sorted by
 * the finish times of any valid schedule, no job finishes later than it did there.
 *
 * Without `chosen`, each job takes the option on which it finishes first.
 *
 * The search has a dispatcher too. Its plans are rebuilt with this one, so that no time in a result
 * rests on an engine's word.
 */
export function dispatch(
  problem: Problem,
  order: readonly number[],
  chosen?: readonly number[],
): Timetable {
  const { firstOption, optionProcessor, optionWcet } = problem;
  const idle = problem.preemptive.map((preemptive) => new IdleTime(preemptive));
  const option = zeros(order.length);
  const finish = filled(order.length, 0);
  const stretches: number[] = [];
  const firstStretch = [0];
  let makespan = 0;
  let tardiness = 0;

  for (let index = 0; index < order.length; index++) {
    const job = order[index];
    let start = 0;
    let end = Infinity;
    const last = chosen ? chosen[job] : firstOption[job + 1] - 1;
    for (let candidate = chosen ? last : firstOption[job]; candidate <= last; candidate++) {
      const ready = readyTime(problem, option, finish, job, optionProcessor[candidate]);
      const wcet = optionWcet[candidate];
      const done = wcet === 0 ? ready : idle[optionProcessor[candidate]].finishOf(ready, wcet);
      if (done >= end) continue;
      option[job] = candidate;
      start = ready;
      end = done;
    }
    const wcet = optionWcet[option[job]];
    if (wcet === 0) stretches.push(end, end);
    else idle[optionProcessor[option[job]]].take(start, wcet, end, stretches);
    firstStretch.push(stretches.length);
    finish[job] = end;
    makespan = Math.max(makespan, end);
    tardiness = Math.max(tardiness, end - problem.deadline[job]);
  }
  return { order, option, finish, makespan, tardiness, stretches, firstStretch };
}

function readyTime(
  problem: Problem,
  option: readonly number[],
  finish: readonly number[],
  job: number,
  processor: number,
): number {
  const { optionProcessor, incoming, edgeFrom, edgeDelay, edgeTransfer } = problem;
  let ready = problem.release[job];
  for (let at = incoming.first[job], end = incoming.first[job + 1]; at < end; at++) {
    const edge = incoming.items[at];
    const from = edgeFrom[edge];
    const isTransferred = edgeTransfer[edge] > 0 && optionProcessor[option[from]] !== processor;
    ready = Math.max(
      ready,
      finish[from] + edgeDelay[edge] + (isTransferred ? edgeTransfer[edge] : 0),
    );
  }
  return ready;
}

/**
 * The jobs by rising `key`, which must not fall along any edge. Ties keep their topological order,
 * so the result can be dispatched.
 */
export function orderBy(problem: Problem, key: readonly number[]): number[] {
  return sortBy(problem.topologicalOrder.slice(), key);
}

/** Whether `plan` is one that `dispatch` can take; an engine's word is not enough. */
export function isWellFormed(problem: Problem, { order, option }: Plan): boolean {
  const { jobIds, firstOption, edgeFrom, edgeTo } = problem;
  if (order.length !== jobIds.length || option.length !== jobIds.length) return false;
  const position = filled(order.length, -1);
  order.forEach((job, index) => (position[job] = index));
  return (
    option.every(
      (choice, job) =>
        position[job] >= 0 && choice >= firstOption[job] && choice < firstOption[job + 1],
    ) && edgeFrom.every((from, edge) => position[from] < position[edgeTo[edge]])
  );
}
