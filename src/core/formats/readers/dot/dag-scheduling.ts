/** How the tool DAG-scheduling uses DOT. */
import type { Unread } from '../../meaning/unread.js';
import { Glossary, JOB_NAMES } from '../../meaning/vocabulary.js';
import type { DotGraph, DotNode } from '../../syntax/dot.js';
import { parseNumber } from '../../values/numbers.js';

const SAVED_TIMES = /^D=(\S+) T=(\S+)$/;
const SAVED_JOB = /^([^\s(]+)\(\d+, p:(-?\d+)\)$/;

/** It saves its graphs with everything in the labels: `D=20 T=30`, and `5(0, p:1)` for a job. */
export function withSavedLabels(graph: DotGraph, unread: Unread): DotGraph {
  const nodes = graph.nodes.map((node): DotNode => {
    const { id, attributes, line } = node;
    const { label = '', shape } = attributes;
    const [, D, T] = (id === 'i' && SAVED_TIMES.exec(label)) || [];
    if (D) return { ...node, attributes: { D, T, ...attributes } };
    const [, wcet, p] = SAVED_JOB.exec(label) ?? [];
    if (!wcet || !parseNumber(wcet)) return node;
    if (shape === 'diamond') {
      const advice = 'A diamond opens conditional branches, and all of them are taken to run.';
      unread.note('jobs', 'shape', line, advice);
    }
    return { ...node, attributes: { p, ...attributes, label: wcet } };
  });
  return { ...graph, nodes };
}

/** It keeps the deadline and the period on a node `i` that is no job. */
export function infoNode({ nodes, edges }: DotGraph): DotNode | undefined {
  const node = nodes.find(({ id }) => id === 'i');
  if (!node || !(node.attributes.D || node.attributes.T)) return undefined;
  const glossary = new Glossary(JOB_NAMES);
  const isJob =
    Object.entries(node.attributes).some(([key, value]) =>
      key === 'label' ? parseNumber(value) : value && glossary.meaningOf(key)?.role === 'wcet',
    ) || edges.some(({ from, to }) => from === 'i' || to === 'i');
  return isJob ? undefined : node;
}
