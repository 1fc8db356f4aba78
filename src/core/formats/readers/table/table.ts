import { quote } from '../../../model/text.js';
import { refuseMany } from '../../input/limits.js';
import type { Source } from '../../input/source.js';
import type { Draft } from '../../meaning/draft.js';
import { type GraphEdge, type GraphNode, interpretGraph } from '../../meaning/graph.js';
import { isIgnored, Unread } from '../../meaning/unread.js';
import { COLUMN_NAMES, Glossary } from '../../meaning/vocabulary.js';
import type { Fields } from '../../syntax/document.js';
import type { Row } from '../../syntax/table.js';
import { asArgument } from '../../values/names.js';
import type { Notation } from '../../values/times.js';
import { readJobSetTable } from '../job-set/job-set.js';
import { fieldsOfRow, notationOf, settingsIn } from './cells.js';
import {
  namesJob,
  readLink,
  refuseAmbiguousLag,
  refuseAmbiguousList,
  splitJobList,
} from './job-list.js';
import { readSheet } from './sheet.js';
import { columnsOf, findHeader, type Header, isJobSet } from './header.js';

const NO_ATTRIBUTES: Fields = {};

/** CSV and TSV: a job a row, with a column that lists its predecessors. */
export function readTable(text: string, source: Source): Draft {
  const found = findHeader(text, source);
  if (found && isJobSet(found)) return readJobSetTable(text, found, source);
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
  judgeHeadings(header, unread, source);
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

function judgeHeadings(header: Header, unread: Unread, source: Source): void {
  for (const column of columnsOf(header, 'predecessors', 'successors')) {
    unread.noteRemark('jobs', header.meanings[column]!, header.line);
  }
  const key = header.cells[columnsOf(header, 'processor')[0]] ?? '';
  if (!/^p$/i.test(key) || source.options.attributes?.processor !== undefined) return;
  // In tables of tasks it is as often one of the others, and each value would be a processor.
  const cause = `${quote(key)} is read as the processor, not as a period, a priority or a time. Confirm that with --attribute processor=${key}, or add --attribute processor= with no name.`;
  source.warn(header.line, cause);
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
