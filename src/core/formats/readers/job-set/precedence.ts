import type { Edge } from '../../../model/instance.js';
import { refuseMany } from '../../input/limits.js';
import type { Source } from '../../input/source.js';
import { isDescriptive } from '../../meaning/descriptive.js';
import { Unread } from '../../meaning/unread.js';
import { DELIMITERS, forEachRow, previewRows, type Row } from '../../syntax/table.js';
import { fold } from '../../values/names.js';
import { Times } from '../../values/times.js';
import { jobName, readSuccessor } from './link.js';

/** The folded names of the columns, in the order that the tool demands. */
const COLUMNS = [
  /^(?:pred|predecessor|from)t(?:ask)?id$/,
  /^(?:pred|predecessor|from)j(?:ob)?id$/,
  /^(?:succ|successor|to)t(?:ask)?id$/,
  /^(?:succ|successor|to)j(?:ob)?id$/,
  /^(?:delay|sus)min$/,
  /^(?:delay|sus)max$/,
  /^type$/,
];

/** A precedence table of the schedule-abstraction tool. */
export function parsePrecedence(text: string, source: Source): Edge[] {
  const delimiter = DELIMITERS.find((mark) =>
    previewRows(text, mark, source).some(({ cells }) => cells.length >= 4),
  );
  if (!delimiter) {
    const cause = "expected rows of the predecessor's task and job, then the successor's.";
    throw source.error('SYNTAX', undefined, cause);
  }
  const times = new Times(source, delimiter === ';' ? 'unknown' : 'program');
  const edges: Edge[] = [];
  let order: number[] | undefined;
  forEachRow(text, delimiter, source, (row) => {
    const { line } = row;
    if (row.cells[0].startsWith('#')) return;
    if (edges.length === 0 && !row.cells.some((cell) => /^\d/.test(cell))) {
      order ??= orderOfColumns(row, source);
      return;
    }
    const cells = order?.map((column) => row.cells[column] ?? '') ?? row.cells;
    const from = jobName(cells[0], cells[1], line, source);
    const { to, delay: stated } = readSuccessor(cells.slice(2), line, source);
    const delay = stated === undefined ? 0 : times.read(stated, { key: 'delay' }, line);
    if (times.unit !== undefined || source.file.hasLostDigits) {
      const cause = 'expected a delay of at most 15 digits, without a unit.';
      throw source.error('INVALID_INSTANCE', line, cause);
    }
    refuseMany('edges', edges.push(delay ? { from, to, delay } : [from, to]), line, source);
  });
  if (edges.length === 0) source.warn(undefined, 'the table lists no edges.');
  return edges;
}

/** Nothing unless the header names both ends. The order of the columns then counts, as in the tool. */
function orderOfColumns({ cells, line }: Row, source: Source): number[] | undefined {
  const order = COLUMNS.map((name) => cells.findIndex((cell) => name.test(fold(cell))));
  if (order.slice(0, 4).includes(-1)) return undefined;
  const unread = new Unread(source);
  cells.forEach((name, column) => {
    if (!order.includes(column) && name && !isDescriptive(name)) unread.note('edges', name, line);
  });
  unread.report(false);
  // The optional columns often come without names.
  const unnamed = (column: number): number => (cells[column] ? -1 : column);
  return order.map((column, usual) => (column < 0 ? unnamed(usual) : column));
}
