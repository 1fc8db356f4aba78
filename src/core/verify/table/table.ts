import type { PeriodicDag } from '../../model/dag.js';
import type { Stretch } from '../../model/result.js';
import { quote } from '../../model/text.js';
import type { Violation } from '../schedule.js';
import { type Clock, clockFor, type Time } from './clock.js';

export type Report = (kind: Violation['kind'], jobs: string[], message: string) => void;

/** The stretches of one run, summed up. It reads at `start` and writes at `end`. */
export interface Run {
  start: Time;
  end: Time;
  work: Time;
}

/** One stretch, in the clock's units. */
export interface Slot {
  readonly stretch: Stretch;
  readonly start: Time;
  readonly end: Time;
}

/** A schedule sorted into the runs of an instance. */
export interface Table {
  readonly dag: PeriodicDag;
  readonly clock: Clock;
  readonly hyperperiod: Time;
  /** For each job its runs in one hyperperiod, or nothing if one is missing. */
  readonly runs: readonly (readonly Run[] | undefined)[];
  /** Where each job runs. */
  readonly processors: readonly (string | undefined)[];
  readonly slots: readonly Slot[];
}

export function nameRun(id: string, run: number | undefined): string {
  return `${quote(id)} (run ${run})`;
}

/** `otherTimes` are those beyond the instance's and the schedule's that the clock must know. */
export function readTable(
  dag: PeriodicDag,
  schedule: readonly Stretch[],
  otherTimes: readonly number[],
  report: Report,
): Table {
  const clock = clockOf(dag, schedule, otherTimes);
  const jobNumbers = new Map(dag.jobIds.map((id, job) => [id, job]));
  const runs = dag.runCount.map((count) => new Array<Run | undefined>(count).fill(undefined));
  const processors = dag.jobIds.map((): string | undefined => undefined);
  const slots: Slot[] = [];
  for (const stretch of schedule) {
    const { job: id, run = NaN, processor } = stretch;
    const job = jobNumbers.get(id);
    if (job === undefined) {
      report('unknown-job', [id], `The instance has no job ${quote(id)}.`);
    } else if (!Number.isInteger(run) || run < 0 || run >= dag.runCount[job]) {
      const has = `A stretch of ${quote(id)} has ${stretch.run === undefined ? 'no "run"' : `the run ${run}`}`;
      report('run', [id], `${has}, but the table holds its runs 0 to ${dag.runCount[job] - 1}.`);
    } else {
      const first = (processors[job] ??= processor);
      if (first !== processor) {
        const message = `${quote(id)} runs on both ${quote(first)} and ${quote(processor)}.`;
        report('processor', [id], message);
      }
      const slot = { stretch, start: clock.of(stretch.start), end: clock.of(stretch.end) };
      slots.push(slot);
      runs[job][run] = withSlot(runs[job][run], slot, clock, report);
    }
  }
  const complete = runs.map((ofJob, job) => {
    if (ofJob.every((run) => run !== undefined)) return ofJob;
    const id = dag.jobIds[job];
    report('wcet', [id], `${nameRun(id, ofJob.indexOf(undefined))} never runs.`);
    return undefined;
  });
  return { dag, clock, hyperperiod: clock.of(dag.hyperperiod), runs: complete, processors, slots };
}

function withSlot(run: Run | undefined, slot: Slot, clock: Clock, report: Report): Run {
  const { stretch, start, end } = slot;
  const work = clock.subtract(end, start);
  if (end < start) {
    const message = `${nameRun(stretch.job, stretch.run)} runs from ${stretch.start} back to ${stretch.end}.`;
    report('interval', [stretch.job], message);
  }
  if (!run) return { start, end, work };
  if (start === end || run.start === run.end) {
    const message = `${nameRun(stretch.job, stretch.run)} has a stretch without length beside another.`;
    report('interval', [stretch.job], message);
  }
  return {
    start: start < run.start ? start : run.start,
    end: end > run.end ? end : run.end,
    work: clock.add(run.work, work),
  };
}

function clockOf(
  dag: PeriodicDag,
  schedule: readonly Stretch[],
  otherTimes: readonly number[],
): Clock {
  const longestChain = dag.chains.reduce((most, { jobs }) => Math.max(most, jobs.length), 0);
  // Each job of a chain adds at most two hyperperiods to a latency: it waits, and it runs.
  const terms = 2 * longestChain + 8;
  return clockFor(
    [
      [dag.hyperperiod],
      dag.period,
      dag.optionWcet,
      dag.release,
      dag.deadline,
      dag.maxJitter,
      dag.edgeDelay,
      dag.edgeTransfer,
      dag.chains.flatMap(({ maxAge, maxReaction }) => [maxAge, maxReaction]),
      schedule.map(({ start }) => start),
      schedule.map(({ end }) => end),
      otherTimes,
    ],
    terms,
  );
}
