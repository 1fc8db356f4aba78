import { describeValue } from '../../model/text.js';
import { refuseMany } from '../input/limits.js';
import type { Source } from '../input/source.js';
import { nameOf } from '../meaning/attributes.js';
import type { Draft, Part, Path } from '../meaning/draft.js';
import { type GraphEdge, type GraphNode, interpretGraph } from '../meaning/graph.js';
import { Unread } from '../meaning/unread.js';
import type { Document, Fields } from '../syntax/document.js';
import { parseNumber } from '../values/numbers.js';

/** They are read as lists, or judged below. */
const READ = [
  'tasks_name',
  'tasks_wcet',
  'tasks_affinity',
  'adjacency_matrix',
  'tasks_type',
  'cpus_freq',
];
/** They size rtdag's buffers and set up its dummy work, and constrain no job. */
const HARNESS = (
  'n_tasks n_edges n_cpus max_out_edges max_in_edges max_msg_len repetitions hyperperiod ' +
  'tasks_expected_wcet_ratio tasks_matrix_size tasks_omp_target tasks_ticks_per_us ' +
  'tasks_runtime tasks_rel_deadline'
).split(' ');

export function rtdagPart(document: Document): Part {
  return {
    name: rtdagName(document.value as Fields),
    read: (source) => readRtdag(document, source),
  };
}

function rtdagName({ dag_name }: Fields): string | undefined {
  return typeof dag_name === 'string' ? dag_name : undefined;
}

/**
 * rtdag's parallel lists, in µs. `tasks_rel_deadline` and `tasks_runtime` configure Linux's
 * scheduler and constrain no job. The matrix holds bytes sent, which take no stated time.
 */
function readRtdag(document: Document, source: Source): Draft {
  const root = document.value as Fields;
  const at =
    (...path: Path) =>
    (): number | undefined =>
      document.lineOf(path);
  const count = Array.isArray(root.tasks_name) ? root.tasks_name.length : undefined;
  const listAt = (list: unknown, ...path: Path): unknown[] => {
    if (Array.isArray(list) && list.length === count) return list;
    const expected =
      count === undefined ? 'a list' : `a list of ${count}, one for each of "tasks_name"`;
    const found = list === undefined ? 'but it is missing' : `received ${describeValue(list)}`;
    throw source.error(
      'INVALID_INSTANCE',
      at(...path),
      `"${path[0]}": expected ${expected}, ${found}.`,
    );
  };
  const column = (key: string): unknown[] => listAt(root[key], key);

  const names = column('tasks_name');
  if (typeof root.n_tasks === 'number' && root.n_tasks !== count) {
    source.warn(
      at('n_tasks'),
      `"n_tasks" differs from the ${count} tasks that are listed and read.`,
    );
  }
  const wcets = column('tasks_wcet');
  const affinities = 'tasks_affinity' in root ? column('tasks_affinity') : [];
  const nodes = names.map((name, index): GraphNode => ({
    id: nameOf(name, 'tasks_name', at('tasks_name', index), source),
    attributes: { wcet: wcets[index], affinity: affinities[index] },
    line: at('tasks_wcet', index),
  }));

  const edges: GraphEdge[] = [];
  column('adjacency_matrix').forEach((row, from) => {
    const line = at('adjacency_matrix', from);
    listAt(row, 'adjacency_matrix', from).forEach((cell, to) => {
      const bytes = typeof cell === 'string' ? Number(parseNumber(cell)?.point) : cell;
      if (typeof bytes !== 'number' || Number.isNaN(bytes)) {
        const cause = `"adjacency_matrix": expected a number, received ${describeValue(cell)}.`;
        throw source.error('INVALID_INSTANCE', line, cause);
      }
      if (bytes === 0) return;
      const edge = { from: nodes[from].id, to: nodes[to].id, attributes: {}, line };
      refuseMany('edges', edges.push(edge), line, source);
    });
  });

  const unread = new Unread(source);
  if (differInSpeed(root.cpus_freq, affinities)) {
    const advice = 'The cores in use differ in frequency, and the WCETs are not scaled.';
    unread.note('the graph', 'cpus_freq', at('cpus_freq'), advice);
  }
  if ([root.tasks_type ?? []].flat().some((type) => type !== 'cpu')) {
    const advice = 'A task for an accelerator is charged to its core; --assign FILE moves it.';
    unread.note('the graph', 'tasks_type', at('tasks_type'), advice);
  }
  const known = { graph: [...READ, ...HARNESS] };
  const line = at('dag_deadline');
  const graph = { name: rtdagName(root), unit: 'µs', attributes: root, line, nodes, edges, known };
  return interpretGraph(graph, source, unread);
}

function differInSpeed(frequencies: unknown, affinities: unknown[]): boolean {
  if (!Array.isArray(frequencies)) return false;
  const used = affinities.map((core) =>
    typeof core === 'number' ? (frequencies[core] as unknown) : undefined,
  );
  return new Set(used.filter((frequency) => frequency !== undefined)).size > 1;
}
