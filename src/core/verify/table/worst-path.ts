import type { IndexedChain } from '../../model/dag.js';
import type { Latency } from '../../model/result.js';
import {
  earliestRead,
  latestWrite,
  type Occurrence,
  runAfter,
  type Stage,
  worstAge,
  worstReaction,
} from './latencies.js';
import type { Table } from './table.js';

/** A run on a path, at its time in the endlessly repeated table. */
export interface PathStep {
  readonly job: number;
  readonly run: number;
  /** The hyperperiod that it starts in, counted from 0. */
  readonly lap: number;
  readonly start: number;
  readonly end: number;
}

/** The runs by which a chain has its worst latency. */
export interface WorstPath {
  readonly latency: number;
  /** The read that the latency counts from, within the first hyperperiod. */
  readonly from: number;
  /** One for each job of the chain. For the reaction, they follow the run that read at `from`. */
  readonly steps: readonly PathStep[];
}

/** The table must have passed `checkTable`. */
export function worstPath(table: Table, chain: IndexedChain, latency: Latency): WorstPath {
  const { clock } = table;
  const stages = chain.jobs.map((job) => table.runs[job]!);
  const worst = (latency === 'age' ? worstAge : worstReaction)(table, stages);
  const path = (latency === 'age' ? walkBack : walkForward)(table, stages, worst.run);
  const last = path[path.length - 1];
  const end = clock.add(stages[stages.length - 1][last.run].end, last.shift);
  const from = clock.subtract(end, worst.latency);
  const laps = clock.floorTo(from, table.hyperperiod);
  const steps = path.map(({ run, shift }, at) => {
    const move = clock.subtract(shift, laps);
    const { start, end } = stages[at][run];
    return {
      job: chain.jobs[at],
      run,
      lap: Math.round(
        clock.show(clock.floorTo(clock.add(start, move), table.hyperperiod)) /
          table.dag.hyperperiod,
      ),
      start: clock.show(clock.add(start, move)),
      end: clock.show(clock.add(end, move)),
    };
  });
  return {
    latency: clock.show(worst.latency),
    from: clock.show(clock.subtract(from, laps)),
    steps,
  };
}

function walkBack(table: Table, stages: readonly Stage[], lastRun: number): Occurrence[] {
  const path: Occurrence[] = [{ run: lastRun, shift: table.clock.of(0) }];
  for (let at = stages.length - 1; at > 0; at--) {
    const { run, shift } = path[path.length - 1];
    path.push(latestWrite(table, stages[at - 1], table.clock.add(stages[at][run].start, shift)));
  }
  return path.reverse();
}

function walkForward(table: Table, stages: readonly Stage[], missingRun: number): Occurrence[] {
  const path = [runAfter(table, stages[0], missingRun)];
  for (let at = 0; at + 1 < stages.length; at++) {
    const { run, shift } = path[at];
    path.push(earliestRead(table, stages[at + 1], table.clock.add(stages[at][run].end, shift)));
  }
  return path;
}
