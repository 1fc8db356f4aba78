import { describeValue } from '../../model/text.js';
import type { Source } from '../input/source.js';
import type { Described } from '../meaning/attributes.js';
import type { Draft } from '../meaning/draft.js';
import { type GraphEdge, type GraphNode, interpretGraph, nameOf } from '../meaning/graph.js';
import { type Document, type Fields, isFields } from '../syntax/document.js';

const EDGE_LISTS = ['links', 'edges'];

/** The DAG's own attributes: networkx keeps them under `graph`, DAG-scheduling beside the lists. */
function graphAttributesOf(root: Fields): Fields {
  return isFields(root.graph) ? { ...root, ...root.graph } : root;
}

export function nodeLinkName(root: Fields): string | undefined {
  const { name } = graphAttributesOf(root);
  return typeof name === 'string' || typeof name === 'number' ? String(name) : undefined;
}

/**
 * networkx's node-link data, with `nodes` and `source` and `target`, or one task of
 * DAG-scheduling, which has the same shape with `vertices` and `from` and `to`.
 */
export function readNodeLink(document: Document, source: Source): Draft {
  const root = document.value as Fields;
  const line = (): number | undefined => document.lineOf([]);
  if (![undefined, true, 'true', 'yes'].includes(root.directed as string)) {
    const cause = 'the graph is undirected, so its edges do not say which job comes first.';
    throw source.error('UNSUPPORTED', () => document.lineOf(['directed']), cause);
  }
  const isNetworkx = 'nodes' in root;
  const edgeLists = EDGE_LISTS.filter((key) => key in root);
  refuseNestedEdges(document, source);
  if (edgeLists.length === 0) {
    const stray = Object.keys(root).find(
      (key) => key !== 'nodes' && key !== 'vertices' && Array.isArray(root[key]),
    );
    if (stray !== undefined) {
      const cause = `expected the edges under "links" or "edges", received ${describeValue(stray)}.`;
      throw source.error('UNKNOWN_KEY', () => document.lineOf([stray]), cause);
    }
  }
  const nodes = itemsOf(document, isNetworkx ? 'nodes' : 'vertices', source).map(
    ({ attributes, line }): GraphNode => {
      const key = source.options.attributes?.id || 'id';
      return { id: nameOf(attributes[key], key, line, source), attributes, line };
    },
  );
  const edges = edgeLists
    .flatMap((key) => itemsOf(document, key, source))
    .map(({ attributes, line }): GraphEdge => {
      const usesSource = 'source' in attributes || (isNetworkx && !('from' in attributes));
      const [from, to] = (usesSource ? ['source', 'target'] : ['from', 'to']).map((key) =>
        nameOf(attributes[key], key, line, source),
      );
      return { from, to, attributes, line };
    });
  warnOfNestedData(nodes, source);
  warnOfNestedData(edges, source);
  const attributes = graphAttributesOf(root);
  const unit = typeof attributes.unit === 'string' ? attributes.unit : undefined;
  return interpretGraph({ name: nodeLinkName(root), unit, attributes, line, nodes, edges }, source);
}

function refuseNestedEdges(document: Document, source: Source): void {
  const { graph } = document.value as Fields;
  if (!isFields(graph)) return;
  const key = EDGE_LISTS.find((name) => Array.isArray(graph[name]) && graph[name].length > 0);
  if (key === undefined) return;
  const cause = `"${key}" under "graph" would not be read. Move the list beside the nodes.`;
  throw source.error('UNKNOWN_KEY', () => document.lineOf(['graph', key]), cause);
}

function warnOfNestedData(items: readonly Described[], source: Source): void {
  const nested = items.find(
    ({ attributes: { data } }) => isFields(data) && Object.keys(data).length > 0,
  );
  if (!nested) return;
  const cause = 'the attributes under "data" are not read. Move up any that bear on the schedule.';
  source.warn(nested.line, cause);
}

function itemsOf(document: Document, key: string, source: Source): Described[] {
  const list = (document.value as Fields)[key] ?? [];
  if (!Array.isArray(list)) {
    const cause = `"${key}": expected a list, received ${describeValue(list)}.`;
    throw source.error('INVALID_INSTANCE', () => document.lineOf([key]), cause);
  }
  return list.map((item: unknown, index) => {
    const line = (): number | undefined => document.lineOf([key, index]);
    if (isFields(item)) return { attributes: item, line };
    if (EDGE_LISTS.includes(key) && Array.isArray(item) && item.length === 2) {
      return { attributes: { from: item[0] as unknown, to: item[1] as unknown }, line };
    }
    const cause = `"${key}": expected an object for each item, received ${describeValue(item)}.`;
    throw source.error('INVALID_INSTANCE', line, cause);
  });
}
