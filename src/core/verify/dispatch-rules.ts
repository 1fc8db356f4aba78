import { type Dag, filled, isPinned } from '../model/dag.js';
import type { Stretch } from '../model/result.js';
import { quote } from '../model/text.js';
import type { Report } from './schedule.js';

/** The parts of a result that a dispatcher runs. Maps keep a name such as "__proto__" ordinary. */
export interface DispatchClaim {
  readonly priorities?: ReadonlyMap<string, readonly string[]>;
  readonly keepOrder?: readonly string[];
  readonly assignment?: ReadonlyMap<string, string>;
}

/** Those parts in numbers. */
export interface DispatchRules {
  /** For each job. */
  readonly processor: readonly number[];
  readonly wcet: readonly number[];
  /** For each processor: its jobs, highest first, but for those of WCET 0. */
  readonly lists: readonly (readonly number[])[];
  readonly keepsOrder: readonly boolean[];
}

/** Where a valid schedule runs each job, and what the parts of a result say to that. */
export class Placement {
  private readonly jobNumbers: Map<string, number>;
  private readonly processorNumbers: Map<string, number>;
  private readonly processor: number[];
  private readonly wcet: number[];

  constructor(
    private readonly dag: Dag,
    schedule: readonly Stretch[],
    private readonly report: Report,
  ) {
    this.jobNumbers = new Map(dag.jobIds.map((id, job) => [id, job]));
    this.processorNumbers = new Map(dag.processorIds.map((id, processor) => [id, processor]));
    this.processor = filled(dag.jobIds.length, 0);
    for (const { job, processor } of schedule) {
      this.processor[this.jobNumbers.get(job)!] = this.processorNumbers.get(processor)!;
    }
    this.wcet = this.processor.map(
      (processor, job) =>
        dag.optionWcet[dag.optionProcessor.indexOf(processor, dag.firstOption[job])],
    );
  }

  checkAssignment(assignment: ReadonlyMap<string, string>): void {
    const { dag, report } = this;
    for (const [id, processor] of assignment) {
      const fault = this.faultOfPlacing(id, processor);
      if (fault) report('assignment', [id], `The assignment puts ${fault}.`);
    }
    dag.jobIds.forEach((id, job) => {
      if (isPinned(dag, job) || assignment.has(id)) return;
      report('assignment', [id], `The assignment gives ${quote(id)} no processor.`);
    });
  }

  /** The rules mean nothing if this reports a violation. */
  rulesOf({ priorities, keepOrder }: DispatchClaim): DispatchRules | undefined {
    const lists = priorities && this.readLists(priorities);
    const keepsOrder = (lists ?? keepOrder) && this.readKeepOrder(keepOrder ?? []);
    return lists && keepsOrder && { processor: this.processor, wcet: this.wcet, lists, keepsOrder };
  }

  private readLists(priorities: ReadonlyMap<string, readonly string[]>): number[][] {
    const { dag, report } = this;
    const lists = dag.processorIds.map((): number[] => []);
    const listed = new Set<string>();
    for (const [processor, ids] of priorities) {
      for (const id of ids) {
        const fault =
          this.faultOfPlacing(id, processor) ?? (listed.has(id) && `${quote(id)} twice`);
        listed.add(id);
        const job = this.jobNumbers.get(id)!;
        if (fault) report('priorities', [id], `The priorities list ${fault}.`);
        else if (this.wcet[job] > 0) lists[this.processor[job]].push(job);
      }
    }
    dag.jobIds.forEach((id, job) => {
      if (this.wcet[job] === 0 || listed.has(id)) return;
      report('priorities', [id], `The priorities leave out ${quote(id)}.`);
    });
    return lists;
  }

  private readKeepOrder(keepOrder: readonly string[]): boolean[] {
    const { dag, report } = this;
    const kept = new Set(keepOrder);
    for (const id of kept) {
      if (this.processorNumbers.has(id)) continue;
      report('keep-order', [], `keepOrder names ${quote(id)}, but there is no such processor.`);
    }
    const jobCount = filled(dag.processorIds.length, 0);
    this.processor.forEach((processor, job) => (jobCount[processor] += Math.sign(this.wcet[job])));
    return dag.processorIds.map((id, processor) => {
      if (!kept.has(id) && !dag.preemptive[processor] && jobCount[processor] > 1) {
        report('keep-order', [], `keepOrder leaves out the non-preemptive ${quote(id)}.`);
      }
      return kept.has(id);
    });
  }

  private faultOfPlacing(id: string, processor: string): string | undefined {
    const job = this.jobNumbers.get(id);
    const actual = job === undefined ? undefined : this.dag.processorIds[this.processor[job]];
    if (actual === processor) return undefined;
    const truth =
      actual === undefined ? 'there is no such job' : `the schedule has it on ${quote(actual)}`;
    return `${quote(id)} on ${quote(processor)}, but ${truth}`;
  }
}
