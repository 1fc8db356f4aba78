import type { Stretch } from '../model/result.js';
import { clockFor } from '../verify/table/clock.js';

/** A stretch of a table, at its place within the hyperperiod. */
export interface FoldedStretch extends Stretch {
  /** Exact, which `end - start` is not. */
  readonly length: number;
  /** By how many hyperperiods it was moved back. */
  readonly lap: number;
}

/**
 * A valid table as one hyperperiod shows it, in the order of the original starts. Stretches of one
 * run that touch are joined, and one that passes the end is cut there and goes on at 0.
 */
export function foldTable(schedule: readonly Stretch[], hyperperiod: number): FoldedStretch[] {
  const stretches = joinTouching(schedule);
  const times = [stretches.map(({ start }) => start), stretches.map(({ end }) => end)];
  const clock = clockFor([[hyperperiod], ...times], 4);
  const whole = clock.of(hyperperiod);
  const folded: FoldedStretch[] = [];
  for (const { job, processor, run, start, end } of stretches) {
    const last = clock.of(end);
    let from = clock.of(start);
    do {
      const shift = clock.floorTo(from, whole);
      const edge = clock.add(shift, whole);
      const to = last < edge ? last : edge;
      folded.push({
        job,
        processor,
        run,
        start: clock.show(clock.subtract(from, shift)),
        end: clock.show(clock.subtract(to, shift)),
        length: clock.show(clock.subtract(to, from)),
        lap: Math.round(clock.show(shift) / hyperperiod),
      });
      from = to;
    } while (from < last);
  }
  return folded;
}

function joinTouching(schedule: readonly Stretch[]): Stretch[] {
  const joined: Stretch[] = [];
  const latest = new Map<string, number>();
  for (const stretch of schedule.toSorted((a, b) => a.start - b.start)) {
    const at = latest.get(stretch.job);
    if (at !== undefined && joined[at].run === stretch.run && joined[at].end === stretch.start) {
      joined[at] = { ...joined[at], end: stretch.end };
    } else {
      latest.set(stretch.job, joined.push(stretch) - 1);
    }
  }
  return joined;
}
