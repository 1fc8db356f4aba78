import type { Instance, Job } from '../../../model/instance.js';
import { quote } from '../../../model/text.js';
import type { Source } from '../../input/source.js';
import type { Draft, Part } from '../../meaning/draft.js';
import { isDescriptive } from '../../meaning/descriptive.js';
import { interpretGraph, undirectedError } from '../../meaning/graph.js';
import { Unread } from '../../meaning/unread.js';
import type { Document } from '../../syntax/document.js';
import { DAGLINE_MARK, unescapeDot } from '../../syntax/dot-escapes.js';
import { type Attributes, type DotElement, type DotGraph, parseDot } from '../../syntax/dot.js';
import { parseJson } from '../../syntax/json.js';
import { readDagline } from '../dagline.js';
import { infoNode, withSavedLabels } from './dag-scheduling.js';
import { drawnOn, ON_EDGES, ON_GRAPHS, ON_NODES } from './graphviz.js';

export function readDot(text: string, source: Source): Part[] {
  return parseDot(text, source).map((graph): Part => {
    if (graph.attributes[DAGLINE_MARK] !== '1') {
      return { name: graph.name, read: (within) => readGraph(graph, within) };
    }
    const own = unescapeGraph(graph);
    return { name: own.name, read: (within) => readExported(own, within), isIndependent: true };
  });
}

function readGraph(written: DotGraph, source: Source, isLiteral = false): Draft {
  if (!written.isDirected) throw undirectedError(written.line, 'Write "digraph" and "->".', source);
  warnOfDrawingTricks(written, source);
  const unread = new Unread(source);
  noteSubgraphSettings(written, unread);
  for (const { from, to, line } of written.discardedEdges.slice(0, 1)) {
    const advice = `As in Graphviz, a strict graph discards ${quote(from)} -> ${quote(to)} under a second key, with its attributes. Remove "strict" to keep both.`;
    unread.note('edges', 'key', line, advice);
  }
  const graph = isLiteral ? written : withSavedLabels(written, unread);
  const info = infoNode(graph);
  const nodes = graph.nodes.filter((node) => node !== info);
  const attributes = { ...graph.attributes, ...info?.attributes };
  const known = {
    jobs: isLiteral ? [...ON_NODES, 'options'] : drawnOn(nodes, ON_NODES),
    edges: drawnOn(graph.edges, ON_EDGES),
    graph: [
      ...drawnOn([{ attributes }], info ? [...ON_GRAPHS, ...ON_NODES] : ON_GRAPHS),
      ...(isLiteral ? [DAGLINE_MARK, 'processors'] : []),
    ],
  };
  const { line } = info ?? graph;
  const unit = attributes.unit || undefined;
  return interpretGraph(
    { ...graph, nodes, attributes, line, unit, known, isLiteral, hasNumericLabels: !isLiteral },
    source,
    unread,
  );
}

function noteSubgraphSettings({ subgraphSettings }: DotGraph, unread: Unread): void {
  const drawn = new Set([...ON_GRAPHS, ...ON_NODES]);
  for (const { attributes, line } of subgraphSettings) {
    for (const key in attributes) {
      if (!attributes[key] || drawn.has(key) || isDescriptive(key)) continue;
      unread.note('subgraphs', key, line, 'A subgraph passes on only what "node [...]" sets.');
    }
  }
}

/** Where the picture says something other than what is read. */
function warnOfDrawingTricks(graph: DotGraph, source: Source): void {
  const odd = graph.edges.find(
    ({ attributes: { dir, style } }) => (dir && dir !== 'forward') || style?.includes('invis'),
  );
  if (odd) {
    const edge = `${quote(odd.from)} -> ${quote(odd.to)}`;
    source.warn(odd.line, `every edge counts as written, even ${edge}, which is drawn otherwise.`);
  }
}

function unescapeGraph(graph: DotGraph): DotGraph {
  const unescapeAll = (attributes: Attributes): Attributes =>
    Object.fromEntries(Object.entries(attributes).map(([key, text]) => [key, unescapeDot(text)]));
  return {
    ...graph,
    name: graph.name && unescapeDot(graph.name),
    attributes: unescapeAll(graph.attributes),
    nodes: graph.nodes.map(({ id, attributes, line }) => ({
      id: unescapeDot(id),
      attributes: unescapeAll(attributes),
      line,
    })),
    edges: graph.edges.map((edge) => ({
      ...edge,
      from: unescapeDot(edge.from),
      to: unescapeDot(edge.to),
    })),
  };
}

/** What `export --to dot` wrote: lists and `meta` are attributes that hold JSON. */
function readExported(graph: DotGraph, source: Source): Draft {
  const restore = (
    target: Instance | Job,
    { attributes, line }: DotElement,
    keys: string[],
  ): void => {
    for (const key of keys) {
      if (!attributes[key]) continue;
      Object.assign(target, parseJson(`{"${key}":${attributes[key]}}`, source, line).value);
    }
  };
  const draft = readGraph(graph, source, true);
  const { instance } = draft;
  const nodes = new Map(graph.nodes.map((node) => [node.id, node]));
  restore(instance, graph, ['processors', 'meta']);
  for (const job of instance.jobs) restore(job, nodes.get(job.id as string)!, ['options', 'meta']);
  const document: Document = { value: instance, lineOf: (path) => draft.lineOf(path) };
  return { ...readDagline(document, source), isExported: true };
}
