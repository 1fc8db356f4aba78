import { isLimited, type System } from '../system.js';
import { latenciesOf, type Table } from '../table.js';
import type { Placement } from './place.js';

/** A limit that a table misses. */
export interface Fault {
  /** One job, or those of a chain. */
  readonly jobs: readonly number[];
  /** By how much, as a part of the job's period or of the chain's limit. */
  readonly size: number;
}

export function faultsOf(system: System, { table, homeless }: Placement): Fault[] {
  const faults: Fault[] = [];
  system.period.forEach((period, job) => {
    const size = homeless.has(job)
      ? 1 + system.runCount[job]
      : excessOf(system, table, job) / period;
    if (size > 0) faults.push({ jobs: [job], size });
  });
  for (const { jobs, maxAge, maxReaction } of system.chains.filter(isLimited)) {
    const { age, reaction } = latenciesOf(system, table, jobs);
    const size = Math.max((age - maxAge) / (age + 1), (reaction - maxReaction) / (reaction + 1));
    if (size > 0) faults.push({ jobs, size });
  }
  return faults;
}

/** The most by which a job passes its deadline, its jitter limit or its own next hyperperiod. */
function excessOf(system: System, { start, end, option }: Table, job: number): number {
  const [first, count] = [system.firstRun[job], system.runCount[job]];
  let firstStart = Infinity;
  let lastEnd = 0;
  for (let run = 0; run < count; run++) {
    firstStart = Math.min(firstStart, start[first + run] - run * system.period[job]);
    lastEnd = Math.max(lastEnd, end[first + run] - run * system.period[job]);
  }
  return Math.max(
    lastEnd - system.deadline[job],
    lastEnd - firstStart - system.optionSpan[option[job]],
    end[first + count - 1] - start[first] - system.hyperperiod,
  );
}
