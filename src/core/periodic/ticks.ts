import type { PeriodicDag } from '../model/dag.js';
import { inUnitsOf, lastDigitExponent, type Rounding } from '../model/decimal.js';
import { DaglineError } from '../model/errors.js';
import { greatestDivisor, type Tick } from '../model/ticks.js';
import { cutDeadlines, type System, systemOf, withDefaults } from './system.js';

/** Counts of up to 15 digits survive the trip through a double and back to a decimal. */
const MAX_REACH = 9e14;
/** Where times have to be rounded anyway, more digits would only slow the search. */
const ROUNDED_REACH = 1e11;
const EXPONENT_RANGE = 280;

/** A periodic instance in whole ticks. Where all its digits fit, the two systems are one object. */
export interface PeriodicTicks {
  readonly tick: Tick;
  /** Rounded against the table: what is feasible here is feasible. */
  readonly pessimistic: System;
  /** Rounded in the table's favour: what is infeasible here is infeasible. */
  readonly optimistic: System;
}

/** Unlike a DAG's, this tick divides deadlines and limits too, since a cycle may add several up. */
export function toPeriodicTicks(dag: PeriodicDag): PeriodicTicks {
  const reach = reachOf(dag);
  const times = timesWithin(dag, reach);
  const needed = finestDigit(times);
  const finest = Math.ceil(Math.log10(reach / MAX_REACH));
  const ofPeriods = finestDigit([dag.hyperperiod, ...new Set(dag.period)]);
  if (!(ofPeriods >= finest) || Math.abs(finest) > EXPONENT_RANGE) {
    const message =
      'The times of this table would need more than 15 digits, or lie outside 1e-260 to 1e290. Use smaller releases, WCETs and delays, or rounder periods.';
    throw new DaglineError('TOO_LARGE', message);
  }
  if (needed >= finest)
    return inTicksOf(dag, { multiple: commonDivisor(times, needed), exponent: needed });
  const tick = {
    multiple: 1,
    exponent: Math.min(ofPeriods, Math.ceil(Math.log10(reach / ROUNDED_REACH))),
  };
  return {
    tick,
    pessimistic: convert(dag, tick, 'up', 'down'),
    optimistic: convert(dag, tick, 'down', 'up'),
  };
}

/** Exact ticks, each split into `parts`, which divides a power of ten. Nothing if they do not fit. */
export function refine(
  dag: PeriodicDag,
  { multiple, exponent }: Tick,
  parts: number,
): PeriodicTicks | undefined {
  while (multiple % parts !== 0 && multiple < MAX_REACH)
    [multiple, exponent] = [multiple * 10, exponent - 1];
  const fits = multiple < MAX_REACH && reachOf(dag) / 10 ** exponent <= MAX_REACH;
  return fits ? inTicksOf(dag, { multiple: multiple / parts, exponent }) : undefined;
}

function inTicksOf(dag: PeriodicDag, tick: Tick): PeriodicTicks {
  const system = convert(dag, tick, 'down', 'up');
  return { tick, pessimistic: system, optimistic: system };
}

/** No time of a table and no latency is larger: data ages at most two hyperperiods at each job. */
function reachOf(dag: PeriodicDag): number {
  const longest = dag.chains.reduce((most, { jobs }) => Math.max(most, jobs.length), 0);
  let last = 0;
  for (const times of [
    cutDeadlines({ ...dag, deadline: withDefaults(dag, dag) }),
    dag.release,
    dag.optionWcet,
    dag.edgeDelay,
    dag.edgeTransfer,
  ]) {
    for (const time of times) last = Math.max(last, time);
  }
  return last + (2 * longest + 4) * dag.hyperperiod;
}

/** The different times, but for those so large that they limit nothing. */
function timesWithin(dag: PeriodicDag, reach: number): number[] {
  const limits = dag.chains.flatMap(({ maxAge, maxReaction }) => [maxAge, maxReaction]);
  const { period, optionWcet, release, deadline, edgeDelay, edgeTransfer, maxJitter } = dag;
  const lists = [
    [dag.hyperperiod],
    period,
    optionWcet,
    release,
    deadline,
    edgeDelay,
    edgeTransfer,
    maxJitter,
    limits,
  ];
  return [...new Set(lists.flat())].filter((time) => time > 0 && time <= reach);
}

function finestDigit(times: readonly number[]): number {
  return times.reduce((finest, time) => Math.min(finest, lastDigitExponent(time)), Infinity);
}

function commonDivisor(times: readonly number[], exponent: number): number {
  return times.map((time) => Number(inUnitsOf(exponent, time, 'down'))).reduce(greatestDivisor, 0);
}

/** Work and waits are rounded one way, and what limits them the other. */
function convert(
  dag: PeriodicDag,
  { multiple, exponent }: Tick,
  ofWork: Rounding,
  ofLimits: Rounding,
): System {
  const reach = reachOf(dag);
  const count = (time: number, rounding: Rounding): number =>
    time === 0 ? 0 : Number(inUnitsOf(exponent, time, rounding)) / multiple;
  const work = (time: number): number => count(time, ofWork);
  const limit = (time: number): number => (time > reach ? Infinity : count(time, ofLimits));
  // A deadline that is there, however far off, keeps the default one away.
  const deadline = (time: number): number =>
    time > reach && time < Infinity ? Number.MAX_SAFE_INTEGER : limit(time);
  const period = dag.period.map(work);
  // A run that is given more or less work ends that much later or earlier, so its room goes along.
  const optionSpan = dag.maxJitter.flatMap((jitter, job) =>
    dag.optionWcet
      .slice(dag.firstOption[job], dag.firstOption[job + 1])
      .map((wcet) => work(wcet) + limit(jitter)),
  );
  return systemOf({
    ...dag,
    period,
    hyperperiod: work(dag.hyperperiod),
    optionWcet: dag.optionWcet.map(work),
    optionSpan,
    release: dag.release.map(work),
    // A default deadline is a limit, although it is counted from a release.
    deadline: withDefaults(dag, {
      release: dag.release.map(limit),
      period,
      deadline: dag.deadline.map(deadline),
    }),
    edgeDelay: dag.edgeDelay.map(work),
    edgeTransfer: dag.edgeTransfer.map(work),
    chains: dag.chains.map((chain) => ({
      ...chain,
      maxAge: limit(chain.maxAge),
      maxReaction: limit(chain.maxReaction),
    })),
  });
}
