import { isPinned, leastWcet } from '../../model/dag.js';
import { hasJitterLimit, isLimited, optionsOf, type System, totalRuns } from '../system.js';
import type { Table } from '../table.js';
import { ALWAYS, constant, type NetworkBuilder, plus, type Term } from './builder.js';

/**
 * The variables that make a table: a window for each run of one hyperperiod, and a flag for each
 * option. Any other run of a job is one of these, moved by whole hyperperiods.
 */
export class Windows {
  /** For each option, the literal that says it is used. */
  readonly uses: number[] = [];
  private readonly starts: Term[] = [];
  private readonly finishes: Term[] = [];
  private readonly isFree: boolean[];

  constructor(
    readonly system: System,
    readonly builder: NetworkBuilder,
    readonly hint: Table,
  ) {
    const chained = new Set(system.chains.filter(isLimited).flatMap(({ jobs }) => jobs));
    this.isFree = system.jobIds.map((_, job) => !chained.has(job) && isUnbound(system, job));
    system.jobIds.forEach((_, job) => this.addWindows(job));
    builder.network.timeCount = builder.variableCount;
    system.jobIds.forEach((_, job) => this.addOptions(job));
    builder.network.decidedCount = builder.variableCount;
  }

  /** The jobs whose windows are variables. */
  get boundJobs(): number[] {
    return [...this.isFree.keys()].filter((job) => !this.isFree[job]);
  }

  /** `run` may be any whole number, here and below. */
  start(job: number, run: number): Term {
    return this.repeated(this.starts, job, run, this.system.firstRun[job]);
  }

  finish(job: number, run: number): Term {
    return this.repeated(this.finishes, job, run, this.system.firstRun[job]);
  }

  /** A run's term, where those of the job's first hyperperiod stand in `terms` from `first` on. */
  repeated(terms: readonly Term[], job: number, run: number, first = 0): Term {
    const count = this.system.runCount[job];
    const cycle = Math.floor(run / count);
    const term = terms[first + run - cycle * count];
    return cycle === 0 ? term : plus(term, cycle * this.system.hyperperiod);
  }

  /** A new flag that says that one run ends before another starts. */
  before(first: number, firstRun: number, second: number, secondRun: number): number {
    const { builder } = this;
    const [end, start] = [this.finish(first, firstRun), this.start(second, secondRun)];
    const flag = builder.flag(builder.targetOf(end) <= builder.targetOf(start));
    builder.require(
      end,
      start,
      ['before', builder.nameOf(flag), first, firstRun, second, secondRun],
      flag,
    );
    return flag;
  }

  private addWindows(job: number): void {
    const { system, builder, hint } = this;
    const { firstRun, period, release, deadline } = system;
    const wcet = leastWcet(system, job);
    const isRigid = isPinned(system, job) && wcet > 0 && !isPreemptible(system, job);
    if (isRigid) builder.note(['rigid', job]);
    for (let run = firstRun[job]; run < firstRun[job + 1]; run++) {
      const shift = (run - firstRun[job]) * period[job];
      const [from, to] = [release[job] + shift, deadline[job] + shift];
      const time = (least: number, most: number, target: number, name: number): Term => [
        builder.variable(least, most, target, name),
        0,
      ];
      if (this.isFree[job]) {
        this.starts.push(constant(from));
        this.finishes.push(constant(to));
      } else if (isRigid) {
        this.starts.push(time(from, to - wcet, hint.start[run], 1 + 2 * run));
        this.finishes.push(plus(this.starts[run], wcet));
      } else {
        this.starts.push(time(from, to, hint.start[run], 1 + 2 * run));
        this.finishes.push(time(from, to, hint.end[run], 2 + 2 * run));
      }
    }
  }

  private addOptions(job: number): void {
    const { system, builder, hint } = this;
    for (const option of optionsOf(system, job)) {
      const name = 1 + 2 * totalRuns(system) + option;
      this.uses.push(
        isPinned(system, job) ? ALWAYS : builder.flag(hint.option[job] === option, name),
      );
    }
  }
}

function isPreemptible(system: System, job: number): boolean {
  return optionsOf(system, job).every(
    (option) => system.preemptive[system.optionProcessor[option]],
  );
}

/**
 * Whether nothing speaks against the widest windows, so that the job needs no variables. Only its
 * processor then sees to its work, and might pass over an empty window at a hyperperiod's end.
 */
function isUnbound(system: System, job: number): boolean {
  const { incoming, outgoing, release, deadline, period } = system;
  const hasEdges = [incoming, outgoing].some(({ first }) => first[job] < first[job + 1]);
  const width = deadline[job] - release[job];
  return (
    !hasEdges &&
    !hasJitterLimit(system, job) &&
    isPreemptible(system, job) &&
    width > 0 &&
    width <= period[job]
  );
}
