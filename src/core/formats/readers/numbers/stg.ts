import type { Edge, Job } from '../../../model/instance.js';
import { refuseMany } from '../../input/limits.js';
import type { Layout } from './layout.js';

/**
 * Kasahara's Standard Task Graphs: the number of jobs, then `ID WCET COUNT PREDECESSORS…` for each,
 * and for a dummy first and last one. With transfers, each predecessor has a line `ID TRANSFER`.
 */
export const standardTaskGraph: Layout = (rows, source) => {
  const head = rows.take('the number of jobs', 1);
  const jobs: Job[] = [];
  const edges: Edge[] = [];
  const lines: Record<string, number[]> = { jobs: [], edges: [] };
  const addEdge = (edge: Edge): void => {
    refuseMany('edges', edges.push(edge), rows.line, source);
    lines.edges.push(rows.line!);
  };
  while (rows.ahead) {
    const { numbers, line } = rows.take('a job');
    const [number, wcet, count, ...listed] = numbers;
    if (count === undefined || (listed.length > 0 && listed.length !== count)) {
      throw rows.error('expected an id, a WCET, the number of predecessors, and that many ids.');
    }
    const to = String(number);
    refuseMany('jobs', jobs.push({ id: to, wcet }), line, source);
    lines.jobs.push(line);
    for (const from of listed) addEdge([String(from), to]);
    for (let left = count - listed.length; left > 0; left--) {
      const [from, transfer] = rows.take('a predecessor and its transfer', 2).numbers;
      addEdge({ from: String(from), to, transfer });
    }
  }
  if (jobs.length !== head.numbers[0] + 2) {
    const cause = `this line announces ${head.numbers[0]} jobs between two dummies, but ${jobs.length} follow in all.`;
    throw rows.error(cause, head.line);
  }
  return {
    drafts: [
      {
        instance: { jobs, edges },
        lineOf: ([list, index]) => lines[list]?.[Number(index)],
        nonPreemptiveKind: 'Standard Task Graphs',
      },
    ],
  };
};
