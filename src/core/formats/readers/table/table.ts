import { quote } from '../../../model/text.js';
import { refuseMany } from '../../input/limits.js';
import type { Source } from '../../input/source.js';
import type { Described } from '../../meaning/attributes.js';
import type { Draft } from '../../meaning/draft.js';
import { type GraphEdge, type GraphNode, interpretGraph } from '../../meaning/graph.js';
import { fold, Glossary, GRAPH_NAMES } from '../../meaning/vocabulary.js';
import { type Fields, setField } from '../../syntax/document.js';
import type { Row } from '../../syntax/table.js';
import { marksShownBy } from '../../values/numbers.js';
import type { Notation } from '../../values/times.js';
import { refuseAmbiguousList, splitJobList } from './job-list.js';
import { readSheet } from './sheet.js';
import { columnsOf, type Header, isList } from './header.js';

const NO_ATTRIBUTES: Fields = {};

/** CSV and TSV: a job a row, with a column that lists its predecessors. */
export function readTable(text: string, source: Source): Draft {
  const { header, rows, notes } = readSheet(text, source);
  const idColumn = chooseIdColumn(header, rows);
  const nodes = rows.map((row) => nodeOf(row, header, idColumn, source));
  const edges = edgesOf(rows, nodes, header, source);
  const notation = notationOf(header, rows);
  return interpretGraph(
    { ...settingsIn(notes, source), nodes, edges, notation, isTable: true },
    source,
  );
}

/** With both an id and a name, the lists show which one they refer to. */
function chooseIdColumn(header: Header, rows: readonly Row[]): number {
  const candidates = columnsOf(header, 'id');
  if (candidates.length === 1) return candidates[0];
  const lists = columnsOf(header, 'predecessors', 'successors');
  const fits = (column: number): boolean => {
    const ids = new Set(rows.map(({ cells }) => cells[column]));
    const isKnown = (cell = ''): boolean => splitJobList(cell, ids).every((id) => ids.has(id));
    return (
      ids.size === rows.length &&
      rows.every(({ cells }) => lists.every((list) => isKnown(cells[list])))
    );
  };
  return candidates.slice(0, 4).find(fits) ?? candidates[0];
}

function nodeOf({ cells, line }: Row, header: Header, idColumn: number, source: Source): GraphNode {
  const id = cells[idColumn];
  if (!id)
    throw source.error('INVALID_INSTANCE', line, `${quote(header.cells[idColumn])} is empty.`);
  const attributes: Fields = {};
  cells.forEach((cell, column) => {
    const role = header.meanings[column]?.role;
    if (role === 'id' || isList(role)) return;
    if (header.cells[column]) setField(attributes, header.cells[column], cell);
  });
  return { id, attributes, line };
}

function edgesOf(
  rows: readonly Row[],
  nodes: readonly GraphNode[],
  header: Header,
  source: Source,
): GraphEdge[] {
  const ids = new Set(nodes.map(({ id }) => id));
  const lists = columnsOf(header, 'predecessors', 'successors');
  if (lists.length === 0) judgeMissingEdges(rows, ids, header, source);
  else warnOfUnreadList(rows, ids, header, source);
  const edges: GraphEdge[] = [];
  rows.forEach(({ cells, line }, index) => {
    const { id } = nodes[index];
    for (const column of lists) {
      const cell = cells[column];
      if (!cell) continue;
      refuseAmbiguousList(cell, ids, line, source);
      const isBackward = header.meanings[column]!.role === 'predecessors';
      for (const other of splitJobList(cell, ids)) {
        const [from, to] = isBackward ? [other, id] : [id, other];
        refuseMany(
          'edges',
          edges.push({ from, to, attributes: NO_ATTRIBUTES, line }),
          line,
          source,
        );
      }
    }
  });
  return edges;
}

/** Without its edges nearly any DAG is feasible, so a column that may hold them is not passed over. */
function judgeMissingEdges(
  rows: readonly Row[],
  ids: ReadonlySet<string>,
  header: Header,
  source: Source,
): void {
  if (source.options.attributes?.predecessors === '' || rows.length < 2) return;
  const suspect = unreadListOfJobs(rows, ids, header);
  const advice =
    'Name it with --attribute predecessors=NAME; an empty NAME says that there is none.';
  if (suspect === undefined) {
    source.warn(
      header.line,
      `found no column of predecessors, so the jobs are independent. ${advice}`,
    );
  } else {
    const cause = `found no column of predecessors, but ${quote(suspect)} lists jobs. ${advice}`;
    throw source.error('INVALID_INSTANCE', header.line, cause);
  }
}

function warnOfUnreadList(
  rows: readonly Row[],
  ids: ReadonlySet<string>,
  header: Header,
  source: Source,
): void {
  const suspect = unreadListOfJobs(rows, ids, header);
  if (suspect === undefined) return;
  const cause = `${quote(suspect)} lists jobs, but is not read. If they are predecessors, move them to that column.`;
  source.warn(header.line, cause);
}

/** The name of an extra column that is empty for some job, as for a DAG's first, and lists jobs for another. */
function unreadListOfJobs(
  rows: readonly Row[],
  ids: ReadonlySet<string>,
  header: Header,
): string | undefined {
  return header.cells.find((name, column) => {
    if (!name || header.meanings[column]) return false;
    const lists = rows.map(({ cells }) => splitJobList(cells[column] ?? '', ids));
    return (
      lists.some((list) => list.length === 0) &&
      lists.some((list) => list.length > 0 && list.every((id) => ids.has(id)))
    );
  });
}

/** A sheet has one decimal mark, which any time such as `2,5` gives away. */
function notationOf(header: Header, rows: readonly Row[]): Notation {
  const columns = columnsOf(header, 'wcet', 'release', 'deadline', 'period');
  const marks = marksShownBy(
    rows.flatMap(({ cells }) => columns.map((column) => cells[column] ?? '')),
  );
  if (marks.length === 1) return marks[0];
  // Semicolons come from the countries where 1.500 may be fifteen hundred.
  return marks.length === 0 && header.delimiter !== ';' ? 'program' : 'unknown';
}

/** A row such as `Deadline;40` above the header is read; other talk of a deadline gets a warning. */
function settingsIn(notes: readonly Row[], source: Source): Described {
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
      source.warn(line, 'the deadline in this row is not read. Give it with --deadline.');
    }
  }
  return { attributes, line: firstLine };
}
