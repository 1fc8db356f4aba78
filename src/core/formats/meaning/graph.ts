import type { Instance, Job } from '../../model/instance.js';
import { quote } from '../../model/text.js';
import { refuseMany } from '../input/limits.js';
import { type Line, resolveLine, type Source } from '../input/source.js';
import type { AttributeRole } from '../options.js';
import { asArgument, fold } from '../values/names.js';
import { isNumeric } from '../values/numbers.js';
import { NO_TIME, type Notation, type Stated, Times } from '../values/times.js';
import {
  type Attribute,
  AttributeReader,
  type ByRole,
  type Described,
  nameOf,
  PLACEHOLDER,
} from './attributes.js';
import type { Draft } from './draft.js';
import { EdgeReader, type GraphEdge } from './edges.js';
import { judgePeriods } from './periods.js';
import { ProcessorSets } from './processor-sets.js';
import { readRates } from './rates.js';
import { Unread } from './unread.js';
import { EDGE_NAMES, GRAPH_NAMES, JOB_NAMES, type Vocabulary } from './vocabulary.js';

export type { GraphEdge };

export interface GraphNode extends Described {
  readonly id: string;
}

/** What DOT, tables and other tools' files come down to. */
export interface Graph extends Described {
  readonly name?: string;
  readonly unit?: string;
  readonly nodes: readonly GraphNode[];
  readonly edges: readonly GraphEdge[];
  readonly notation?: Notation;
  /** In place of the usual names on jobs. */
  readonly jobNames?: Vocabulary;
  /** The names that the reader has used itself, or that its format gives to looks. */
  readonly known?: Partial<Record<'jobs' | 'edges' | 'graph', readonly string[]>>;
  /** Only a table lists its edges as predecessors or successors. */
  readonly isTable?: boolean;
  /** In DOT, a label that is a number is the WCET if nothing else is. */
  readonly hasNumericLabels?: boolean;
  /** A processor's name is never taken to mean none, or several. */
  readonly isLiteral?: boolean;
}

/** Gives each attribute of a graph its meaning. `unread` holds what the reader left out itself. */
export function interpretGraph(graph: Graph, source: Source, unread = new Unread(source)): Draft {
  refuseMany('jobs', graph.nodes.length, graph.line, source);
  refuseMany('edges', graph.edges.length, graph.line, source);
  const draft = new Interpreter(graph, source, unread).draft();
  unread.report();
  return draft;
}

export function undirectedError(line: Line, advice: string, source: Source): Error {
  const cause = `the graph is undirected, so its edges do not say which job comes first. ${advice}`;
  return source.error('UNSUPPORTED', line, cause);
}

class Interpreter {
  private readonly times: Times;
  private readonly processors: ProcessorSets;
  private readonly onJobs: AttributeReader;
  private readonly edges: EdgeReader;
  private readonly onGraph: AttributeReader;

  constructor(
    private readonly graph: Graph,
    private readonly source: Source,
    private readonly unread: Unread,
  ) {
    const { jobs = [], edges = [], graph: own = [] } = graph.known ?? {};
    const { attributes = {} } = source.options;
    this.times = new Times(source, graph.notation ?? 'program', graph.unit);
    this.processors = new ProcessorSets(source);
    this.onJobs = new AttributeReader(graph.jobNames ?? JOB_NAMES, attributes, source, {
      unread,
      place: 'jobs',
      // DED marks the jobs with several inputs, which the edges show anyway.
      known: [...jobs, 'is_join'],
    });
    this.edges = new EdgeReader(edges, this.times, unread, source);
    // A name chosen for the deadlines of jobs must not hide the usual one of the graph.
    const chosen = Object.entries(attributes).filter(
      ([, name]) => name === '' || (name !== undefined && Object.hasOwn(graph.attributes, name)),
    );
    this.onGraph = new AttributeReader(GRAPH_NAMES, Object.fromEntries(chosen), source, {
      unread,
      place: 'the graph',
      known: graph.unit === undefined ? own : [...own, 'unit'],
    });
  }

  draft(): Draft {
    const { graph, source } = this;
    const found = graph.nodes.map((node) => this.onJobs.read(node));
    // WCETs come first, so that theirs is the unit of the instance.
    const jobs = graph.nodes.map((node, index) => this.job(node, found[index]));
    this.processors.judgeNames();
    this.warnOfLoneLabel(jobs, found);
    jobs.forEach((job, index) => this.addWindow(job, found[index], graph.nodes[index].line));
    const periods = found.map(({ period }, index) => this.period(period, graph.nodes[index].line));
    const edges = graph.edges.map((edge) => this.edges.read(edge));
    const own = this.onGraph.read(graph);
    const deadline = this.times.readOptional(own.deadline, graph.line);
    const period = this.period(own.period, graph.line);
    this.refuseUnseenChoices();
    const { unit } = this.times;
    const instance: Instance = {
      ...(graph.name && { name: graph.name }),
      ...(unit && { unit }),
      ...(deadline !== undefined && { deadline }),
      jobs,
      edges,
    };
    const draft: Draft = {
      instance,
      lineOf([list, index]) {
        const elements = list === 'jobs' ? graph.nodes : list === 'edges' ? graph.edges : [];
        return resolveLine((elements[Number(index)] ?? graph).line);
      },
    };
    if (!source.options.periodic) {
      judgePeriods({ ofJobs: periods, ofGraph: period }, draft, source);
      return draft;
    }
    if (deadline !== undefined && jobs.some(({ release }) => release)) {
      const cause = `with --periodic, the graph's ${quote(own.deadline!.key)} counts from time 0, not from a job's release.`;
      if (source.isNews(cause)) source.warn(graph.line, cause);
    }
    const rates = {
      ofJobs: periods,
      ofGraph: period,
      isEndToEnd: found.map(({ deadline }) => /endtoend|e2e/.test(fold(deadline?.key ?? ''))),
      isUpdate: graph.edges.map((edge) => this.edges.isUpdate(edge)),
      onDataFlow: (index: number) => this.edges.noteUntimed(graph.edges[index], edges[index]),
    };
    return readRates(rates, draft, source);
  }

  private job(node: GraphNode, found: ByRole): Job {
    const job: Job = { id: node.id };
    const stated = found.wcet ?? this.numericLabel(node);
    const wcet = stated && this.times.read(stated.value, stated, node.line);
    if (stated?.key.toLowerCase() === 'weight') this.edges.wcetsAreWeights = true;
    if (found.cores) this.refuseGang(node, found.cores);
    const processors = found.processor ? this.processorsOf(node, found.processor) : [];
    if (wcet !== undefined && processors.length > 1) {
      job.options = processors.map((processor) => ({ processor, wcet }));
      return job;
    }
    if (wcet !== undefined) job.wcet = wcet;
    if (processors.length > 0) job.processor = processors[0];
    return job;
  }

  private processorsOf({ id, line }: GraphNode, attribute: Attribute): string[] {
    if (this.graph.isLiteral) return [nameOf(attribute.value, attribute.key, line, this.source)];
    const isAssigned = Object.hasOwn(this.source.options.assign ?? {}, id);
    return isAssigned ? [] : this.processors.read(attribute, line);
  }

  private refuseGang({ id, line }: GraphNode, { key, value }: Attribute): void {
    const count = isNumeric(value) ? Number(value) : NaN;
    if (count === 1 || (typeof value === 'string' && PLACEHOLDER.test(value))) return;
    const advice = `If ${quote(key)} names the processors that a job may run on, add --attribute affinity=${asArgument(key)}`;
    if (!(count > 1)) return this.unread.note('jobs', key, line, `${advice}.`);
    const cause = `${quote(key)}: the job ${quote(id)} needs ${count} cores at once, which dagline does not model. To give each job one all the same, add --attribute cores= with no name. ${advice}`;
    throw this.source.error('UNSUPPORTED', line, cause);
  }

  private numericLabel({ attributes }: GraphNode): Stated | undefined {
    const isChosen = this.source.options.attributes?.wcet !== undefined;
    if (!this.graph.hasNumericLabels || isChosen) return undefined;
    return isNumeric(attributes.label) ? { key: 'label', value: attributes.label } : undefined;
  }

  private warnOfLoneLabel(jobs: readonly Job[], found: readonly ByRole[]): void {
    const labelled = jobs.findIndex(
      ({ wcet, options }, index) => (wcet ?? options) !== undefined && !found[index].wcet,
    );
    if (labelled < 0 || !found.some(({ wcet }) => wcet)) return;
    const cause = 'this job has no WCET but its label, which is read as one.';
    this.source.warn(this.graph.nodes[labelled].line, cause);
  }

  private addWindow(job: Job, found: ByRole, line: Line): void {
    const release = this.times.readOptional(found.release, line);
    const deadline = this.times.readOptional(found.deadline, line);
    if (release !== undefined) job.release = release;
    if (deadline !== undefined) job.deadline = deadline;
    if (!release || deadline === undefined) return;
    const { key } = found.deadline!;
    if (/^(?:deadline)?rel/.test(fold(key))) job.deadline = this.times.sum(release, deadline, line);
    else if (this.source.options.periodic && !/abs/i.test(key)) {
      const cause = `with --periodic, ${quote(key)} counts from time 0, not from ${quote(found.release!.key)}. A "relative_deadline" would count from there.`;
      if (this.source.isNews(cause)) this.source.warn(line, cause);
    }
  }

  private period(attribute: Attribute | undefined, line: Line): number | undefined {
    const value = attribute?.value;
    // dag-gen-rnd writes -1 for a DAG without a period.
    const isNone = typeof value === 'string' && (NO_TIME.test(value) || /^-1(?:\.0)?$/.test(value));
    if (!attribute || isNone || value === -1) return undefined;
    return this.source.options.periodic
      ? this.times.readPeriod(value, attribute, line)
      : this.times.read(value, attribute, line) || undefined;
  }

  private refuseUnseenChoices(): void {
    const { predecessors, successors } = this.source.options.attributes ?? {};
    if ((predecessors || successors) && !this.graph.isTable) {
      const cause = 'lists of predecessors and successors are read from tables only.';
      throw this.source.error('INVALID_OPTION', undefined, cause);
    }
    const readers = [this.onJobs, this.edges.attributes, this.onGraph];
    for (const role of Object.keys({ ...JOB_NAMES, ...EDGE_NAMES }) as AttributeRole[]) {
      const name = this.source.options.attributes?.[role];
      if (!name || readers.some(({ glossary }) => glossary.chosenAndSeen.has(role))) continue;
      const cause = `${quote(name)} was chosen for the ${role}, but no ${role in EDGE_NAMES ? 'edge' : 'job'} has it.`;
      throw this.source.error('INVALID_OPTION', undefined, cause);
    }
  }
}
