/** What the syntax trees of DOT mean. The tests hold this against Graphviz. */
import { refuseMany } from '../input/limits.js';
import type { Source } from '../input/source.js';
import { setField } from './document.js';
import { childrenOf, DotTrees, offsetOf, type Syntax } from './dot-tree.js';

export type Attributes = Record<string, string>;

export interface DotElement {
  /** May be shared with other elements. */
  attributes: Attributes;
  line: number;
}

export interface DotNode extends DotElement {
  readonly id: string;
}

export interface DotEdge extends DotElement {
  readonly from: string;
  readonly to: string;
}

/** A graph with its defaults applied and its edges between groups written out. */
export interface DotGraph extends DotElement {
  readonly name?: string;
  readonly isDirected: boolean;
  readonly nodes: DotNode[];
  readonly edges: DotEdge[];
  /** The attributes that subgraphs set for themselves, or that follow one. */
  readonly subgraphSettings: DotElement[];
  /** Those that a strict graph discards, since they repeat an edge under another key. */
  readonly discardedEdges: DotEdge[];
}

type Defaults = Record<'node' | 'edge', Attributes>;

interface Scope {
  readonly parent?: Scope;
  /** Set here; they return if a subgraph of the same name is opened again. */
  readonly own: Defaults;
  /** With those of the enclosing graphs. */
  inForce: Defaults;
  readonly members: Set<DotNode>;
  named?: Map<string, Scope>;
  /** In a strict graph, the last edge here between each two ends. */
  edges?: Map<string, DotEdge>;
}

const NONE: Attributes = {};
/** Each takes about as much memory as this many values. */
const NODE_COST = 4;
const SUBGRAPH_COST = 10;

export function parseDot(text: string, source: Source): DotGraph[] {
  const trees = new DotTrees(text, source);
  const budget = { values: 0 };
  const graphs: DotGraph[] = [];
  for (const tree of trees.graphs()) {
    const { graph } = new GraphBuilder(tree, trees, source, budget);
    refuseMany('DAGs', graphs.push(graph), graph.line, source);
  }
  return graphs;
}

function newScope(parent?: Scope): Scope {
  const none = { node: NONE, edge: NONE };
  return { parent, own: { ...none }, inForce: none, members: new Set() };
}

class GraphBuilder {
  readonly graph: DotGraph;
  private readonly nodes = new Map<string, DotNode>();
  /** That of the statement in hand. */
  private line: number;
  private readonly isStrict: boolean;
  /** The edges that a later statement may mean again, by their ends and their `key`. */
  private readonly namedEdges = new Map<string, DotEdge>();

  constructor(
    tree: Syntax,
    private readonly trees: DotTrees,
    private readonly source: Source,
    /** Defaults and groups multiply what a short text stands for, so that is what is counted. */
    private readonly budget: { values: number },
  ) {
    const [header, body] = childrenOf(tree);
    const words = [...childrenOf(header)];
    const line = (this.line = trees.lineAt(offsetOf(header)));
    this.isStrict = words[0].node.name === 'strict';
    const [type, title] = words.slice(this.isStrict ? 1 : 0);
    const isDirected = type.node.firstChild!.name === 'digraph';
    const name = title && trees.valueOf(title);
    const parts = { nodes: [], edges: [], subgraphSettings: [], discardedEdges: [] };
    this.graph = { name, isDirected, attributes: NONE, line, ...parts };
    this.body(newScope(), body);
  }

  private body(scope: Scope, body: Syntax): void {
    for (const statement of this.trees.statementsOf(body)) {
      const { name } = statement.node;
      if (!name.endsWith('Statement')) continue;
      const line = (this.line = this.trees.lineAt(offsetOf(statement)));
      if (name === 'AttributeStatement') this.defaults(scope, statement, line);
      else if (name === 'GraphAttributeStatement') {
        const [key, value] = this.pair({ ...statement, node: statement.node.firstChild! });
        this.setOnGraph(scope, { [key]: value }, line);
      } else this.nodesOrEdges(scope, statement, line);
    }
  }

  private defaults(scope: Scope, statement: Syntax, line: number): void {
    const kind = statement.node.firstChild!.name as 'graph' | 'node' | 'edge';
    let attributes = NONE;
    for (const part of childrenOf(statement)) {
      if (part.node.name === 'Attributes') attributes = this.addAttributes(attributes, part);
    }
    if (kind === 'graph') return this.setOnGraph(scope, attributes, line);
    scope.own[kind] = this.overlay(scope.own[kind], attributes);
    scope.inForce = { ...scope.inForce, [kind]: this.overlay(scope.inForce[kind], attributes) };
  }

  private setOnGraph(scope: Scope, attributes: Attributes, line: number): void {
    const { graph } = this;
    if (!scope.parent) graph.attributes = this.overlay(graph.attributes, attributes);
    else graph.subgraphSettings.push({ attributes: this.overlay(NONE, attributes), line });
  }

  private nodesOrEdges(scope: Scope, statement: Syntax, line: number): void {
    const groups: (DotNode[] | Set<DotNode>)[] = [];
    const arrow = this.graph.isDirected ? '->' : '--';
    let attributes = NONE;
    for (const part of childrenOf(statement)) {
      const { name, firstChild } = part.node;
      if (name === 'Attributes') attributes = this.addAttributes(attributes, part);
      else if (name !== 'Edgeop') this.refuse('edges', groups.push(this.group(scope, part)) - 1);
      else if (firstChild!.name !== arrow)
        throw this.trees.error(offsetOf(part), `expected "${arrow}"`);
    }
    const [first] = groups;
    if (groups.length > 1) return this.join(groups, scope, attributes, line);
    // As in Graphviz, attributes after a subgraph reach none of its nodes.
    if (attributes === NONE) return;
    if (!Array.isArray(first)) return void this.graph.subgraphSettings.push({ attributes, line });
    for (const node of first) {
      node.attributes = this.overlay(node.attributes, attributes);
      node.line = line;
    }
  }

  private join(
    groups: readonly Iterable<DotNode>[],
    scope: Scope,
    stated: Attributes,
    line: number,
  ): void {
    const attributes = this.overlay(scope.inForce.edge, stated);
    const cost = costOf(attributes);
    for (let at = 1; at < groups.length; at++) {
      for (const from of groups[at - 1]) {
        this.spend(1);
        for (const to of groups[at]) {
          this.spend(cost);
          this.addEdge({ from: from.id, to: to.id, attributes, line }, stated, scope);
        }
      }
    }
  }

  /** An edge is an earlier one again if it has its `key`, or has none in a strict graph. */
  private addEdge(edge: DotEdge, stated: Attributes, scope: Scope): void {
    const key = Object.hasOwn(stated, 'key') ? stated.key : undefined;
    if (!this.isStrict && key === undefined)
      return this.refuse('edges', this.graph.edges.push(edge));
    const [ends, name] = [[], [key]].map((rest) => JSON.stringify([edge.from, edge.to, ...rest]));
    const known = key === undefined ? edgeBetween(ends, scope) : this.namedEdges.get(name);
    if (known) known.attributes = this.overlay(known.attributes, stated);
    // As in Graphviz, only the subgraph in hand is searched for an edge under another key.
    else if (scope.edges?.has(ends)) return void this.graph.discardedEdges.push(edge);
    else this.refuse('edges', this.graph.edges.push(edge));
    if (key !== undefined) this.namedEdges.set(name, known ?? edge);
    if (!this.isStrict) return;
    for (let inner: Scope | undefined = scope; inner; inner = inner.parent) {
      (inner.edges ??= new Map()).set(ends, known ?? edge);
      if (inner.parent) this.spend(1);
    }
  }

  /** A subgraph's members, or a list of nodes. */
  private group(scope: Scope, group: Syntax): DotNode[] | Set<DotNode> {
    if (group.node.name === 'Subgraph') return this.subgraph(scope, group);
    const line = this.trees.lineAt(offsetOf(group));
    const nodes = group.node.name === 'Node' ? [group] : childrenOf(group);
    // A port and a compass point, which follow the id, only say where to draw an edge.
    return Array.from(nodes, (node) => this.node(scope, this.firstValue(node), line));
  }

  private subgraph(parent: Scope, subgraph: Syntax): Set<DotNode> {
    const parts = [...childrenOf(subgraph)];
    const title = parts.length > 1 ? [...childrenOf(parts[0])].at(1) : undefined;
    const name = title && this.trees.valueOf(title);
    const scope = (name !== undefined && parent.named?.get(name)) || newScope(parent);
    if (name !== undefined) (parent.named ??= new Map()).set(name, scope);
    scope.inForce = {
      node: this.overlay(parent.inForce.node, scope.own.node),
      edge: this.overlay(parent.inForce.edge, scope.own.edge),
    };
    this.spend(SUBGRAPH_COST);
    this.body(scope, parts.at(-1)!);
    return scope.members;
  }

  private node(scope: Scope, id: string, line: number): DotNode {
    let node = this.nodes.get(id);
    if (!node) {
      node = { id, attributes: scope.inForce.node, line };
      this.nodes.set(id, node);
      this.refuse('jobs', this.graph.nodes.push(node));
      this.spend(NODE_COST + costOf(node.attributes));
    }
    for (let inner = scope; inner.parent && !inner.members.has(node); inner = inner.parent) {
      inner.members.add(node);
      this.spend(1);
    }
    return node;
  }

  private addAttributes(earlier: Attributes, list: Syntax): Attributes {
    const attributes = earlier === NONE ? {} : earlier;
    for (const item of childrenOf(list)) {
      if (item.node.name !== 'Attribute') continue;
      setField(attributes, ...this.pair(item));
      this.spend(1);
    }
    return attributes;
  }

  private pair(syntax: Syntax): [key: string, value: string] {
    const [key, value] = childrenOf(syntax);
    return [this.firstValue(key), this.firstValue(value)];
  }

  private firstValue({ node, base }: Syntax): string {
    const isWrapper = /^(?:Node|Attribute)/.test(node.name);
    return this.trees.valueOf({ node: isWrapper ? node.firstChild! : node, base });
  }

  private overlay(base: Attributes, top: Attributes): Attributes {
    if (base === NONE || top === NONE) return base === NONE ? top : base;
    this.spend(Object.keys(base).length + Object.keys(top).length - 1);
    return { ...base, ...top };
  }

  private spend(values: number): void {
    this.refuse('values', (this.budget.values += values));
  }

  private refuse(what: 'jobs' | 'edges' | 'values', count: number): void {
    refuseMany(what, count, this.line, this.source);
  }
}

function edgeBetween(ends: string, scope: Scope): DotEdge | undefined {
  return scope.edges?.get(ends) ?? (scope.parent && outermost(scope).edges?.get(ends));
}

function outermost(scope: Scope): Scope {
  return scope.parent ? outermost(scope.parent) : scope;
}

function costOf(attributes: Attributes): number {
  let cost = 1;
  for (const key in attributes) cost += 1 + (attributes[key].length >> 6);
  return cost;
}
