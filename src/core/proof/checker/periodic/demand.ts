import { MAX_TIME, opposite } from '../facts.js';
import { ensure } from '../flaw.js';
import { isOne, Nogood } from '../rules.js';
import type { State } from '../state.js';
import type { PeriodicFacts } from './facts.js';

/** The subject of a step `w`: one run on an option, or without `run` the option's whole load. */
export class Task {
  constructor(
    private readonly facts: PeriodicFacts,
    private readonly option: number,
    private readonly run?: number,
  ) {}

  bound(state: State, from: number, to: number): void {
    if (this.run === undefined) this.boundLoad(state);
    else this.boundRun(state, this.run, from, to);
  }

  /** The option cannot be used if its processor's load would then be above 1. */
  private boundLoad(state: State): void {
    const { facts, option } = this;
    const loadOf = (each: number): number =>
      facts.graph.wcet[each] * facts.dag.runCount[facts.graph.jobOf[each]];
    const others = this.usedBeside(state).filter((other) => other !== option);
    // A sum too large to be exact is far above the hyperperiod.
    const load = others.reduce((sum, other) => sum + loadOf(other), loadOf(option));
    if (load > facts.hyperperiod) Nogood.of([isOne(facts.uses(option))]).apply(state);
  }

  /** The run cannot lie wholly inside [from, to] if that would overload the interval. */
  private boundRun(state: State, run: number, from: number, to: number): void {
    const { facts, option } = this;
    const { wcet, jobOf } = facts.graph;
    ensure(from <= to + 1, 'the interval runs backward');
    ensure(from >= -2 * MAX_TIME && to <= 2 * MAX_TIME, 'the interval is out of range');
    const [[start, shift], [finish]] = [
      facts.start(jobOf[option], run),
      facts.finish(jobOf[option], run),
    ];
    const isInside = state.lower(start) + shift >= from && state.upper(finish) + shift <= to;
    let work = wcet[option];
    for (const other of this.usedBeside(state)) {
      const count = this.runsInside(state, jobOf[other], from, to);
      work += wcet[other] * (other === option && isInside ? count - 1 : count);
    }
    if (work <= to - from) return;
    new Nogood([facts.uses(option), 1, start, from - shift, opposite(finish), shift - to]).apply(
      state,
    );
  }

  /** The options on the same processor that are certainly used. */
  private usedBeside(state: State): number[] {
    const { facts } = this;
    const options = facts.graph.optionsOn[facts.dag.optionProcessor[this.option]];
    return options.filter((option) => state.lower(facts.uses(option)) >= 1);
  }

  /** How many of the job's endlessly repeated runs are certainly inside [from, to]. */
  private runsInside(state: State, job: number, from: number, to: number): number {
    const { facts } = this;
    const { hyperperiod, period } = facts;
    const runs = facts.dag.runCount[job];
    const first = Math.ceil((from - facts.deadline[job]) / period[job]);
    const last = Math.min(
      first + runs - 1,
      Math.floor((to - facts.graph.release[job]) / period[job]),
    );
    let count = 0;
    for (let run = first; run <= last; run++) {
      const index = ((run % runs) + runs) % runs;
      const firstCycle = Math.ceil((from - state.lower(facts.start(job, index)[0])) / hyperperiod);
      const lastCycle = Math.floor((to - state.upper(facts.finish(job, index)[0])) / hyperperiod);
      count += Math.max(0, lastCycle - firstCycle + 1);
    }
    return count;
  }
}

/** The step `overload`: the jobs that can run nowhere else must fit on these processors. */
export function isOverloaded(
  { graph, dag, hyperperiod }: PeriodicFacts,
  processors: readonly number[],
): boolean {
  const members = new Set(processors);
  let work = 0n;
  graph.optionsOf.forEach((options, job) => {
    if (!options.every((option) => members.has(dag.optionProcessor[option]))) return;
    work += BigInt(graph.leastWcet(job)) * BigInt(dag.runCount[job]);
  });
  return work > BigInt(members.size) * BigInt(hyperperiod);
}
