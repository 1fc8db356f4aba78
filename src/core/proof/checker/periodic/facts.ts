import type { PeriodicDag } from '../../../model/dag.js';
import type { Latency } from '../../../model/result.js';
import { Facts, finishOf, MAX_TIME, startOf } from '../facts.js';
import { ensure } from '../flaw.js';
import type { Scale } from '../scale.js';

/** A variable's side plus a constant. */
export type Term = readonly [side: number, offset: number];

/** The limit that a proof sets on one latency, in place of the instance's. */
export interface Supposition {
  readonly chain: number;
  readonly latency: Latency;
  readonly limit: number;
}

/**
 * All that the checker knows of a periodic instance, in ticks. Work and waits are rounded down and
 * limits up, so that every real table is still one, once its runs are cut to the rounded WCETs.
 */
export class PeriodicFacts {
  /** Jobs, options and edges, as those of any DAG. */
  readonly graph: Facts;
  readonly period: number[];
  readonly hyperperiod: number;
  /** Of run 0. Every job has one. */
  readonly deadline: number[];
  readonly lastDeadline: number;
  /** For each option: the room for all its runs. */
  readonly span: number[];
  readonly limits: Record<Latency, number>[];
  readonly runTotal: number;
  private readonly firstRun: number[];

  /** `commonDeadline` holds for every job, unless it is `Infinity`. */
  constructor(
    readonly dag: PeriodicDag,
    scale: Scale,
    commonDeadline: number,
    supposed?: Supposition,
  ) {
    const graph = (this.graph = new Facts(dag, scale));
    const whole = (time: number): number => {
      const ticks = scale.floor(time);
      ensure(
        ticks <= MAX_TIME && ticks === scale.ceiling(time),
        'the tick must divide the periods',
      );
      return ticks;
    };
    this.period = dag.period.map(whole);
    this.hyperperiod = whole(dag.hyperperiod);
    this.deadline = this.deadlinesOf(
      dag.deadline.map((own) => Math.min(own, commonDeadline)),
      scale,
    );
    this.lastDeadline = this.deadline.reduce((last, time) => Math.max(last, time), 0);
    this.span = graph.wcet.map(
      (wcet, option) => wcet + scale.ceiling(dag.maxJitter[graph.jobOf[option]]),
    );
    this.limits = dag.chains.map((chain) => ({
      age: scale.ceiling(chain.maxAge),
      reaction: scale.ceiling(chain.maxReaction),
    }));
    if (supposed) this.limits[this.chain(supposed.chain)][supposed.latency] = supposed.limit;

    let runs = 0;
    this.firstRun = dag.runCount.map((count) => (runs += count) - count);
    this.runTotal = runs;
    const longest = dag.chains.reduce((most, { jobs }) => Math.max(most, jobs.length), 0);
    ensure(
      this.lastDeadline + (2 * longest + 2) * this.hyperperiod <= MAX_TIME,
      'the tick is too fine for this instance',
    );
  }

  chain(number: number): number {
    ensure(number >= 0 && number < this.limits.length, `the instance has no chain ${number}`);
    return number | 0;
  }

  /** The side of the variable that is 1 if the option is used, and else 0. */
  uses(option: number): number {
    return 2 * (1 + 2 * this.runTotal + option);
  }

  /** Runs beyond the first hyperperiod, or before it, are those of the first, moved. */
  start(job: number, run: number): Term {
    return this.repeated(job, run, (index) => startOf(this.firstRun[job] + index));
  }

  finish(job: number, run: number): Term {
    return this.repeated(job, run, (index) => finishOf(this.firstRun[job] + index));
  }

  repeated(job: number, run: number, sideOf: (index: number) => number): Term {
    const count = this.dag.runCount[job];
    const cycle = Math.floor(run / count);
    ensure(Math.abs(cycle * this.hyperperiod) <= 2 * MAX_TIME, 'the run is out of range');
    return [sideOf(run - cycle * count), cycle * this.hyperperiod];
  }

  /**
   * The given deadline, else the default one. And whatever the deadline, a job's runs can be
   * renumbered until one starts within a period of being ready; that changes nothing else, and all
   * of them are then done one hyperperiod later. No job ends after the last that has no successor.
   */
  private deadlinesOf(given: readonly number[], scale: Scale): number[] {
    const { dag, graph, period, hyperperiod } = this;
    const lastRelease = [...dag.release];
    const deadline = period.map(() => 0);
    let last = 0;
    for (const job of dag.topologicalOrder) {
      let ready = graph.release[job];
      for (const edge of graph.edgesInto[job]) {
        const earlier = dag.edgeFrom[edge];
        lastRelease[job] = Math.max(lastRelease[job], lastRelease[earlier]);
        ready = Math.max(ready, deadline[earlier] + graph.delay[edge] + graph.transfer[edge]);
      }
      const isLast = graph.edgesOutOf[job].length === 0;
      const due =
        isLast && given[job] === Infinity
          ? scale.ceiling(lastRelease[job]) + period[job]
          : scale.ceiling(given[job]);
      deadline[job] = Math.min(due, ready + period[job] + hyperperiod);
      if (isLast) last = Math.max(last, deadline[job]);
    }
    return deadline.map((time) => Math.min(time, last));
  }
}
