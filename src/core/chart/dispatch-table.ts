import { stringify } from 'csv-stringify/sync';
import { printable } from '../model/text.js';
import { lapOf } from './draw/runs.js';
import type { Scene } from './draw/scene.js';

const COLUMNS = ['processor', 'job', 'start', 'end', 'unit'];
const FOR_A_SCHEDULE = ['priority', 'order'];
const FOR_A_TABLE = ['run', 'lap', 'hyperperiod'];

/** One row for each stretch, by start. A job has a priority or a place in an order, never both. */
export function renderDispatchTable({ jobs, lanes, table, loads, unit = '' }: Scene): string {
  const rows = jobs
    .flatMap((job) => job.pieces.map((piece) => ({ job, piece })))
    .sort(
      (a, b) =>
        a.piece.start - b.piece.start || a.job.lane - b.job.lane || a.piece.end - b.piece.end,
    )
    .map(({ job, piece }) => {
      const { id: processor, preemptive } = lanes[job.lane];
      const ranks = preemptive ? [job.rank, undefined] : [undefined, job.rank];
      const rest = table ? [job.run?.index, lapOf(job, piece), table.hyperperiod] : ranks;
      return [
        printable(processor),
        printable(job.id),
        piece.start,
        piece.end,
        printable(unit),
        ...rest,
      ];
    });
  const header = [...COLUMNS, ...(table || loads ? FOR_A_TABLE : FOR_A_SCHEDULE)];
  // Spreadsheets may split a cell at a semicolon or trim it, which could uncover a formula.
  return stringify([header, ...rows], { escape_formulas: true, quoted_match: /;|^\s/ });
}
