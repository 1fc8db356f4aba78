import type { Instance, Job } from '../../model/instance.js';
import { quote } from '../../model/text.js';
import type { Source } from '../input/source.js';
import type { Draft, Part } from '../meaning/draft.js';
import { interpretGraph } from '../meaning/graph.js';
import { Glossary, GRAPH_NAMES, JOB_NAMES } from '../meaning/vocabulary.js';
import { DAGLINE_MARK, unescapeDot } from '../syntax/dot-escapes.js';
import { skipComments } from '../syntax/dot-mask.js';
import {
  type Attributes,
  type DotElement,
  type DotGraph,
  type DotNode,
  parseDot,
} from '../syntax/dot.js';
import { parseJson } from '../syntax/json.js';
import { parseNumber } from '../values/numbers.js';
import { readDagline } from './dagline.js';

export function looksLikeDot(text: string): boolean {
  const start = skipComments(text, 0);
  const head = text.slice(start, start + 1000);
  return /^(?:strict\s+)?(?:digraph(?:\s+[^\s:,;]|\s*[{"/])|graph\s*(?:\w+\s*|"[^"]*"\s*)?\{)/i.test(
    head,
  );
}

export function readDot(text: string, source: Source): Part[] {
  return parseDot(text, source).map((graph): Part => {
    if (graph.attributes[DAGLINE_MARK] !== '1') {
      return { name: graph.name, read: (within) => readGraph(graph, within) };
    }
    const own = unescapeGraph(graph);
    return { name: own.name, read: (within) => readExported(own, within), isIndependent: true };
  });
}

function readGraph(graph: DotGraph, source: Source, isLiteral = false): Draft {
  if (!graph.isDirected) {
    const cause =
      'the graph is undirected, so its edges do not say which job comes first. Write "digraph" and "->".';
    throw source.error('UNSUPPORTED', graph.line, cause);
  }
  warnOfDrawingTricks(graph, source);
  const info = infoNode(graph);
  const nodes = graph.nodes.filter((node) => node !== info);
  const attributes = { ...graph.attributes, ...info?.attributes };
  if (isLiteral) for (const key of [DAGLINE_MARK, 'processors']) delete attributes[key];
  const { line } = info ?? graph;
  const unit = attributes.unit || undefined;
  return interpretGraph(
    { ...graph, nodes, attributes, line, unit, isLiteral, hasNumericLabels: !isLiteral },
    source,
  );
}

/** DAG-scheduling keeps the deadline and the period on a node `i` that is no job. */
function infoNode({ nodes, edges }: DotGraph): DotNode | undefined {
  const node = nodes.find(({ id }) => id === 'i');
  if (!node || !(node.attributes.D || node.attributes.T)) return undefined;
  const glossary = new Glossary(JOB_NAMES);
  const isJob =
    Object.entries(node.attributes).some(([key, value]) =>
      key === 'label' ? parseNumber(value) : value && glossary.meaningOf(key)?.role === 'wcet',
    ) || edges.some(({ from, to }) => from === 'i' || to === 'i');
  return isJob ? undefined : node;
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
  const glossaries = [GRAPH_NAMES, JOB_NAMES].map(
    (names) => new Glossary(names, source.options.attributes),
  );
  for (const { attributes, line } of graph.subgraphSettings) {
    const key = Object.keys(attributes).find(
      (name) => attributes[name] && glossaries.some((glossary) => glossary.meaningOf(name)),
    );
    if (key === undefined) continue;
    source.warn(line, `the ${quote(key)} of a subgraph is not read. Set it on the nodes.`);
    return;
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
  return readDagline({ value: instance, lineOf: (path) => draft.lineOf(path) }, source);
}
