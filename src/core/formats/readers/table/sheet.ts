import { listSome, quote } from '../../../model/text.js';
import { refuseMany } from '../../input/limits.js';
import type { Source } from '../../input/source.js';
import { PLACEHOLDER } from '../../meaning/attributes.js';
import { Glossary, GRAPH_NAMES, isTime } from '../../meaning/vocabulary.js';
import type { AttributeRole } from '../../options.js';
import { forEachRow, type Row } from '../../syntax/table.js';
import { parseNumber } from '../../values/numbers.js';
import { unitOf } from '../../values/times.js';
import { columnsOf, type Header, isList } from './header.js';

const MAX_NAMED_COLUMNS = 1000;
const COMMENT = /^(?:#|\/\/)/;

export interface Sheet {
  readonly header: Header;
  /** One for each job. */
  readonly rows: readonly Row[];
  /** Titles above the header, and comments. */
  readonly notes: readonly Row[];
}

/** Tells the rows of jobs from whatever else people put in a sheet. */
export function readSheet(text: string, header: Header | undefined, source: Source): Sheet {
  if (!header) {
    const cause =
      'found no header such as "job, wcet, processor, predecessors". ' +
      'For other names, use --attribute id=NAME, --attribute wcet=NAME and so on.';
    throw source.error('UNKNOWN_FORMAT', undefined, cause);
  }
  refuseBadHeader(header, source);
  const notes: Row[] = [];
  const rows: Row[] = [];
  let stray: Row | undefined;
  let units: (string | undefined)[] = [];
  forEachRow(text, header.delimiter, source, (row) => {
    if (row.line === header.line) return;
    if (row.line < header.line || isComment(row)) notes.push(row);
    else if (hasOnlyUnreadCells(row, header)) stray ??= row;
    else if (rows.length === 0 && isUnitRow(row, header)) units = row.cells.map(unitIn);
    else refuseMany('jobs', rows.push(row), row.line, source);
  });
  if (stray)
    source.drop(stray.line, 'this row names no job, so it and any like it are passed over.');
  if (rows.length > 0 && isTotal(rows.at(-1)!, rows.slice(0, -1), header)) {
    source.warn(rows.pop()!.line, 'this row is taken for a total, not a job.');
  }
  for (const row of rows) refuseSpill(row, header, source);
  warnOfSplitNumber(rows, header, source);
  warnOfClosingSum(rows, header, source);
  refuseLateDeadline(rows, header, source);
  warnOfCommentedJob(rows, source);
  const cells = header.cells.map((name, column) =>
    units[column] && !header.meanings[column]?.unit
      ? `${name.replace(/[([].*/s, '')} (${units[column]})`
      : name,
  );
  return { header: { ...header, cells }, rows, notes };
}

function refuseBadHeader(header: Header, source: Source): void {
  if (header.cells.filter(Boolean).length > MAX_NAMED_COLUMNS) {
    const cause = `the named columns exceed the limit of ${MAX_NAMED_COLUMNS}.`;
    throw source.error('TOO_LARGE', header.line, cause);
  }
  for (const role of ['id', 'predecessors', 'successors'] as const) {
    const chosen = source.options.attributes?.[role];
    if (columnsOf(header, role).length > 0 || !(chosen || role === 'id')) continue;
    const cause = chosen
      ? `${quote(chosen)} was chosen for the ${role}, but no column has that name.`
      : `none of the columns ${listSome(header.cells.map(quote))} names the jobs. Choose one with --attribute id=NAME.`;
    throw source.error(chosen ? 'INVALID_OPTION' : 'INVALID_INSTANCE', header.line, cause);
  }
  const names = columnsOf(header, 'id', 'wcet', 'processor', 'release', 'deadline', 'period').map(
    (column) => header.cells[column],
  );
  const repeated = names.find((name, index) => names.indexOf(name) < index);
  if (repeated === undefined) return;
  throw source.error('SYNTAX', header.line, `two columns are named ${quote(repeated)}. Keep one.`);
}

function unitIn(cell: string): string | undefined {
  return unitOf(cell.replace(/^[([]|[)\]]$/g, ''));
}

function isUnitRow({ cells }: Row, header: Header): boolean {
  return cells.every(
    (cell, column) => !header.meanings[column] || /^-*$/.test(cell) || unitIn(cell),
  );
}

function isComment({ cells }: Row): boolean {
  return COMMENT.test(cells[0]) && !cells.slice(1).some(Boolean);
}

/** `#3` may be a job's id or a job that is commented out, unless all ids look so. */
function warnOfCommentedJob(rows: readonly Row[], source: Source): void {
  const marked = rows.filter(({ cells }) => COMMENT.test(cells[0]));
  if (marked.length === 0 || marked.length === rows.length) return;
  const [{ cells, line }] = marked;
  source.warn(line, `the row of ${quote(cells[0])} is read as a job. Delete it to leave it out.`);
}

/** Under the header, `Deadline,15` would be a job that `--processors` finds a place for. */
function refuseLateDeadline(rows: readonly Row[], header: Header, source: Source): void {
  const glossary = new Glossary(GRAPH_NAMES);
  const placing = columnsOf(header, 'processor', 'predecessors', 'successors');
  for (const { cells, line } of rows) {
    const key = cells.find(Boolean)!;
    if (!/deadline/i.test(key) || !glossary.meaningOf(key)) continue;
    if (placing.some((column) => cells[column])) continue;
    const cause = `${quote(key)} would be read as a job. Move this row above the header, or rename the job.`;
    throw source.error('INVALID_INSTANCE', line, cause);
  }
}

function hasOnlyUnreadCells({ cells }: Row, header: Header): boolean {
  return cells.every((cell, column) => !cell || !header.meanings[column]);
}

/** A job may be called "total" too, but then it has a processor and a WCET of its own. */
function isTotal({ cells }: Row, above: readonly Row[], header: Header): boolean {
  if (!/^(?:grand )?totals?:?$/i.test(cells.find(Boolean)!)) return false;
  const lacks = (...roles: AttributeRole[]): boolean =>
    columnsOf(header, ...roles).every((column) => !cells[column]);
  if (!lacks('predecessors', 'successors')) return false;
  if (lacks('processor')) return true;
  const [column] = columnsOf(header, 'wcet');
  const wcetIn = (row: readonly string[]): number => {
    const number = parseNumber(row[column] ?? '');
    return Number(number?.point ?? number?.comma);
  };
  const sum = above.reduce((total, row) => total + wcetIn(row.cells), 0);
  return above.length > 1 && Math.abs(sum - wcetIn(cells)) < 1e-9 * sum;
}

/** A list or a decimal comma without quotes spills into the next cell. */
function refuseSpill({ cells, line }: Row, header: Header, source: Source): void {
  const maySpill = (column: number): boolean => {
    const role = header.meanings[column]?.role;
    const isSplitNumber =
      header.delimiter === ',' && /^\d+,\d+$/.test(`${cells[column]},${cells[column + 1]}`);
    return isList(role) || (isTime(role) && isSplitNumber);
  };
  const spilt = cells.find(
    (cell, column) =>
      cell && !header.cells[column] && (column >= header.cells.length || maySpill(column - 1)),
  );
  if (spilt === undefined) return;
  const cause = `the cell ${quote(spilt)} has no header. Put quotes around a cell that holds ${quote(header.delimiter)}.`;
  throw source.error('SYNTAX', line, cause);
}

/** `1,5` before an extra column shows where the row is too long or the column is not all numbers. */
function warnOfSplitNumber(rows: readonly Row[], header: Header, source: Source): void {
  if (header.delimiter !== ',') return;
  for (const column of columnsOf(header, 'wcet', 'release', 'deadline', 'period')) {
    const next = column + 1;
    if (!header.cells[next] || header.meanings[next]) continue;
    const isNumeric = rows.every(({ cells }) => parseNumber(cells[next] ?? ''));
    const joined = ({ cells }: Row): string => `${cells[column]},${cells[next]}`;
    const split = rows.find(
      (row) =>
        /^\d+,\d+$/.test(joined(row)) && (!isNumeric || row.cells.length > header.cells.length),
    );
    if (!split) continue;
    const cause = `${quote(joined(split))} is read as two cells, the second under ${quote(header.cells[next])}. If it is one number, write it with a decimal point.`;
    source.warn(split.line, cause);
  }
}

/** `sum` is a likely name for a real job, so the row stays. */
function warnOfClosingSum(rows: readonly Row[], header: Header, source: Source): void {
  if (rows.length < 2) return;
  const { cells, line } = rows.at(-1)!;
  const name = cells.find(Boolean)!;
  if (!/^(?:(?:grand |sub-?)?totals?|sums?|summe|gesamt|overall|[Σ∑])(?:$|[\s:(])/i.test(name))
    return;
  const placing = columnsOf(header, 'processor', 'predecessors', 'successors');
  if (placing.some((column) => !PLACEHOLDER.test(cells[column] || '-'))) return;
  source.warn(line, `the row of ${quote(name)} is read as a job. If it is a total, delete it.`);
}
