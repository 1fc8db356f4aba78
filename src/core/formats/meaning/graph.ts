import type { Edge, EdgeObject, Instance, Job } from '../../model/instance.js';
import { describeValue, quote } from '../../model/text.js';
import { refuseMany } from '../input/limits.js';
import { type Line, resolveLine, type Source } from '../input/source.js';
import type { AttributeRole } from '../options.js';
import { parseNumber } from '../values/numbers.js';
import { type Notation, Times } from '../values/times.js';
import { type Attribute, AttributeReader, type ByRole, type Described } from './attributes.js';
import type { Draft } from './draft.js';
import { judgePeriods, type Periods } from './periods.js';
import { EDGE_NAMES, GRAPH_NAMES, JOB_NAMES } from './vocabulary.js';

export interface GraphNode extends Described {
  readonly id: string;
}

export interface GraphEdge extends Described {
  readonly from: string;
  readonly to: string;
}

/** What DOT, tables and other tools' JSON and YAML come down to. */
export interface Graph extends Described {
  readonly name?: string;
  readonly unit?: string;
  readonly nodes: readonly GraphNode[];
  readonly edges: readonly GraphEdge[];
  readonly notation?: Notation;
  /** Only a table lists its edges as predecessors or successors. */
  readonly isTable?: boolean;
  /** In DOT, a label that is a number is the WCET if nothing else is. */
  readonly hasNumericLabels?: boolean;
  /** No processor's name is taken to mean "none". */
  readonly isLiteral?: boolean;
}

/** What people write for "nothing" or "any". */
export const PLACEHOLDER = /^(?:|[-–—?*]|--|-1|none|null|nan|n\/a|any|tbd)$/i;
/** An optional time that is left open. */
const NO_TIME = /^(?:[-–—]|none|n\/a)$/i;

/** Gives each attribute of a graph its meaning. */
export function interpretGraph(graph: Graph, source: Source): Draft {
  refuseMany('jobs', graph.nodes.length, graph.line, source);
  refuseMany('edges', graph.edges.length, graph.line, source);
  return {
    instance: new Interpreter(graph, source).instance(),
    lineOf([list, index]) {
      const elements = list === 'jobs' ? graph.nodes : list === 'edges' ? graph.edges : [];
      return resolveLine((elements[Number(index)] ?? graph).line);
    },
  };
}

/** An id or a processor, where the format allows other values too. */
export function nameOf(value: unknown, key: string, line: Line, source: Source): string {
  if (typeof value === 'number' || (typeof value === 'string' && value !== ''))
    return String(value);
  const found = value === undefined ? 'but it is missing' : `received ${describeValue(value)}`;
  throw source.error('INVALID_INSTANCE', line, `${quote(key)}: expected a name, ${found}.`);
}

function isNumeric(value: unknown): boolean {
  return typeof value === 'number' || (typeof value === 'string' && !!parseNumber(value));
}

class Interpreter {
  private readonly times: Times;
  private readonly periods: Periods = new Map();
  private readonly onJobs: AttributeReader;
  private readonly onEdges: AttributeReader;
  private readonly onGraph: AttributeReader;
  private readonly warned = new Set<string>();
  private wcetsAreWeights = false;

  constructor(
    private readonly graph: Graph,
    private readonly source: Source,
  ) {
    this.times = new Times(source, graph.notation ?? 'program', graph.unit);
    this.onJobs = new AttributeReader(JOB_NAMES, source);
    this.onEdges = new AttributeReader(EDGE_NAMES, source);
    // A name chosen for the deadlines of jobs must not hide the usual one of the graph.
    const chosen = Object.entries(source.options.attributes ?? {}).filter(
      ([, name]) => name === '' || (name !== undefined && Object.hasOwn(graph.attributes, name)),
    );
    this.onGraph = new AttributeReader(GRAPH_NAMES, source, Object.fromEntries(chosen));
  }

  instance(): Instance {
    const { graph } = this;
    const found = graph.nodes.map((node) => this.onJobs.read(node));
    // WCETs come first, so that theirs is the unit of the instance.
    const jobs = graph.nodes.map((node, index) => this.job(node, found[index]));
    jobs.forEach((job, index) => this.addWindow(job, found[index], graph.nodes[index].line));
    const labelled = jobs.findIndex(({ wcet }, index) => wcet !== undefined && !found[index].wcet);
    if (labelled >= 0 && found.some(({ wcet }) => wcet)) {
      this.source.warn(
        graph.nodes[labelled].line,
        'this job has no WCET but its label, which is read as one.',
      );
    }
    const edges = graph.edges.map((edge) => this.edge(edge));
    const own = this.onGraph.read({ ...graph, attributes: { ...graph.attributes, unit: null } });
    const deadline = this.time(own.deadline, graph.line);
    this.notePeriod(own.period, graph.line);
    this.refuseUnseenChoices();
    const { unit } = this.times;
    const instance: Instance = {
      ...(graph.name && { name: graph.name }),
      ...(unit && { unit }),
      ...(deadline !== undefined && { deadline }),
      jobs,
      edges,
    };
    judgePeriods(this.periods, instance, this.source);
    return instance;
  }

  private job(node: GraphNode, found: ByRole): Job {
    const job: Job = { id: node.id };
    const wcet = found.wcet ?? this.numericLabel(node);
    if (wcet) job.wcet = this.times.read(wcet.value, wcet, node.line);
    if (wcet?.key.toLowerCase() === 'weight') this.wcetsAreWeights = true;
    if (!found.processor) return job;
    const processor = nameOf(found.processor.value, found.processor.key, node.line, this.source);
    if (this.graph.isLiteral) job.processor = processor;
    else {
      // pandas writes 1 as 1.0 in a column with gaps.
      const name = processor.trim().replace(/^(-?\d+)\.0$/, '$1');
      if (!PLACEHOLDER.test(name)) job.processor = name;
    }
    return job;
  }

  private numericLabel({ attributes }: GraphNode): { key: string; value: unknown } | undefined {
    if (!this.graph.hasNumericLabels || this.isChosen('wcet')) return undefined;
    return isNumeric(attributes.label) ? { key: 'label', value: attributes.label } : undefined;
  }

  private addWindow(job: Job, found: ByRole, line: Line): void {
    const release = this.time(found.release, line);
    const deadline = this.time(found.deadline, line);
    if (release !== undefined) job.release = release;
    if (deadline !== undefined) job.deadline = deadline;
    this.notePeriod(found.period, line);
  }

  private edge(edge: GraphEdge): Edge {
    const { from, to, line } = edge;
    const found = this.onEdges.read(edge);
    const delay = this.time(found.delay, line);
    const transfer = this.time(found.transfer ?? this.weight(edge, found), line);
    if (delay === undefined && transfer === undefined) return [from, to];
    const result: EdgeObject = { from, to };
    if (delay !== undefined) result.delay = delay;
    if (transfer !== undefined) result.transfer = transfer;
    return result;
  }

  /**
   * `Weight` on an edge is a transfer time. In lower case it is Graphviz's hint for the layout,
   * unless the jobs have their WCETs under that name too.
   */
  private weight(
    { attributes, line }: GraphEdge,
    found: ByRole,
  ): Pick<Attribute, 'key' | 'value'> | undefined {
    if (this.isChosen('transfer')) return undefined;
    for (const key of ['Weight', 'WEIGHT', 'weight', 'cost', 'label']) {
      const value = attributes[key];
      if (value === undefined || value === '' || key === found.delay?.key) continue;
      if (key[0] === 'W' || (key === 'weight' && this.wcetsAreWeights)) return { key, value };
      if (found.delay || !isNumeric(value)) continue;
      const advice = `If it is a transfer time, add --attribute transfer=${key}.`;
      this.warnOnce(line, `the "${key}" of edges is not read. ${advice}`);
    }
    return undefined;
  }

  private time(
    attribute: Pick<Attribute, 'key' | 'value' | 'unit'> | undefined,
    line: Line,
  ): number | undefined {
    if (!attribute) return undefined;
    const { value } = attribute;
    if (typeof value === 'string' && NO_TIME.test(value)) return undefined;
    return this.times.read(value, attribute, line);
  }

  private notePeriod(attribute: Attribute | undefined, line: Line): void {
    const period = this.time(attribute, line);
    if (period && !this.periods.has(period)) this.periods.set(period, line);
  }

  private isChosen(role: AttributeRole): boolean {
    return this.source.options.attributes?.[role] !== undefined;
  }

  private refuseUnseenChoices(): void {
    const { predecessors, successors } = this.source.options.attributes ?? {};
    if ((predecessors || successors) && !this.graph.isTable) {
      const cause = 'lists of predecessors and successors are read from tables only.';
      throw this.source.error('INVALID_OPTION', undefined, cause);
    }
    const readers = [this.onJobs, this.onEdges, this.onGraph];
    for (const role of Object.keys({ ...JOB_NAMES, ...EDGE_NAMES }) as AttributeRole[]) {
      const name = this.source.options.attributes?.[role];
      if (!name || readers.some(({ glossary }) => glossary.chosenAndSeen.has(role))) continue;
      const cause = `${quote(name)} was chosen for the ${role}, but no ${role in EDGE_NAMES ? 'edge' : 'job'} has it.`;
      throw this.source.error('INVALID_OPTION', undefined, cause);
    }
  }

  private warnOnce(line: Line, cause: string): void {
    if (!this.warned.has(cause)) this.source.warn(line, cause);
    this.warned.add(cause);
  }
}
