import type { Edge, Job } from '../../../model/instance.js';
import { refuseMany } from '../../input/limits.js';
import type { Source } from '../../input/source.js';
import type { Draft } from '../../meaning/draft.js';
import type { NumberRow, NumberRows } from '../../syntax/number-rows.js';

/** Chains of jobs, which is what every kind of job shop comes down to. */
export class Shop {
  readonly chainCount: number;
  readonly processorCount: number;
  private readonly jobs: Job[] = [];
  private readonly edges: Edge[] = [];
  private readonly lines: number[] = [];
  private readonly processors = new Set<number>();
  private chains = 0;

  constructor(
    /** It begins with the numbers of chains and of processors. */
    readonly head: NumberRow,
    private readonly rows: NumberRows,
    private readonly source: Source,
  ) {
    [this.chainCount, this.processorCount] = head.numbers;
  }

  /** The name of a processor, which the line in hand uses. */
  processor(number: number): string {
    if (this.processors.add(number).size <= this.processorCount) return String(number);
    throw this.rows.error(
      `the chains use more than the ${this.processorCount} processors that the file announces. Each pair is a processor and then a WCET.`,
    );
  }

  /** Whether the processors are counted from 0 or from 1, and stay within their number. */
  get isNumberedInOrder(): boolean {
    const end = this.processorCount + (this.processors.has(0) ? 0 : 1);
    return [...this.processors].every((number) => number < end);
  }

  addChain(steps: readonly Omit<Job, 'id'>[], line: number): void {
    refuseMany('jobs', this.jobs.length + steps.length, line, this.source);
    steps.forEach((step, index) => {
      const id = `j${this.chains}_${index}`;
      if (index > 0) this.edges.push([this.jobs.at(-1)!.id, id]);
      this.jobs.push({ id, ...step });
      this.lines.push(line);
    });
    this.chains++;
  }

  draft(): Draft {
    const { jobs, edges, lines } = this;
    if (this.chains !== this.chainCount) {
      const cause = `this line announces ${this.chainCount} chains, but ${this.chains} follow.`;
      throw this.rows.error(cause, this.head.line);
    }
    return {
      instance: { jobs, edges },
      lineOf: ([list, index]) => (list === 'jobs' ? lines[Number(index)] : undefined),
      nonPreemptiveKind: 'job shops',
    };
  }
}
