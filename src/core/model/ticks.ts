import type { Dag, Problem } from './dag.js';
import { inUnitsOf, lastDigitExponent, numberOf, type Rounding } from './decimal.js';
import { DaglineError } from './errors.js';

/** Times of up to 15 digits survive the trip through a double and back to a decimal. */
const MAX_DIGITS = 15;
/** Leaves room under 10^15 for rounding every time up. */
const MAX_HORIZON = 9e14;
/** Doubles overflow, or lose digits, outside these powers of ten. */
const EXPONENT_RANGE = 290;

/** One tick is `multiple` × 10^`exponent` of the user's unit. */
export interface Tick {
  readonly multiple: number;
  readonly exponent: number;
}

/** An instance in whole ticks. Where all its digits fit, the two problems are one object. */
export interface Ticks {
  readonly tick: Tick;
  /** Rounded against the schedule: what is feasible here is feasible. */
  readonly pessimistic: Problem;
  /** Rounded in the schedule's favour: what is infeasible here is infeasible. */
  readonly optimistic: Problem;
}

export function toTicks(dag: Dag): Ticks {
  const horizon = horizonOf(dag);
  if (horizon > 10 ** EXPONENT_RANGE) {
    throw new DaglineError('TOO_LARGE', `The times add up to more than 1e${EXPONENT_RANGE}.`);
  }
  const needed = neededExponent(dag, horizon);
  const finest = Math.max(Math.ceil(Math.log10(horizon / MAX_HORIZON)), -EXPONENT_RANGE);
  if (needed < finest) {
    const tick = { multiple: 1, exponent: finest };
    return { tick, pessimistic: convert(dag, tick, 'up'), optimistic: convert(dag, tick, 'down') };
  }
  const tick = { multiple: commonDivisor(dag, needed), exponent: needed };
  const problem = convert(dag, tick, 'down');
  return { tick, pessimistic: problem, optimistic: problem };
}

/**
 * The last whole tick by `deadline`, or `Infinity` if that is beyond every horizon. Rounding down
 * loses nothing in either direction, since every job can be made to finish on a whole tick.
 */
export function deadlineInTicks(deadline: number, tick: Tick): number {
  if (deadline >= numberOf(1, MAX_DIGITS + tick.exponent)) return Infinity;
  const units = countUnits(deadline, tick.exponent, 'down');
  return (units - (units % tick.multiple)) / tick.multiple;
}

export function fromTicks(ticks: number, tick: Tick): number {
  return numberOf(ticks * tick.multiple, tick.exponent);
}

/** The times that decide when jobs start and finish. Deadlines only judge the outcome. */
function workTimes(dag: Dag): (readonly number[])[] {
  return [dag.optionWcet, dag.release, dag.edgeDelay, dag.edgeTransfer];
}

/** The makespan when the jobs run one at a time, each after its longest wait. */
function horizonOf(dag: Dag): number {
  const { firstOption, optionWcet, release, incoming, edgeDelay, edgeTransfer } = dag;
  let lastRelease = 0;
  let work = 0;
  for (let job = 0; job < release.length; job++) {
    let wcet = 0;
    for (let option = firstOption[job]; option < firstOption[job + 1]; option++) {
      wcet = Math.max(wcet, optionWcet[option]);
    }
    let lag = 0;
    for (let at = incoming.first[job]; at < incoming.first[job + 1]; at++) {
      lag = Math.max(lag, edgeDelay[incoming.items[at]] + edgeTransfer[incoming.items[at]]);
    }
    lastRelease = Math.max(lastRelease, release[job]);
    work += wcet + lag;
  }
  return lastRelease + work;
}

function neededExponent(dag: Dag, horizon: number): number {
  const wholeNumbersFit = horizon <= MAX_HORIZON;
  let exponent = wholeNumbersFit ? 0 : Infinity;
  for (const times of workTimes(dag)) {
    for (const time of times) {
      if (wholeNumbersFit && Number.isInteger(time)) continue;
      exponent = Math.min(exponent, lastDigitExponent(time));
    }
  }
  return exponent;
}

function commonDivisor(dag: Dag, exponent: number): number {
  let divisor = 0;
  for (const times of workTimes(dag)) {
    for (const time of times) {
      divisor = greatestDivisor(divisor, countUnits(time, exponent, 'down'));
      if (divisor === 1) return 1;
    }
  }
  return divisor || 1;
}

export function greatestDivisor(a: number, b: number): number {
  while (b > 0) [a, b] = [b, a % b];
  return a;
}

function countUnits(time: number, exponent: number, rounding: Rounding): number {
  if (time === 0) return 0;
  if (exponent === 0) return rounding === 'up' ? Math.ceil(time) : Math.floor(time);
  return Number(inUnitsOf(exponent, time, rounding));
}

function convert(dag: Dag, tick: Tick, rounding: Rounding): Problem {
  const isUnit = tick.exponent === 0 && tick.multiple === 1;
  const inTicks = (times: readonly number[]): readonly number[] =>
    isUnit && times.every(Number.isInteger)
      ? times
      : times.map((time) => countUnits(time, tick.exponent, rounding) / tick.multiple);
  // Spelled out, because a spread that gains a key costs as much as the rest of this function.
  const converted = {
    jobIds: dag.jobIds,
    processorIds: dag.processorIds,
    preemptive: dag.preemptive,
    firstOption: dag.firstOption,
    optionProcessor: dag.optionProcessor,
    optionWcet: inTicks(dag.optionWcet),
    release: inTicks(dag.release),
    deadline: dag.deadline.map((time) => (time === Infinity ? time : deadlineInTicks(time, tick))),
    edgeFrom: dag.edgeFrom,
    edgeTo: dag.edgeTo,
    edgeDelay: inTicks(dag.edgeDelay),
    edgeTransfer: inTicks(dag.edgeTransfer),
    incoming: dag.incoming,
    outgoing: dag.outgoing,
    topologicalOrder: dag.topologicalOrder,
    horizon: 0,
  };
  converted.horizon = horizonOf(converted);
  return converted;
}
