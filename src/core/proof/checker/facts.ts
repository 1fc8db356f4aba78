import type { Dag } from '../../model/dag.js';
import { ensure, Flaw } from './flaw.js';
import type { Scale } from './scale.js';

/** The largest horizon and claim, in ticks. Sums of several such times are exact in doubles. */
export const MAX_TIME = 1e15;

export function checkedClaim(claim: number): number {
  ensure(claim >= -1 && claim <= MAX_TIME, 'the claim is out of range');
  return claim;
}

/** A side is 2v for the variable v and 2v + 1 for its negative. This one is the makespan's. */
export const MAKESPAN = 0;
export const startOf = (job: number): number => 2 * (1 + 2 * job);
export const finishOf = (job: number): number => 2 * (2 + 2 * job);
export const opposite = (side: number): number => side ^ 1;

/** All that the checker knows of the instance, with every time rounded down to ticks. */
export class Facts {
  readonly wcet: number[];
  readonly release: number[];
  readonly deadline: number[];
  readonly delay: number[];
  readonly transfer: number[];
  /** If any schedule exists, one ends by then. */
  readonly horizon: number;

  readonly jobOf: number[] = [];
  readonly optionsOf: number[][];
  readonly optionsOn: number[][];
  readonly edgesInto: number[][];
  readonly edgesOutOf: number[][];

  constructor(
    readonly dag: Dag,
    readonly scale: Scale,
  ) {
    const inTicks = (times: readonly number[]): number[] => times.map((time) => scale.floor(time));
    this.wcet = inTicks(dag.optionWcet);
    this.release = inTicks(dag.release);
    this.deadline = inTicks(dag.deadline);
    this.delay = inTicks(dag.edgeDelay);
    this.transfer = inTicks(dag.edgeTransfer);

    const jobCount = dag.jobIds.length;
    for (let job = 0; job < jobCount; job++) {
      while (this.jobOf.length < dag.firstOption[job + 1]) this.jobOf.push(job);
    }
    this.optionsOf = indicesByValue(this.jobOf, jobCount);
    this.optionsOn = indicesByValue(dag.optionProcessor, dag.processorIds.length);
    this.edgesInto = indicesByValue(dag.edgeTo, jobCount);
    this.edgesOutOf = indicesByValue(dag.edgeFrom, jobCount);

    this.horizon = largest(this.release);
    for (let job = 0; job < jobCount; job++) {
      const lags = this.edgesInto[job].map((edge) => this.delay[edge] + this.transfer[edge]);
      const wcets = this.optionsOf[job].map((option) => this.wcet[option]);
      this.horizon += largest(lags) + largest(wcets);
    }
    ensure(this.horizon <= MAX_TIME, 'the tick is too fine for this instance');
  }

  /** The side of the variable that is 1 if the option is used, and else 0. */
  uses(option: number): number {
    return 2 * (1 + 2 * this.optionsOf.length + option);
  }

  job(number: number): number {
    return within(number, this.optionsOf.length, 'job');
  }

  option(number: number): number {
    return within(number, this.wcet.length, 'option');
  }

  edge(number: number): number {
    return within(number, this.delay.length, 'edge');
  }

  processor(number: number): number {
    return within(number, this.optionsOn.length, 'processor');
  }

  isPinned(job: number): boolean {
    return this.optionsOf[job].length === 1;
  }

  isPreemptive(option: number): boolean {
    return this.dag.preemptive[this.dag.optionProcessor[option]];
  }

  /** Whether the option holds its processor from its start to its finish. */
  isBlocking(option: number): boolean {
    return !this.isPreemptive(option) && this.wcet[option] > 0;
  }

  leastWcet(job: number): number {
    return this.optionsOf[job].reduce((least, o) => Math.min(least, this.wcet[o]), Infinity);
  }

  leastLag(edge: number): number {
    return this.fixedLag(edge) ?? this.delay[edge];
  }

  /** The wait along the edge, unless it depends on the options chosen. */
  fixedLag(edge: number): number | undefined {
    if (this.transfer[edge] === 0) return this.delay[edge];
    const ends = [this.dag.edgeFrom[edge], this.dag.edgeTo[edge]];
    if (!ends.every((job) => this.isPinned(job))) return undefined;
    const [from, to] = ends.map((job) => this.dag.optionProcessor[this.optionsOf[job][0]]);
    return this.delay[edge] + (from === to ? 0 : this.transfer[edge]);
  }
}

function within(number: number, count: number, what: string): number {
  if (number < 0 || number >= count) throw new Flaw(`the instance has no ${what} ${number}`);
  return number | 0;
}

function indicesByValue(values: readonly number[], count: number): number[][] {
  const lists = Array.from({ length: count }, (): number[] => []);
  values.forEach((value, index) => lists[value].push(index));
  return lists;
}

function largest(times: readonly number[]): number {
  return times.reduce((most, time) => Math.max(most, time), 0);
}
