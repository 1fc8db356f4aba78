import { type Dag, groupBy, hasPeriods, type PeriodicDag } from './dag.js';
import { DaglineError } from './errors.js';
import { type FindJob, withPeriods } from './index-periods.js';
import { edgeObject, type Instance, type Name } from './instance.js';
import { MAX_OPTIONS } from './limits.js';
import { nearest, quote } from './text.js';
import { topologicalOrder } from './topological-order.js';
import { refuseAt, validateShape } from './validate.js';

/** The parts of a `Dag` that an instance states. */
export type Columns = Omit<Dag, 'incoming' | 'outgoing' | 'topologicalOrder'>;

type Processors = Pick<Dag, 'processorIds' | 'preemptive'>;
type Options = Pick<Dag, 'firstOption' | 'optionProcessor' | 'optionWcet'>;
type Edges = Pick<Dag, 'edgeFrom' | 'edgeTo' | 'edgeDelay' | 'edgeTransfer'>;

/** Validates an instance and numbers its parts. Throws a `DaglineError` on bad input. */
export function indexSystem(instance: unknown): Dag | PeriodicDag {
  validateShape(instance);
  return indexWellShaped(instance);
}

/** `indexSystem` for a `feature` that knows no periods, and must not take one run for the system. */
export function indexInstance(instance: unknown, feature = 'This'): Dag {
  const dag = indexSystem(instance);
  if (hasPeriods(dag)) throw periodsRefused(feature);
  return dag;
}

export function periodsRefused(feature: string): DaglineError {
  const message = `${feature} cannot take a periodic instance: it would hold one run of each job, and not the system.`;
  return new DaglineError('UNSUPPORTED', message);
}

/** `indexSystem` for an instance that has passed `validateShape`. */
export function indexWellShaped(instance: Instance): Dag | PeriodicDag {
  const jobIds = instance.jobs.map(({ id }) => String(id));
  const findJob = jobFinder(instance, numberJobs(instance, jobIds));
  const processors = new ProcessorTable(instance);
  const { processorIds, preemptive } = processors;
  const { firstOption, optionProcessor, optionWcet } = indexOptions(instance, processors);
  const { edgeFrom, edgeTo, edgeDelay, edgeTransfer } = indexEdges(instance, findJob);
  const dag = linkDag({
    jobIds,
    processorIds,
    preemptive,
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
  });
  return withPeriods(instance, dag, findJob);
}

/** Adds what follows from the edges. Throws if they form a cycle. */
export function linkDag(columns: Columns): Dag {
  const { jobIds, edgeFrom, edgeTo } = columns;
  const incoming = groupBy(edgeTo, jobIds.length);
  const outgoing = groupBy(edgeFrom, jobIds.length);
  return {
    jobIds,
    processorIds: columns.processorIds,
    preemptive: columns.preemptive,
    firstOption: columns.firstOption,
    optionProcessor: columns.optionProcessor,
    optionWcet: columns.optionWcet,
    release: columns.release,
    deadline: columns.deadline,
    edgeFrom,
    edgeTo,
    edgeDelay: columns.edgeDelay,
    edgeTransfer: columns.edgeTransfer,
    incoming,
    outgoing,
    topologicalOrder: topologicalOrder({ jobIds, edgeFrom, edgeTo, incoming, outgoing }),
  };
}

function numberJobs(instance: Instance, jobIds: readonly string[]): Map<string, number> {
  const numbers = new Map<string, number>();
  for (let job = 0; job < jobIds.length; job++) {
    if (numbers.set(jobIds[job], job).size > job) continue;
    const cause = `this id is already used by jobs[${jobIds.indexOf(jobIds[job])}].`;
    refuseAt('DUPLICATE_ID', instance, ['jobs', job], cause);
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
        refuseAt('DUPLICATE_ID', instance, ['processors', index], cause);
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
        refuseAt('INVALID_INSTANCE', instance, ['jobs', job], cause);
      }
      const listed = new Set<number>();
      options.forEach((option, index) => {
        const number = processors.numberOf(option.processor);
        if (listed.add(number).size === index) {
          const cause = `the processor ${quote(String(option.processor))} is listed twice.`;
          refuseAt('DUPLICATE_ID', instance, ['jobs', job, 'options', index], cause);
        }
        optionProcessor.push(number);
        optionWcet.push(option.wcet || 0);
      });
    } else if (wcet === undefined) {
      refuseAt('INVALID_INSTANCE', instance, ['jobs', job], '"wcet" is missing.');
    } else if (processor === undefined) {
      refuseAt('MISSING_PROCESSOR', instance, ['jobs', job], '"processor" is missing.');
    } else {
      optionProcessor.push(processors.numberOf(processor));
      optionWcet.push(wcet || 0);
    }
    if (optionWcet.length > MAX_OPTIONS) {
      refuseAt('TOO_LARGE', instance, ['jobs', job], `the jobs exceed ${MAX_OPTIONS} options.`);
    }
    firstOption.push(optionWcet.length);
  });
  return { firstOption, optionProcessor, optionWcet };
}

function jobFinder(instance: Instance, jobNumbers: Map<string, number>): FindJob {
  return (name, list, index) => {
    const job = jobNumbers.get(String(name));
    if (job !== undefined) return job;
    const guess = nearest(String(name), [...jobNumbers.keys()]);
    const advice = guess === undefined ? '' : ` Did you mean ${quote(guess)}?`;
    const cause = `no job has the id ${quote(String(name))}.${advice}`;
    return refuseAt('UNKNOWN_ID', instance, [list, index], cause);
  };
}

function indexEdges(instance: Instance, numberOf: FindJob): Edges {
  const edgeFrom: number[] = [];
  const edgeTo: number[] = [];
  const edgeDelay: number[] = [];
  const edgeTransfer: number[] = [];
  instance.edges?.forEach((edge, index) => {
    const { from, to, delay, transfer } = edgeObject(edge);
    edgeFrom.push(numberOf(from, 'edges', index));
    edgeTo.push(numberOf(to, 'edges', index));
    edgeDelay.push(delay || 0);
    edgeTransfer.push(transfer || 0);
  });
  return { edgeFrom, edgeTo, edgeDelay, edgeTransfer };
}
