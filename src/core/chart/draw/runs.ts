import { laneTint, PERIOD_TINTS } from './palette.js';
import type { Piece, Scene, SceneJob } from './scene.js';

/** Takes the error of doubles off a sum of a table's times, which have at most 15 digits. */
export function tidy(sum: number): number {
  return Number.isInteger(sum) ? sum : Number(sum.toPrecision(15));
}

export function nameOf({ id, run }: SceneJob): string {
  return run ? `${id} #${run.index}` : id;
}

/** In a table the colour tells the period, and elsewhere it repeats the lane. */
export function tintOf({ lane, run }: SceneJob): string {
  return run ? periodTint(run.rate) : laneTint(lane);
}

export function periodTint(rate: number): string {
  return PERIOD_TINTS[rate % PERIOD_TINTS.length];
}

/** By how many hyperperiods a piece is drawn earlier than the table says. */
export function lapOf(job: SceneJob, piece: Piece): number {
  return (job.run?.lap ?? 0) + Number(piece.start < job.start);
}

/** A run in one piece of time again, `lap` hyperperiods on. By default that is its own time. */
export function unwrapped({ table }: Scene, job: SceneJob, lap = job.run?.lap): SceneJob {
  if (!table || !job.run || lap === undefined) return job;
  const pieces: Piece[] = [];
  for (const piece of job.pieces) {
    const shift = (lap + lapOf(job, piece) - job.run.lap) * table.hyperperiod;
    const [start, end] = [tidy(piece.start + shift), tidy(piece.end + shift)];
    const cut = pieces.at(-1)?.end === start ? pieces.pop() : undefined;
    pieces.push({
      start: cut?.start ?? start,
      end,
      length: tidy((cut?.length ?? 0) + piece.length),
    });
  }
  const [start, end] = [pieces[0].start, pieces[pieces.length - 1].end];
  return { ...job, start, end, pieces, run: { ...job.run, lap: 0 } };
}

/** A release or a deadline of run 0, moved on to this run. */
export function forRun({ table }: Scene, { run }: SceneJob, time: number): number {
  return table && run ? tidy(time + run.index * table.periods[run.rate]) : time;
}
