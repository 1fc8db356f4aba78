import { quote } from '../../model/text.js';
import type { Source } from '../input/source.js';
import { type Described, nameOf } from '../meaning/attributes.js';
import type { Draft, Part } from '../meaning/draft.js';
import { type GraphEdge, interpretGraph, undirectedError } from '../meaning/graph.js';
import { type Fields, setField } from '../syntax/document.js';
import { type GmlEntry, parseGml } from '../syntax/gml.js';

const KNOWN = { edges: ['source', 'target'], graph: ['directed', 'multigraph', 'hierarchic'] };
/** NetworkX writes a list as a repeated key, and puts this before a single item. */
const LIST_START = '_networkx_list_start';

export function readGml(text: string, source: Source): Part[] {
  const entries = parseGml(text, source);
  const outside = entries.filter(({ key }) => key !== 'graph');
  return entries
    .filter(({ key }) => key === 'graph')
    .map((graph, index) => {
      const own = entriesOf(graph, source);
      const title = own.find(({ key }) => key === 'name')?.value;
      const name = typeof title === 'string' ? title : undefined;
      const all = index === 0 ? [...own, ...outside] : own;
      return { name, read: (within) => readGraph(all, name, graph.line, within) };
    });
}

function readGraph(
  entries: readonly GmlEntry[],
  name: string | undefined,
  line: number,
  source: Source,
): Draft {
  const described = (kind: string): Described[] =>
    entries
      .filter(({ key }) => key === kind)
      .map((entry) => ({ attributes: fieldsOf(entriesOf(entry, source)), line: entry.line }));
  const attributes = fieldsOf(entries.filter(({ key }) => key !== 'node' && key !== 'edge'));
  const links = described('edge');
  if (links.length > 0 && attributes.directed !== '1') {
    throw undirectedError(line, 'Write "directed 1".', source);
  }
  const items = described('node');
  const names = namesByNumber(items, source);
  const nodes = [...names.values()].map((id, index) => ({ id, ...items[index] }));
  const edges = links.map((link): GraphEdge => {
    const [from, to] = ['source', 'target'].map((end) => {
      const number = nameOf(link.attributes[end], end, link.line, source);
      if (names.has(number)) return names.get(number)!;
      throw source.error('UNKNOWN_ID', link.line, `no node has the id ${quote(number)}.`);
    });
    return { from, to, ...link };
  });
  const unit = typeof attributes.unit === 'string' ? attributes.unit || undefined : undefined;
  const known = { ...KNOWN, jobs: [source.options.attributes?.id ?? 'id'] };
  return interpretGraph({ name, unit, attributes, line, nodes, edges, known }, source);
}

/** As in NetworkX, the labels name the jobs, provided that they tell them apart. */
function namesByNumber(nodes: readonly Described[], source: Source): Map<string, string> {
  const labels = new Set(nodes.map(({ attributes }) => attributes.label));
  const areNames =
    labels.size === nodes.length &&
    [...labels].every((label) => label && typeof label === 'string');
  const key = source.options.attributes?.id || (areNames ? 'label' : 'id');
  const names = new Map<string, string>();
  for (const { attributes, line } of nodes) {
    const number = nameOf(attributes.id, 'id', line, source);
    if (names.has(number)) {
      throw source.error('DUPLICATE_ID', line, `two nodes have the id ${quote(number)}.`);
    }
    names.set(number, nameOf(attributes[key], key, line, source));
  }
  return names;
}

function entriesOf({ key, value, line }: GmlEntry, source: Source): GmlEntry[] {
  if (typeof value !== 'string') return value;
  throw source.error('SYNTAX', line, `broken GML: expected "[" after "${key}".`);
}

function fieldsOf(entries: readonly GmlEntry[]): Fields {
  const fields: Fields = {};
  for (const { key, value } of entries) {
    const item = typeof value === 'string' ? value : fieldsOf(value);
    const earlier = Object.hasOwn(fields, key) ? fields[key] : undefined;
    if (Array.isArray(earlier)) earlier.push(item);
    else if (earlier !== undefined) setField(fields, key, [earlier, item]);
    else setField(fields, key, item === LIST_START ? [] : item);
  }
  return fields;
}
