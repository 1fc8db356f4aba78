import { type Dag, groupBy } from './dag.js';
import { DaglineError, type ErrorCode } from './errors.js';
import { edgeObject, type Instance, type Name } from './instance.js';
import { MAX_OPTIONS } from './limits.js';
import { nearest, quote } from './text.js';
import { topologicalOrder } from './topological-order.js';
import { describePlace, validateShape } from './validate.js';

type Processors = Pick<Dag, 'processorIds' | 'preemptive'>;
type Options = Pick<Dag, 'firstOption' | 'optionProcessor' | 'optionWcet'>;
type Edges = Pick<Dag, 'edgeFrom' | 'edgeTo' | 'edgeDelay' | 'edgeTransfer'>;

/** Validates an instance and numbers its parts. Throws a `DaglineError` on bad input. */
export function indexInstance(instance: unknown): Dag {
  validateShape(instance);
  return indexWellShaped(instance);
}

/** `indexInstance` for an instance that has passed `validateShape`. */
export function indexWellShaped(instance: Instance): Dag {
  const jobIds = instance.jobs.map(({ id }) => String(id));
  const jobNumbers = numberJobs(instance, jobIds);
  const processors = new ProcessorTable(instance);
  const { firstOption, optionProcessor, optionWcet } = indexOptions(instance, processors);
  const { edgeFrom, edgeTo, edgeDelay, edgeTransfer } = indexEdges(instance, jobNumbers);
  const incoming = groupBy(edgeTo, jobIds.length);
  const outgoing = groupBy(edgeFrom, jobIds.length);
  return {
    jobIds,
    processorIds: processors.processorIds,
    preemptive: processors.preemptive,
    firstOption,
    optionProcessor,
    optionWcet,
    // Here and for the other times, `|| 0` also turns -0 into 0.
    release: instance.jobs.map(({ release }) => release || 0),
    deadline: instance.jobs.map(({ deadline }) => deadline ?? Infinity),
    edgeFrom,
    edgeTo,
    edgeDelay,
    edgeTransfer,
    incoming,
    outgoing,
    topologicalOrder: topologicalOrder({ jobIds, edgeFrom, edgeTo, incoming, outgoing }),
  };
}

function refuse(code: ErrorCode, instance: Instance, path: Name[], cause: string): never {
  throw new DaglineError(code, `${describePlace(instance, path)}: ${cause}`);
}

function numberJobs(instance: Instance, jobIds: readonly string[]): Map<string, number> {
  const numbers = new Map<string, number>();
  for (let job = 0; job < jobIds.length; job++) {
    if (numbers.set(jobIds[job], job).size > job) continue;
    const cause = `this id is already used by jobs[${jobIds.indexOf(jobIds[job])}].`;
    refuse('DUPLICATE_ID', instance, ['jobs', job], cause);
  }
  return numbers;
}

class ProcessorTable implements Processors {
  readonly processorIds: string[] = [];
  readonly preemptive: boolean[] = [];
  private readonly numbers = new Map<string, number>();

  constructor(instance: Instance) {
    instance.processors?.forEach(({ id, preemptive }, index) => {
      if (this.numberOf(id) !== index) {
        const cause = `the processor ${quote(String(id))} is listed twice.`;
        refuse('DUPLICATE_ID', instance, ['processors', index], cause);
      }
      this.preemptive[index] = preemptive ?? true;
    });
  }

  numberOf(name: Name): number {
    const id = String(name);
    const known = this.numbers.get(id);
    if (known !== undefined) return known;
    this.numbers.set(id, this.processorIds.length);
    this.preemptive.push(true);
    return this.processorIds.push(id) - 1;
  }
}

function indexOptions(instance: Instance, processors: ProcessorTable): Options {
  const firstOption = [0];
  const optionProcessor: number[] = [];
  const optionWcet: number[] = [];
  instance.jobs.forEach(({ wcet, processor, options }, job) => {
    if (options) {
      if (wcet !== undefined || processor !== undefined) {
        const cause = '"options" stands in place of "wcet" and "processor"; give one or the other.';
        refuse('INVALID_INSTANCE', instance, ['jobs', job], cause);
      }
      const listed = new Set<number>();
      options.forEach((option, index) => {
        const number = processors.numberOf(option.processor);
        if (listed.add(number).size === index) {
          const cause = `the processor ${quote(String(option.processor))} is listed twice.`;
          refuse('DUPLICATE_ID', instance, ['jobs', job, 'options', index], cause);
        }
        optionProcessor.push(number);
        optionWcet.push(option.wcet || 0);
      });
    } else if (wcet === undefined) {
      refuse('INVALID_INSTANCE', instance, ['jobs', job], '"wcet" is missing.');
    } else if (processor === undefined) {
      refuse('MISSING_PROCESSOR', instance, ['jobs', job], '"processor" is missing.');
    } else {
      optionProcessor.push(processors.numberOf(processor));
      optionWcet.push(wcet || 0);
    }
    if (optionWcet.length > MAX_OPTIONS) {
      refuse('TOO_LARGE', instance, ['jobs', job], `the jobs exceed ${MAX_OPTIONS} options.`);
    }
    firstOption.push(optionWcet.length);
  });
  return { firstOption, optionProcessor, optionWcet };
}

function indexEdges(instance: Instance, jobNumbers: Map<string, number>): Edges {
  const numberOf = (name: Name, edge: number): number => {
    const job = jobNumbers.get(String(name));
    if (job !== undefined) return job;
    const guess = nearest(String(name), [...jobNumbers.keys()]);
    const advice = guess === undefined ? '' : ` Did you mean ${quote(guess)}?`;
    const cause = `no job has the id ${quote(String(name))}.${advice}`;
    return refuse('UNKNOWN_ID', instance, ['edges', edge], cause);
  };
  const edgeFrom: number[] = [];
  const edgeTo: number[] = [];
  const edgeDelay: number[] = [];
  const edgeTransfer: number[] = [];
  instance.edges?.forEach((edge, index) => {
    const { from, to, delay, transfer } = edgeObject(edge);
    edgeFrom.push(numberOf(from, index));
    edgeTo.push(numberOf(to, index));
    edgeDelay.push(delay || 0);
    edgeTransfer.push(transfer || 0);
  });
  return { edgeFrom, edgeTo, edgeDelay, edgeTransfer };
}
