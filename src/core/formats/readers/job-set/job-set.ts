/** Job sets of the schedule-abstraction tool, as CSV and as YAML. */
import { describeValue, quote } from '../../../model/text.js';
import { refuseMany } from '../../input/limits.js';
import type { Source } from '../../input/source.js';
import { type Described, nameOf } from '../../meaning/attributes.js';
import type { Draft } from '../../meaning/draft.js';
import { type Graph, type GraphEdge, type GraphNode, interpretGraph } from '../../meaning/graph.js';
import { Unread } from '../../meaning/unread.js';
import { JOB_NAMES } from '../../meaning/vocabulary.js';
import { type Document, type Fields, isFields } from '../../syntax/document.js';
import { fold } from '../../values/names.js';
import { itemsOf } from '../items.js';
import type { Header } from '../table/header.js';
import { readSheet } from '../table/sheet.js';
import { fieldsOfRow, notationOf, settingsIn } from '../table/cells.js';
import { isAbove, jobName, readSuccessor } from './link.js';

/** A table that holds for the latest arrival and the highest cost holds for all. */
const LATE_ENDS = { ...JOB_NAMES, wcet: ['costmax'], release: ['arrivalmax releasemax'] };
const EARLY_ENDS = ['costmin', 'arrivalmin', 'releasemin'];
const OF_A_SUCCESSOR = [
  ['taskid'],
  ['jobid'],
  ['delaymin', 'susmin'],
  ['delaymax', 'susmax'],
  ['type'],
];

export function readJobSetTable(text: string, found: Header, source: Source): Draft {
  const { header, rows, notes } = readSheet(text, found, source);
  const items = rows.map((row) => ({ attributes: fieldsOfRow(row, header), line: row.line }));
  const columns = [...header.cells.keys()].filter((at) => /max|deadline/i.test(header.cells[at]));
  const notation = notationOf(header, rows, columns);
  const unread = new Unread(source);
  return readJobSet(items, { ...settingsIn(notes, unread), notation }, source, unread);
}

export function readJobSetList(document: Document, source: Source): Draft {
  const whole = { attributes: document.value as Fields, line: () => document.lineOf([]) };
  return readJobSet(itemsOf(document, 'jobset', source), whole, source);
}

function readJobSet(
  items: readonly Described[],
  whole: Omit<Graph, 'nodes' | 'edges'>,
  source: Source,
  unread?: Unread,
): Draft {
  const keys = new Map<string, string>();
  for (const key of new Set(items.flatMap(({ attributes }) => Object.keys(attributes)))) {
    if (!keys.has(fold(key))) keys.set(fold(key), key);
  }
  const valueOf = ({ attributes }: Described, name: string): unknown =>
    keys.has(name) ? attributes[keys.get(name)!] : undefined;
  const chosen = source.options.attributes?.id;
  const nodes = items.map((item): GraphNode => {
    const id = chosen
      ? nameOf(valueOf(item, fold(chosen)), chosen, item.line, source)
      : jobName(valueOf(item, 'taskid'), valueOf(item, 'jobid'), item.line, source);
    const cost = valueOf(item, 'costperparallelism') ?? valueOf(item, 'costmin');
    if (keys.has('costperparallelism') || (typeof cost === 'string' && cost.startsWith('{'))) {
      const cause = `the job ${quote(id)} has a cost for each number of cores. dagline does not model a job on several at once.`;
      throw source.error('UNSUPPORTED', item.line, cause);
    }
    for (const early of EARLY_ENDS) {
      const late = early.replace(/min$/, 'max');
      if (!keys.has(late) || !isAbove(valueOf(item, early), valueOf(item, late))) continue;
      const cause = `the job ${quote(id)} needs ${quote(keys.get(late)!)}, of at least its ${quote(keys.get(early)!)}.`;
      throw source.error('INVALID_INSTANCE', item.line, cause);
    }
    return { id, ...item };
  });
  const edges: GraphEdge[] = [];
  for (const node of nodes) {
    for (const edge of edgesFrom(node, valueOf(node, 'successors') ?? [], source)) {
      refuseMany('edges', edges.push(edge), node.line, source);
    }
  }
  // Without its late end, the early end of an arrival would be lost.
  const hasLateArrival = keys.has('arrivalmax') || keys.has('releasemax');
  const used = ['taskid', 'jobid', 'successors', ...(hasLateArrival ? EARLY_ENDS : ['costmin'])];
  const known = { jobs: used.flatMap((name) => keys.get(name) ?? []), graph: ['jobset'] };
  const hint =
    edges.length > 0 || source.options.precedence
      ? ''
      : ' The jobs are independent, unless --precedence FILE names a table of edges.';
  source.warn(
    undefined,
    `a job set is read at the late end of each interval: the latest arrival, the highest cost and the longest delay.${hint}`,
  );
  const graph = { ...whole, nodes, edges, known, jobNames: LATE_ENDS };
  return { ...interpretGraph(graph, source, unread), nonPreemptiveKind: 'job sets' };
}

function edgesFrom({ id: from, line }: GraphNode, list: unknown, source: Source): GraphEdge[] {
  const refusal = (value: unknown): Error => {
    const cause = `"Successors": expected a list of tasks with their jobs, received ${describeValue(value)}.`;
    return source.error('INVALID_INSTANCE', line, cause);
  };
  if (!Array.isArray(list)) throw refusal(list);
  return list.map((item: unknown) => {
    if (!Array.isArray(item) && !isFields(item)) throw refusal(item);
    const entries = Array.isArray(item) ? [] : Object.entries(item);
    const values = Array.isArray(item)
      ? item
      : OF_A_SUCCESSOR.map((names) => entries.find(([key]) => names.includes(fold(key)))?.[1]);
    const { to, delay } = readSuccessor(values, line, source);
    const rest = entries.filter(([key]) => !OF_A_SUCCESSOR.flat().includes(fold(key)));
    return { from, to, attributes: { delay, ...Object.fromEntries(rest) }, line };
  });
}
