import { ensure } from '../flaw.js';
import { State } from '../state.js';
import type { PeriodicFacts, Term } from './facts.js';

/** More than any network has. A few short lines could otherwise ask for gigabytes. */
const MAX_VARIABLES = 12_000_000;

/** One run of one job. */
export type Run = readonly [job: number, run: number];

/** The variables of a table, and what those stand for that a proof has declared. */
export class Variables {
  readonly state = new State();
  /** The side of a job's earliest start; its latest finish is the next variable. */
  private readonly jitterSides = new Map<number, number>();
  /** For each place in a chain but the first, the side of the origin of its run 0. */
  private readonly originSides = new Map<number, number[]>();
  private readonly orders = new Map<number, readonly [Run, Run]>();
  private readonly crossings = new Map<number, number>();
  /** The variables that stay as they are when a table is moved in time. */
  private readonly flags = new Set<number>();

  constructor(private readonly facts: PeriodicFacts) {
    const { graph, dag, period, deadline } = facts;
    this.addFlag(0, 0);
    dag.runCount.forEach((count, job) => {
      for (let run = 0; run < count; run++) {
        const [least, most] = [
          graph.release[job] + run * period[job],
          deadline[job] + run * period[job],
        ];
        this.add(least, most);
        this.add(least, most);
      }
    });
    for (const job of graph.jobOf) this.addFlag(graph.isPinned(job) ? 1 : 0, 1);
  }

  isTime(side: number): boolean {
    return !this.flags.has(side >> 1);
  }

  tieRigid(job: number): void {
    const { facts } = this;
    const { graph } = facts;
    const [option] = graph.optionsOf[job];
    ensure(
      graph.isPinned(job) && graph.isBlocking(option),
      'the job must be pinned to a non-preemptive processor, with a WCET above 0',
    );
    for (let run = 0; run < facts.dag.runCount[job]; run++) {
      this.state.tie(facts.start(job, run)[0], graph.wcet[option], facts.finish(job, run)[0]);
    }
  }

  declareJitter(job: number): void {
    const { graph, deadline } = this.facts;
    ensure(!this.jitterSides.has(job), 'the job has its variables already');
    this.jitterSides.set(job, this.add(graph.release[job], deadline[job]));
    this.add(graph.release[job], deadline[job]);
  }

  /** The earliest start and the latest finish of the job's runs, moved back by their periods. */
  jitterOf(job: number): [first: Term, last: Term] {
    const side = this.jitterSides.get(job);
    ensure(side !== undefined, 'the job was not named by "jitter"');
    return [
      [side, 0],
      [side + 2, 0],
    ];
  }

  /** At each job, data waits less than a hyperperiod to be read and was read at most one before. */
  declareOrigins(chain: number): void {
    const { dag, hyperperiod, lastDeadline } = this.facts;
    ensure(!this.originSides.has(chain), 'the chain has its variables already');
    const sides = dag.chains[chain].jobs.map((job, place) => {
      const side = this.state.sideCount;
      for (let run = 0; place > 0 && run < dag.runCount[job]; run++)
        this.add(-2 * place * hyperperiod, lastDeadline + hyperperiod);
      return side;
    });
    this.originSides.set(chain, sides);
  }

  /** When the chain's first job read the data that this run of the job at `place` uses. */
  origin(chain: number, place: number, run: number): Term {
    const sides = this.originSides.get(chain);
    ensure(sides !== undefined, 'the chain was not named by "origins"');
    ensure(place >= 0 && place < sides.length, `the chain has no place ${place}`);
    const job = this.facts.dag.chains[chain].jobs[place];
    if (place === 0) return this.facts.start(job, run);
    return this.facts.repeated(job, run, (index) => sides[place] + 2 * index);
  }

  /** The next variable is 1 exactly if the first run ends by the start of the second. */
  declareOrder(variable: number, first: Run, second: Run): void {
    ensure(2 * variable === this.state.sideCount, 'the variable is not the next unused one');
    this.addFlag(0, 1);
    this.orders.set(variable, [first, second]);
  }

  orderOf(variable: number): readonly [Run, Run] {
    const runs = this.orders.get(variable);
    ensure(runs !== undefined, 'the variable was not declared by "before"');
    return runs;
  }

  /** The next variable is 1 exactly if the ends of the edge run on different processors. */
  declareCrossing(edge: number): void {
    this.crossings.set(this.addFlag(0, 1) / 2, edge);
  }

  edgeOfCrossing(variable: number): number {
    const edge = this.crossings.get(variable);
    ensure(edge !== undefined, 'the variable was not declared by "crossing"');
    return edge;
  }

  private addFlag(least: number, most: number): number {
    const side = this.add(least, most);
    this.flags.add(side / 2);
    return side;
  }

  private add(least: number, most: number): number {
    const side = this.state.sideCount;
    ensure(side < 2 * MAX_VARIABLES, 'the proof has too many variables');
    this.state.addVariable(least, most);
    return side;
  }
}
