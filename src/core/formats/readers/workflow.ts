import { describeValue, quote } from '../../model/text.js';
import { refuseMany } from '../input/limits.js';
import type { Source } from '../input/source.js';
import { type Described, nameOf } from '../meaning/attributes.js';
import type { Draft, Part } from '../meaning/draft.js';
import { type GraphEdge, type GraphNode, interpretGraph } from '../meaning/graph.js';
import { JOB_NAMES } from '../meaning/vocabulary.js';
import { type Document, type Fields, isFields, partOf } from '../syntax/document.js';
import { itemsOf } from './items.js';

/** A machine of the trace has many cores, so it is no processor. */
const TASK_NAMES = { ...JOB_NAMES, wcet: ['runtimeinseconds runtime'], processor: [] };
/** The structure, and what only describes the run that was traced. */
const KNOWN = {
  jobs: (
    'parents children command arguments category type executedAt startedAt avgCPU energy ' +
    'energyInKWh avgPower avgPowerInW'
  ).split(' '),
  graph: (
    'workflow specification execution tasks jobs runtimeSystem wms repo runName executedAt ' +
    'makespan makespanInSeconds metrics'
  ).split(' '),
};
const NO_ATTRIBUTES: Fields = {};

/** WfCommons' WfFormat. From version 1.5, a task's specification and its execution are apart. */
export function workflowPart(document: Document): Part {
  const { name } = document.value as Fields;
  const title = typeof name === 'string' ? name : undefined;
  return { name: title, read: (source) => readWorkflow(document, title, source) };
}

function readWorkflow(document: Document, name: string | undefined, source: Source): Draft {
  const workflow = partOf(document, 'workflow');
  const sections = ['specification', 'execution'].map((key) => partOf(workflow, key));
  const [specification, execution] = sections.map((part) =>
    isFields(part.value) ? part : undefined,
  );
  const layouts = ['specification', 'tasks', 'jobs'].filter(
    (key) => key in (workflow.value as Fields),
  );
  if (layouts.length > 1) {
    const cause = `the workflow has both ${quote(layouts[0])} and ${quote(layouts[1])}. Keep the one that holds its tasks.`;
    throw source.error('INVALID_INSTANCE', workflow.lineOf([]), cause);
  }
  const list = 'jobs' in (workflow.value as Fields) ? 'jobs' : 'tasks';
  const tasks = specification
    ? itemsOf(specification, 'tasks', source)
    : itemsOf(workflow, list, source);
  const key = specification ? 'id' : namingKey(tasks);
  const nodes = tasks.map((task): GraphNode => ({
    ...task,
    id: nameOf(task.attributes[key], key, task.line, source),
  }));
  const parts = [document, workflow, specification, execution];
  const graph = {
    name,
    unit: 's',
    attributes: merged(
      parts.map((part) => (part?.value ?? {}) as Fields),
      () => document.lineOf([]),
      source,
    ),
    line: () => document.lineOf([]),
    nodes: execution ? withRuns(nodes, itemsOf(execution, 'tasks', source), source) : nodes,
    edges: edgesOf(nodes, source),
    jobNames: TASK_NAMES,
    known: KNOWN,
  };
  return { ...interpretGraph(graph, source), nonPreemptiveKind: 'workflows' };
}

/** The keys of several levels as one. A number at one level must not hide another. */
function merged(levels: readonly Fields[], line: Described['line'], source: Source): Fields {
  const values = new Map<string, unknown>();
  for (const [key, value] of levels.flatMap((level) => Object.entries(level))) {
    const other = values.get(key) ?? value;
    if (other !== value && [other, value].some((each) => typeof each === 'number')) {
      const cause = `${quote(key)} is given twice, as ${describeValue(other)} and as ${describeValue(value)}.`;
      throw source.error('INVALID_INSTANCE', line, cause);
    }
    values.set(key, value);
  }
  return Object.fromEntries(values);
}

/** In the early versions, a task's parents are names in some files and ids in others. */
function namingKey(tasks: readonly Described[]): string {
  const names = new Set(tasks.map(({ attributes }) => attributes.name));
  const areNames = tasks.every(({ attributes }) =>
    [attributes.parents ?? []].flat().every((parent) => names.has(parent)),
  );
  return areNames && names.size === tasks.length && !names.has(undefined) ? 'name' : 'id';
}

function withRuns(
  nodes: readonly GraphNode[],
  runs: readonly Described[],
  source: Source,
): GraphNode[] {
  const ids = new Set(nodes.map(({ id }) => id));
  const byId = new Map<string, Described>();
  for (const run of runs) {
    const id = nameOf(run.attributes.id, 'id', run.line, source);
    if (!ids.has(id)) {
      throw source.error('UNKNOWN_ID', run.line, `the specification has no task ${quote(id)}.`);
    }
    if (byId.has(id)) {
      throw source.error('DUPLICATE_ID', run.line, `the task ${quote(id)} has two executions.`);
    }
    byId.set(id, run);
  }
  return nodes.map(({ id, attributes, line }) => {
    const run = byId.get(id);
    return {
      id,
      attributes: merged([attributes, run?.attributes ?? {}], line, source),
      line: run?.line ?? line,
    };
  });
}

/** Most edges are listed at both ends, and one end is enough. */
function edgesOf(nodes: readonly GraphNode[], source: Source): GraphEdge[] {
  const edges = new Map<string, GraphEdge>();
  for (const { id, attributes, line } of nodes) {
    for (const key of ['parents', 'children']) {
      const list = attributes[key] ?? [];
      if (!Array.isArray(list)) {
        const cause = `"${key}": expected a list, received ${describeValue(list)}.`;
        throw source.error('INVALID_INSTANCE', line, cause);
      }
      for (const item of list) {
        const other = nameOf(item, key, line, source);
        const [from, to] = key === 'parents' ? [other, id] : [id, other];
        edges.set(`${from.length} ${from}${to}`, { from, to, attributes: NO_ATTRIBUTES, line });
        refuseMany('edges', edges.size, line, source);
      }
    }
  }
  return [...edges.values()];
}
