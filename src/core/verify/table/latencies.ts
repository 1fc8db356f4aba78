import type { Time } from './clock.js';
import type { Run, Table } from './table.js';

/** The runs of one job of a chain. They must all be there, and in order. */
export type Stage = readonly Run[];

/** A run in the endlessly repeated table: `shift` is a whole number of hyperperiods. */
export interface Occurrence {
  readonly run: number;
  readonly shift: Time;
}

/** A chain's latency, and a run that has it: of several, the one whose path is least apt to wrap. */
export interface Worst {
  readonly latency: Time;
  readonly run: number;
}

/** The last run of `stage` that has written by `time`. */
export function latestWrite({ clock, hyperperiod }: Table, stage: Stage, time: Time): Occurrence {
  const shift = clock.floorTo(clock.subtract(time, stage[0].end), hyperperiod);
  const local = clock.subtract(time, shift);
  return { run: countWhile(stage, ({ end }) => end <= local) - 1, shift };
}

/** The first run of `stage` that reads at `time` or later. */
export function earliestRead({ clock, hyperperiod }: Table, stage: Stage, time: Time): Occurrence {
  const back = clock.floorTo(clock.subtract(stage[stage.length - 1].start, time), hyperperiod);
  const local = clock.add(time, back);
  return {
    run: countWhile(stage, ({ start }) => start < local),
    shift: clock.subtract(time, local),
  };
}

export function runAfter({ clock, hyperperiod }: Table, stage: Stage, run: number): Occurrence {
  if (run + 1 < stage.length) return { run: run + 1, shift: clock.of(0) };
  return { run: 0, shift: hyperperiod };
}

/** The greatest age, and the run of the last job that ends with it. */
export function worstAge(table: Table, stages: readonly Stage[]): Worst {
  const { clock } = table;
  // For each run of the stage reached: when the first job read the data that it works on.
  let origins = stages[0].map(({ start }) => start);
  for (let at = 1; at < stages.length; at++) {
    origins = stages[at].map(({ start }) => {
      const { run, shift } = latestWrite(table, stages[at - 1], start);
      return clock.add(origins[run], shift);
    });
  }
  const ages = stages[stages.length - 1].map(({ end }, run) => clock.subtract(end, origins[run]));
  const latency = greatest(ages);
  return { latency, run: ages.lastIndexOf(latency) };
}

/** The greatest reaction, and the run of the first job that just misses the event. */
export function worstReaction(table: Table, stages: readonly Stage[]): Worst {
  const { clock } = table;
  // For each run of the stage reached: when the last job first writes what follows from it.
  let arrivals = stages[stages.length - 1].map(({ end }) => end);
  const arrivalOf = ({ run, shift }: Occurrence): Time => clock.add(arrivals[run], shift);
  for (let at = stages.length - 2; at >= 0; at--) {
    arrivals = stages[at].map(({ end }) => arrivalOf(earliestRead(table, stages[at + 1], end)));
  }
  const [first] = stages;
  const reactions = first.map(({ start }, run) =>
    clock.subtract(arrivalOf(runAfter(table, first, run)), start),
  );
  const latency = greatest(reactions);
  return { latency, run: reactions.indexOf(latency) };
}

function greatest(times: readonly Time[]): Time {
  return times.reduce((most, time) => (time > most ? time : most));
}

/** How many runs pass a test that only a leading part of them passes. */
function countWhile(stage: Stage, passes: (run: Run) => boolean): number {
  let low = 0;
  let high = stage.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (passes(stage[middle])) low = middle + 1;
    else high = middle;
  }
  return low;
}
