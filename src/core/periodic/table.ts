import type { Latency } from '../model/result.js';
import { type System, totalRuns } from './system.js';

/** The runs of one hyperperiod, in ticks. */
export class Table {
  /** When each run reads, and when it writes. */
  readonly start: Float64Array;
  readonly end: Float64Array;
  /** A run, a start and an end in turn. A run's stretches come in the order of time. */
  readonly stretches: number[] = [];

  /** `option` holds each job's. */
  constructor(
    system: System,
    readonly option: readonly number[],
  ) {
    this.start = new Float64Array(totalRuns(system)).fill(Infinity);
    this.end = new Float64Array(totalRuns(system));
  }

  add(run: number, start: number, end: number): void {
    const { stretches } = this;
    const { length } = stretches;
    if (stretches[length - 3] === run && stretches[length - 1] === start)
      stretches[length - 1] = end;
    else stretches.push(run, start, end);
    this.start[run] = Math.min(this.start[run], start);
    this.end[run] = end;
  }

  /** The same table for a system whose ticks are each split into so many parts. */
  refined(system: System, parts: number): Table {
    const { stretches } = this;
    const table = new Table(system, this.option);
    for (let at = 0; at < stretches.length; at += 3) {
      table.add(stretches[at], stretches[at + 1] * parts, stretches[at + 2] * parts);
    }
    return table;
  }
}

/** For each job of a chain and each of its runs: when the first job read the data that it uses. */
export function originsOf(system: System, table: Table, jobs: readonly number[]): Float64Array[] {
  const { firstRun, hyperperiod } = system;
  const runsOf = (times: Float64Array, job: number): Float64Array =>
    times.subarray(firstRun[job], firstRun[job + 1]);
  const origins = [runsOf(table.start, jobs[0])];
  for (let place = 1; place < jobs.length; place++) {
    const writes = runsOf(table.end, jobs[place - 1]);
    const written = origins[place - 1];
    origins.push(
      runsOf(table.start, jobs[place]).map((read) => {
        const shift = Math.floor((read - writes[0]) / hyperperiod) * hyperperiod;
        return written[lastUpTo(writes, read - shift)] + shift;
      }),
    );
  }
  return origins;
}

export function latenciesOf(
  system: System,
  table: Table,
  jobs: readonly number[],
): Record<Latency, number> {
  const origins = originsOf(system, table, jobs)[jobs.length - 1];
  const first = system.firstRun[jobs[jobs.length - 1]];
  let age = 0;
  let reaction = 0;
  origins.forEach((origin, run) => {
    const nextEnd =
      run + 1 < origins.length ? table.end[first + run + 1] : table.end[first] + system.hyperperiod;
    age = Math.max(age, table.end[first + run] - origin);
    reaction = Math.max(reaction, nextEnd - origin);
  });
  return { age, reaction };
}

/** The index of the last of the rising `times` that is at most `time`, or 0. */
export function lastUpTo(times: ArrayLike<number>, time: number): number {
  let low = 0;
  let high = times.length - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (times[middle] <= time) low = middle;
    else high = middle - 1;
  }
  return low;
}
