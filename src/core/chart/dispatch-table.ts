import { stringify } from 'csv-stringify/sync';
import { printable } from '../model/text.js';
import type { Scene } from './draw/scene.js';

const COLUMNS = ['processor', 'job', 'start', 'end', 'unit', 'priority', 'order'];

/** One row for each stretch, by start. A job has a priority or a place in an order, never both. */
export function renderDispatchTable({ jobs, lanes, unit = '' }: Scene): string {
  const rows = jobs
    .flatMap((job) => job.pieces.map(({ start, end }) => ({ job, start, end })))
    .sort((a, b) => a.start - b.start || a.job.lane - b.job.lane || a.end - b.end)
    .map(({ job, start, end }) => {
      const { id: processor, preemptive } = lanes[job.lane];
      const ranks = preemptive ? [job.rank, undefined] : [undefined, job.rank];
      return [printable(processor), printable(job.id), start, end, printable(unit), ...ranks];
    });
  // Spreadsheets may split a cell at a semicolon or trim it, which could uncover a formula.
  return stringify([COLUMNS, ...rows], { escape_formulas: true, quoted_match: /;|^\s/ });
}
