import { quote } from '../../model/text.js';
import { refuseMany } from '../input/limits.js';
import type { Source } from '../input/source.js';
import { type Described, nameOf } from '../meaning/attributes.js';
import { isDescriptive } from '../meaning/descriptive.js';
import type { Draft, Part } from '../meaning/draft.js';
import {
  type GraphEdge,
  type GraphNode,
  interpretGraph,
  undirectedError,
} from '../meaning/graph.js';
import { type Fields, setField } from '../syntax/document.js';
import { childrenOf, type Element, localName, parseXml, type Xml } from '../syntax/xml.js';

const KNOWN = {
  jobs: ['port'],
  edges: ['source', 'target', 'sourceport', 'targetport', 'directed'],
  graph: ['edgedefault', 'node', 'edge'],
};
const UNMODELLED: Record<string, string> = {
  hyperedge: 'a hyperedge does not say which job comes first. Write it as edges.',
  graph: 'a graph within another is not read. Move its nodes and edges to the top.',
  locator: 'this points to another file, which dagline does not fetch.',
};

/** A declared attribute. yEd's drawings have no name. */
interface Key {
  readonly name?: string;
  readonly domain: string;
  readonly fallback?: string;
}

export function readGraphml(text: string, source: Source): Part[] {
  const xml = parseXml(text, source);
  if (localName(xml.root.name) !== 'graphml') {
    throw source.error('SYNTAX', xml.lineOf(xml.root), 'expected the element "graphml".');
  }
  const stray = childrenOf(xml.root).find(({ name }) => /^(?:node|edge|hyperedge)$/.test(name));
  if (stray) {
    const cause = `this <${stray.name}> is outside every <graph>, and would not be read.`;
    throw source.error('SYNTAX', xml.lineOf(stray), cause);
  }
  const keys = keysIn(xml, source);
  return childrenOf(xml.root, 'graph').map((graph) => {
    const title = childrenOf(graph, 'data').find(
      ({ attributes }) => keys.get(attributes.key)?.name === 'name',
    );
    const name = title?.text.trim() ?? graph.attributes.id;
    return { name, read: (within) => new GraphReader(xml, keys, within).read(graph, name) };
  });
}

function keysIn(xml: Xml, source: Source): Map<string, Key> {
  const keys = new Map<string, Key>();
  for (const key of childrenOf(xml.root, 'key')) {
    const id = nameOf(key.attributes.id, 'id', xml.lineOf(key), source);
    if (keys.has(id)) {
      throw source.error('SYNTAX', xml.lineOf(key), `the key ${quote(id)} is declared twice.`);
    }
    keys.set(id, {
      name: 'yfiles.type' in key.attributes ? undefined : (key.attributes['attr.name'] ?? id),
      // What is said of the whole file holds for its graphs.
      domain: key.attributes.for?.replace(/^graphml$/, 'graph') ?? 'all',
      fallback: childrenOf(key, 'default').at(0)?.text.trim(),
    });
  }
  return keys;
}

class GraphReader {
  private readonly withFallback: readonly Key[];
  private fallbacks = 0;

  constructor(
    private readonly xml: Xml,
    private readonly keys: ReadonlyMap<string, Key>,
    private readonly source: Source,
  ) {
    this.withFallback = [...keys.values()].filter(({ name, fallback }) => name && fallback);
  }

  read(graph: Element, name?: string): Draft {
    const { source } = this;
    const nodes = childrenOf(graph, 'node').map((node): GraphNode => {
      const described = this.describe(node);
      return { id: nameOf(node.attributes.id, 'id', described.line, source), ...described };
    });
    const isDirected = graph.attributes.edgedefault !== 'undirected';
    const edges = childrenOf(graph, 'edge').map((edge): GraphEdge => {
      const described = this.describe(edge);
      const { line } = described;
      if (!/^(?:true|1)$/.test(edge.attributes.directed ?? String(isDirected))) {
        throw undirectedError(line, 'Write edgedefault="directed".', source);
      }
      const [from, to] = ['source', 'target'].map((end) =>
        nameOf(edge.attributes[end], end, line, source),
      );
      return { from, to, ...described };
    });
    const { attributes, line } = this.describe(graph, childrenOf(this.xml.root, 'data'));
    const unit = typeof attributes.unit === 'string' ? attributes.unit || undefined : undefined;
    return interpretGraph({ name, unit, attributes, line, nodes, edges, known: KNOWN }, source);
  }

  /** An element's own attributes, its data, and the defaults of its kind. */
  private describe(element: Element, inherited: readonly Element[] = []): Described {
    const attributes: Fields = {};
    const line = this.xml.lineOf(element);
    for (const child of [...childrenOf(element), ...inherited]) {
      const kind = localName(child.name);
      if (Object.hasOwn(UNMODELLED, kind)) {
        throw this.source.error('UNSUPPORTED', this.xml.lineOf(child), UNMODELLED[kind]);
      }
      if (kind === 'data') this.addData(attributes, child);
      else setField(attributes, kind, true);
    }
    const supply = (fields: Fields, name: string, value: unknown): void => {
      if (!Object.hasOwn(fields, name)) setField(fields, name, value);
      else if (fields[name] !== value && !isDescriptive(name) && !KNOWN.edges.includes(name)) {
        throw this.source.error('SYNTAX', line, `${quote(name)} has two values here. Keep one.`);
      }
    };
    for (const name in element.attributes) {
      if (!/^(?:xml|parse\.|yfiles\.)/.test(name))
        supply(attributes, name, element.attributes[name]);
    }
    refuseMany('values', (this.fallbacks += this.withFallback.length), line, this.source);
    const defaults: Fields = {};
    for (const { name, domain, fallback } of this.withFallback) {
      if (Object.hasOwn(attributes, name!)) continue;
      if (domain === 'all' || domain === localName(element.name)) supply(defaults, name!, fallback);
    }
    return { attributes: { ...attributes, ...defaults }, line };
  }

  private addData(attributes: Fields, data: Element): void {
    const { key: id = '' } = data.attributes;
    const key = this.keys.get(id);
    const fail = (cause: string): Error =>
      this.source.error('SYNTAX', this.xml.lineOf(data), cause);
    if (!key) throw fail(`no <key> declares ${quote(id)}.`);
    if (key.name === undefined) return;
    if (Object.hasOwn(attributes, key.name))
      throw fail(`${quote(key.name)} appears twice. Keep one.`);
    // What has parts is no time and no name, whatever their text joins to.
    const [part] = childrenOf(data);
    setField(attributes, key.name, part ? { [part.name]: true } : data.text.trim());
  }
}
