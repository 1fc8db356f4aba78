import { Heap } from '../../support/heap.js';
import { optionsOf } from '../system.js';
import { Table } from '../table.js';
import { ALWAYS, type Term } from './builder.js';
import type { Windows } from './windows.js';

/** A run's work, and the window that it has for it. */
interface Demand {
  readonly run: number;
  readonly from: number;
  readonly to: number;
  readonly work: number;
}

/** EDF repeats from the second hyperperiod after the last first release (Leung and Merrill 1980). */
const STEADY_CYCLE = 2;

/** The table in a solution of the network. Each run stays inside its window, so no limit suffers. */
export function decode(windows: Windows, values: Float64Array): Table {
  const { system, uses } = windows;
  const valueOf = ([side, offset]: Term): number => values[side / 2] + offset;
  const isUsed = (option: number): boolean =>
    uses[option] === ALWAYS || values[uses[option] / 2] === 1;
  const table = new Table(
    system,
    system.jobIds.map((_, job) => optionsOf(system, job).find(isUsed)!),
  );
  const demands = system.processorIds.map((): Demand[] => []);
  table.option.forEach((option, job) => {
    const [processor, work] = [system.optionProcessor[option], system.optionWcet[option]];
    for (let index = 0; index < system.runCount[job]; index++) {
      const run = system.firstRun[job] + index;
      const [from, to] = [valueOf(windows.start(job, index)), valueOf(windows.finish(job, index))];
      if (work > 0 && system.preemptive[processor])
        demands[processor].push({ run, from, to, work });
      else table.add(run, from, from + work);
    }
  });
  for (const own of demands) addByDeadline(table, own, system.hyperperiod);
  return table;
}

/** Runs EDF on the repeated windows, and keeps the copies that are released in its steady state. */
function addByDeadline(table: Table, demands: Demand[], hyperperiod: number): void {
  const { length } = demands.sort((a, b) => (a.from % hyperperiod) - (b.from % hyperperiod));
  if (length === 0) return;
  const cycleOf = (copy: number): number => Math.floor(copy / length);
  const releaseOf = (copy: number): number =>
    (demands[copy % length].from % hyperperiod) + cycleOf(copy) * hyperperiod;
  // What is released in one hyperperiod is done by the end of the next.
  const copies = (STEADY_CYCLE + 2) * length;
  const due = Float64Array.from({ length: copies }, (_, copy) => {
    const { from, to } = demands[copy % length];
    return releaseOf(copy) + to - from;
  });
  const left = due.map((_, copy) => demands[copy % length].work);
  const ready = new Heap<number>((a, b) => due[a] - due[b] || a - b);
  let now = 0;
  for (let next = 0; next <= copies; next++) {
    const until = next < copies ? releaseOf(next) : Infinity;
    for (let copy; now < until && (copy = ready.peek()) !== undefined;) {
      const end = Math.min(until, now + left[copy]);
      if (cycleOf(copy) === STEADY_CYCLE) {
        const { run, from } = demands[copy % length];
        table.add(run, now + from - releaseOf(copy), end + from - releaseOf(copy));
      }
      left[copy] -= end - now;
      if (left[copy] === 0) ready.pop();
      now = end;
    }
    now = until;
    if (next < copies) ready.push(next);
  }
}
