import { quote } from '../../../model/text.js';
import { refuseMany } from '../../input/limits.js';
import type { Source } from '../../input/source.js';
import type { Described } from '../../meaning/attributes.js';
import { isDescriptive } from '../../meaning/descriptive.js';
import type { Draft } from '../../meaning/draft.js';
import { type GraphEdge, type GraphNode, interpretGraph } from '../../meaning/graph.js';
import { isIgnored, Unread } from '../../meaning/unread.js';
import { COLUMN_NAMES, Glossary, GRAPH_NAMES } from '../../meaning/vocabulary.js';
import { type Fields, setField } from '../../syntax/document.js';
import type { Row } from '../../syntax/table.js';
import { asArgument, fold } from '../../values/names.js';
import { marksShownBy, parseNumber } from '../../values/numbers.js';
import type { Notation } from '../../values/times.js';
import { load } from '../index.js';
import {
  namesJob,
  readLink,
  refuseAmbiguousLag,
  refuseAmbiguousList,
  splitJobList,
} from './job-list.js';
import { readSheet } from './sheet.js';
import { columnsOf, findHeader, type Header, isJobSet, isList } from './header.js';

const NO_ATTRIBUTES: Fields = {};

/** CSV and TSV: a job a row, with a column that lists its predecessors. */
export function readTable(text: string, source: Source): Draft {
  const found = findHeader(text, source);
  if (found && isJobSet(found)) return load.jobSet().readJobSetTable(text, found, source);
  const { header, rows, notes } = readSheet(text, found, source);
  const idColumn = chooseIdColumn(header, rows);
  const nodes = rows.map((row) => nodeOf(row, header, idColumn, source));
  const notation = notationOf(
    header,
    rows,
    columnsOf(header, 'wcet', 'release', 'deadline', 'period'),
  );
  const unread = new Unread(source);
  const ids = new Set(nodes.map(({ id }) => id));
  judgeUnreadLists(rows, ids, header, unread, source);
  const edges = edgesOf({ rows, nodes, ids, header, notation }, source);
  const glossary = new Glossary(COLUMN_NAMES, source.options.attributes);
  const known = { jobs: header.cells.filter((name) => glossary.isSwitchedOff(name)) };
  const settings = settingsIn(notes, unread);
  return interpretGraph(
    { ...settings, nodes, edges, notation, known, isTable: true },
    source,
    unread,
  );
}

/** With both an id and a name, the lists show which one they refer to. */
function chooseIdColumn(header: Header, rows: readonly Row[]): number {
  const candidates = columnsOf(header, 'id');
  if (candidates.length === 1) return candidates[0];
  const lists = columnsOf(header, 'predecessors', 'successors');
  const fits = (column: number): boolean => {
    const ids = new Set(rows.map(({ cells }) => cells[column]));
    const isKnown = (cell = ''): boolean =>
      splitJobList(cell, ids).every((id) => namesJob(id, ids));
    return (
      ids.size === rows.length &&
      rows.every(({ cells }) => lists.every((list) => isKnown(cells[list])))
    );
  };
  return candidates.slice(0, 4).find(fits) ?? candidates[0];
}

function nodeOf(row: Row, header: Header, idColumn: number, source: Source): GraphNode {
  const { cells, line } = row;
  const id = cells[idColumn];
  if (!id)
    throw source.error('INVALID_INSTANCE', line, `${quote(header.cells[idColumn])} is empty.`);
  return { id, attributes: fieldsOfRow(row, header, idColumn), line };
}

/** The cells of a row by the names of their columns, but for its id and its lists of jobs. */
export function fieldsOfRow({ cells }: Row, header: Header, idColumn?: number): Fields {
  const attributes: Fields = {};
  cells.forEach((cell, column) => {
    const role = header.meanings[column]?.role;
    if (column === idColumn || isList(role) || !cell) return;
    // pandas leaves the first column, its index, without a name.
    const name = header.cells[column] || (column > 0 && `column ${column + 1}`);
    if (name) setField(attributes, name, cell);
  });
  return attributes;
}

interface Jobs {
  readonly header: Header;
  readonly rows: readonly Row[];
  readonly nodes: readonly GraphNode[];
  readonly ids: ReadonlySet<string>;
  readonly notation: Notation;
}

function edgesOf({ header, rows, nodes, ids, notation }: Jobs, source: Source): GraphEdge[] {
  const lists = columnsOf(header, 'predecessors', 'successors');
  const mayHaveCommas = ['comma', 'unknown'].includes(source.options.decimalMark ?? notation);
  const edges: GraphEdge[] = [];
  rows.forEach(({ cells, line }, index) => {
    const { id } = nodes[index];
    for (const column of lists) {
      const cell = cells[column];
      if (!cell) continue;
      refuseAmbiguousList(cell, ids, line, source);
      if (mayHaveCommas) refuseAmbiguousLag(cell, line, source);
      const isBackward = header.meanings[column]!.role === 'predecessors';
      for (const item of splitJobList(cell, ids)) {
        const { id: other, delay } = readLink(item, ids, line, source);
        const [from, to] = isBackward ? [other, id] : [id, other];
        const attributes = delay === undefined ? NO_ATTRIBUTES : { delay };
        refuseMany('edges', edges.push({ from, to, attributes, line }), line, source);
      }
    }
  });
  return edges;
}

/** Without its edges nearly any DAG is feasible, so a column that may hold them is not passed over. */
function judgeUnreadLists(
  rows: readonly Row[],
  ids: ReadonlySet<string>,
  header: Header,
  unread: Unread,
  source: Source,
): void {
  const suspect = unreadListOfJobs(rows, ids, header, source);
  if (columnsOf(header, 'predecessors', 'successors').length > 0) {
    if (suspect === undefined) return;
    const advice = `${quote(suspect)} lists jobs: if they are predecessors, move them to that column.`;
    return unread.note('jobs', suspect, header.line, advice);
  }
  const { attributes, precedence, periodic } = source.options;
  if (attributes?.predecessors === '' || rows.length < 2) return;
  const lack = 'found no column of predecessors';
  if (suspect !== undefined) {
    const name = asArgument(suspect);
    const cause = `${lack}, but ${quote(suspect)} lists jobs. If they come before the row's job, add --attribute predecessors=${name}; if after it, --attribute successors=${name}; if neither, --ignore ${name}`;
    throw source.error('INVALID_INSTANCE', header.line, cause);
  }
  if (precedence || periodic) return;
  const advice =
    'Name it with --attribute predecessors=NAME; an empty NAME says that there is none.';
  source.warn(header.line, `${lack}, so the jobs are independent. ${advice}`);
}

/** The name of an extra column that is empty for some job, as for a DAG's first, and lists jobs for another. */
function unreadListOfJobs(
  rows: readonly Row[],
  ids: ReadonlySet<string>,
  header: Header,
  source: Source,
): string | undefined {
  return header.cells.find((name, column) => {
    if (!name || header.meanings[column] || isIgnored(name, source)) return false;
    const lists = rows.map(({ cells }) => splitJobList(cells[column] ?? '', ids));
    return (
      lists.some((list) => list.length === 0) &&
      lists.some((list) => list.length > 0 && list.every((id) => namesJob(id, ids)))
    );
  });
}

/** A sheet has one decimal mark, which any time such as `2,5` gives away. */
export function notationOf(
  header: Header,
  rows: readonly Row[],
  columns: readonly number[],
): Notation {
  const marks = marksShownBy(
    rows.flatMap(({ cells }) => columns.map((column) => cells[column] ?? '')),
  );
  if (marks.length === 1) return marks[0];
  // Semicolons come from the countries where 1.500 may be fifteen hundred.
  return marks.length === 0 && header.delimiter !== ';' ? 'program' : 'unknown';
}

/** A row such as `Deadline;40` above the header is read; other settings and talk of a deadline get a warning. */
export function settingsIn(notes: readonly Row[], unread: Unread): Described {
  const glossary = new Glossary(GRAPH_NAMES);
  const attributes: Fields = {};
  let firstLine: number | undefined;
  for (const { cells, line } of notes) {
    const [key, ...values] = cells.filter(Boolean);
    if (
      glossary.meaningOf(key) &&
      values.length > 0 &&
      values.length < 3 &&
      !Object.hasOwn(attributes, key)
    ) {
      // The second is a unit in a cell of its own; an unquoted decimal comma is refused as no number.
      attributes[key] = values.join(' / ').replace(/ \/ (?=\p{L})/u, ' ');
      firstLine ??= line;
    } else if (/deadline\D{0,10}\d/.test(fold(cells.join(' ')))) {
      const advice = 'The deadline in this row is not read: give it with --deadline.';
      unread.note('the graph', 'deadline', line, advice);
    } else if (/^\p{L}/u.test(key) && parseNumber(values[0] ?? '') && !isDescriptive(key)) {
      unread.note('the graph', key, line);
    }
  }
  return { attributes, line: firstLine };
}
