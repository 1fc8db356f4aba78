import type { Problem } from '../model/dag.js';
import type { Result } from '../model/result.js';
import type { Ticks } from '../model/ticks.js';

/** A job's WCET, and the delay and the transfer before it. */
const ROUNDINGS_PER_JOB = 3;

/** Whether the schedule and the bound are no further apart than their two roundings explain. */
export function isBestButForRounding(result: Result): boolean {
  const { makespan, lowerBound = 0, resolution, schedule = [] } = result;
  if (makespan === undefined || resolution === undefined) return false;
  const steps = Math.round((makespan - lowerBound) / resolution);
  return steps <= ROUNDINGS_PER_JOB * schedule.length;
}

/**
 * The most ticks by which the pessimistic optimum can exceed the optimistic one, so that one search
 * gives both a schedule and a bound. Each tick that rounding adds is made room for by putting off
 * all that comes after it by one tick.
 *
 * That argument fails, and the answer is `Infinity`, if the delay could break a job's own deadline,
 * or if a job that was rounded to nothing would have to wait for a non-preemptive processor.
 */
export function roundingMargin({ pessimistic, optimistic }: Ticks): number {
  const { firstOption, optionProcessor, preemptive, incoming } = pessimistic;
  if (pessimistic.deadline.some(Number.isFinite)) return Infinity;
  const lagOf = ({ edgeDelay, edgeTransfer }: Problem, edge: number): number =>
    edgeDelay[edge] + edgeTransfer[edge];
  let margin = pessimistic.release.some((time, job) => time > optimistic.release[job]) ? 1 : 0;
  for (let job = 0; job < pessimistic.jobIds.length; job++) {
    let work = 0;
    for (let option = firstOption[job]; option < firstOption[job + 1]; option++) {
      if (pessimistic.optionWcet[option] === optimistic.optionWcet[option]) continue;
      if (optimistic.optionWcet[option] === 0 && !preemptive[optionProcessor[option]]) {
        return Infinity;
      }
      work = 1;
    }
    let wait = 0;
    for (let at = incoming.first[job]; at < incoming.first[job + 1]; at++) {
      const edge = incoming.items[at];
      wait = Math.max(wait, lagOf(pessimistic, edge) - lagOf(optimistic, edge));
    }
    margin += work + wait;
  }
  return margin;
}
