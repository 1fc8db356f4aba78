import { describeValue } from '../../model/text.js';
import { refuseMany } from '../input/limits.js';
import type { Line, Source } from '../input/source.js';
import type { Draft, Path } from '../meaning/draft.js';
import { type GraphEdge, type GraphNode, interpretGraph, nameOf } from '../meaning/graph.js';
import type { Document, Fields } from '../syntax/document.js';
import { parseNumber } from '../values/numbers.js';

/** They are read as lists, or only sound like constraints on jobs. */
const RTDAG_ONLY = ['tasks_wcet', 'tasks_expected_wcet_ratio', 'tasks_rel_deadline', 'hyperperiod'];

export function rtdagName({ dag_name }: Fields): string | undefined {
  return typeof dag_name === 'string' ? dag_name : undefined;
}

/**
 * rtdag's parallel lists, in µs. `tasks_rel_deadline` and `tasks_runtime` configure Linux's
 * scheduler and constrain no job. The matrix holds bytes sent, which take no stated time.
 */
export function readRtdag(document: Document, source: Source): Draft {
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

  warnOfSpeeds(root.cpus_freq, affinities, at('cpus_freq'), source);
  const attributes = Object.fromEntries(
    Object.entries(root).filter(([key]) => !RTDAG_ONLY.includes(key)),
  );
  const line = at('dag_deadline');
  return interpretGraph(
    { name: rtdagName(root), unit: 'µs', attributes, line, nodes, edges },
    source,
  );
}

function warnOfSpeeds(
  frequencies: unknown,
  affinities: unknown[],
  line: Line,
  source: Source,
): void {
  if (!Array.isArray(frequencies)) return;
  const used = affinities.map((core) =>
    typeof core === 'number' ? (frequencies[core] as unknown) : undefined,
  );
  if (new Set(used.filter((frequency) => frequency !== undefined)).size < 2) return;
  source.warn(
    line,
    'the cores in use differ in frequency; the WCETs are read as written, not scaled.',
  );
}
