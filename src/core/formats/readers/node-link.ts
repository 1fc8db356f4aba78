import { describeValue, quote } from '../../model/text.js';
import type { Source } from '../input/source.js';
import { nameOf } from '../meaning/attributes.js';
import { isDescriptive } from '../meaning/descriptive.js';
import type { Draft, Part } from '../meaning/draft.js';
import {
  type GraphEdge,
  type GraphNode,
  interpretGraph,
  undirectedError,
} from '../meaning/graph.js';
import { Unread } from '../meaning/unread.js';
import { type Document, type Fields, isFields } from '../syntax/document.js';
import { itemsOf } from './items.js';

const EDGE_LISTS = ['links', 'edges'];
const STRUCTURE = [...EDGE_LISTS, 'nodes', 'directed', 'multigraph'];

/** The DAG's own attributes: networkx keeps them under `graph`, DAG-scheduling beside the lists. */
function graphAttributesOf(root: Fields): Fields {
  return { ...root, ...underGraph(root) };
}

/** Early versions of networkx write them as a list of pairs. */
function underGraph({ graph }: Fields): Fields | undefined {
  const isPair = (item: unknown): item is [string, unknown] =>
    Array.isArray(item) && item.length === 2 && typeof item[0] === 'string';
  if (Array.isArray(graph)) return graph.every(isPair) ? Object.fromEntries(graph) : undefined;
  return isFields(graph) ? graph : undefined;
}

export function nodeLinkPart(document: Document): Part {
  const name = nodeLinkName(document.value as Fields);
  return { name, read: (source) => readNodeLink(document, source) };
}

/** Beside the `tasks` of DAG-scheduling, no key reaches a DAG. */
export function warnOfTaskSetKeys(document: Document, source: Source): void {
  const unread = new Unread(source);
  for (const key of Object.keys(document.value as Fields)) {
    if (key === 'tasks' || isDescriptive(key)) continue;
    unread.note('the model', key, () => document.lineOf([key]));
  }
  unread.report(false);
}

function nodeLinkName(root: Fields): string | undefined {
  const { name } = graphAttributesOf(root);
  return typeof name === 'string' || typeof name === 'number' ? String(name) : undefined;
}

/**
 * networkx's node-link data, with `nodes` and `source` and `target`, or one task of
 * DAG-scheduling, which has the same shape with `vertices` and `from` and `to`.
 */
function readNodeLink(document: Document, source: Source): Draft {
  const root = document.value as Fields;
  const line = (): number | undefined => document.lineOf([]);
  const attributes = graphAttributesOf(root);
  if (
    ![undefined, true, 'true', 'yes'].includes((root.directed ?? attributes.directed) as string)
  ) {
    throw undirectedError(() => document.lineOf(['directed']), 'Write it from a DiGraph.', source);
  }
  const isNetworkx = 'nodes' in root;
  const edgeLists = EDGE_LISTS.filter((key) => key in root);
  refuseHiddenKeys(document, source);
  if (edgeLists.length === 0) {
    const stray = Object.keys(root).find(
      (key) => !['nodes', 'vertices', 'graph'].includes(key) && Array.isArray(root[key]),
    );
    if (stray !== undefined) {
      const cause = `expected the edges under "links" or "edges", received ${describeValue(stray)}.`;
      throw source.error('UNKNOWN_KEY', () => document.lineOf([stray]), cause);
    }
  }
  const idKey = source.options.attributes?.id || 'id';
  const nodes = itemsOf(document, isNetworkx ? 'nodes' : 'vertices', source).map(
    ({ attributes, line }): GraphNode => ({
      id: nameOf(attributes[idKey], idKey, line, source),
      attributes,
      line,
    }),
  );
  const edges = edgeLists
    .flatMap((key) => itemsOf(document, key, source, true))
    .map(({ attributes, line }): GraphEdge => {
      const usesSource = 'source' in attributes || (isNetworkx && !('from' in attributes));
      const [from, to] = (usesSource ? ['source', 'target'] : ['from', 'to']).map((key) =>
        nameOf(attributes[key], key, line, source),
      );
      return { from, to, attributes, line };
    });
  const unit = typeof attributes.unit === 'string' ? attributes.unit : undefined;
  const known = {
    jobs: [idKey],
    edges: ['source', 'target', 'from', 'to'],
    graph: [
      ...STRUCTURE,
      ...(underGraph(root) ? ['graph'] : []),
      ...(isNetworkx ? [] : ['vertices']),
    ],
  };
  const name = nodeLinkName(root);
  return interpretGraph({ name, unit, attributes, line, nodes, edges, known }, source);
}

/** What stands under `graph` must neither be lost, nor hide what stands beside it. */
function refuseHiddenKeys(document: Document, source: Source): void {
  const root = document.value as Fields;
  for (const [key, value] of Object.entries(underGraph(root) ?? {})) {
    const line = (): number | undefined => document.lineOf(['graph', key]);
    if ([...EDGE_LISTS, 'nodes', 'vertices'].includes(key)) {
      if (!Array.isArray(value) || value.length === 0) continue;
      const cause = `"${key}" under "graph" would not be read. Move the list beside the nodes.`;
      throw source.error('UNKNOWN_KEY', line, cause);
    }
    if (!Object.hasOwn(root, key) || root[key] === value) continue;
    if (STRUCTURE.includes(key) || key === 'graph' || isDescriptive(key)) continue;
    const cause = `${quote(key)} has one value under "graph" and another beside it. Keep one.`;
    throw source.error('INVALID_INSTANCE', line, cause);
  }
}
