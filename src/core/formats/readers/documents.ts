import { DaglineError } from '../../model/errors.js';
import { refuseMany } from '../input/limits.js';
import { linesOf, type Source } from '../input/source.js';
import type { Part } from '../meaning/draft.js';
import { type Document, type Fields, isFields, partOf } from '../syntax/document.js';
import { parseJson } from '../syntax/json.js';
import { readDagline } from './dagline.js';
import { load } from './index.js';

export function readJson(text: string, source: Source, firstLine = 1): Part[] {
  const document = parseJson(text, source, firstLine);
  const { value } = document;
  // RD-Gen writes a JSON string that holds JSON.
  const isWrapped = typeof value === 'string' && /^\s*[{[]/.test(value);
  return partsOf(isWrapped ? parseJson(value, source, firstLine) : document, source);
}

export function readJsonLines(text: string, source: Source): Part[] {
  const parts: Part[] = [];
  for (const row of linesOf(text)) {
    for (const part of readJsonLine(row.text, source, row.line)) parts.push(part);
    refuseMany('DAGs', parts.length, row.line, source);
  }
  return parts;
}

/** A broken line is one bad DAG, and spares the other lines. */
function readJsonLine(text: string, source: Source, line: number): Part[] {
  try {
    return readJson(text, source, line);
  } catch (error) {
    if (!(error instanceof DaglineError)) throw error;
    const read = (): never => {
      throw error;
    };
    return [{ read, isIndependent: true }];
  }
}

export function readYaml(text: string, source: Source): Part[] {
  return dagsIn(load.yaml().parseYaml(text, source), source)
    .filter(({ value }) => value !== null)
    .flatMap((document) => partsOf(document, source));
}

function dagsIn(list: Document, source: Source): Document[] {
  const items = list.value as unknown[];
  refuseMany('DAGs', items.length, undefined, source);
  return items.map((_, index) => partOf(list, index));
}

/** A document is one DAG, a list of them, or a task set of DAG-scheduling. */
function partsOf(document: Document, source: Source): Part[] {
  const { value } = document;
  if (isFields(value) && !('jobs' in value) && holdsDags(value.tasks)) {
    load.nodeLink().warnOfTaskSetKeys(document, source);
    return dagsIn(partOf(document, 'tasks'), source).map(partFor);
  }
  return holdsDags(value) ? dagsIn(document, source).map(partFor) : [partFor(document)];
}

function holdsDags(list: unknown): boolean {
  const isDag = (item: unknown): boolean =>
    isFields(item) && ('jobs' in item || isNodeLink(item) || isRtdag(item));
  return Array.isArray(list) && list.some(isDag);
}

function isNodeLink(root: Fields): boolean {
  return 'nodes' in root || 'vertices' in root;
}

function isRtdag(root: Fields): boolean {
  return 'tasks_name' in root || 'tasks_wcet' in root;
}

/** Recognises the convention by its keys. What fits none gets the errors of dagline's schema. */
function partFor(document: Document): Part {
  const root = isFields(document.value) ? document.value : {};
  if (!('jobs' in root)) {
    if (isNodeLink(root)) return load.nodeLink().nodeLinkPart(document);
    if (isRtdag(root)) return load.rtdag().rtdagPart(document);
    if (isFields(root.workflow)) return load.workflow().workflowPart(document);
    if ('jobset' in root)
      return { read: (source) => load.jobSet().readJobSetList(document, source) };
  }
  return {
    name: typeof root.name === 'string' ? root.name : undefined,
    read(source) {
      if (source.options.attributes)
        source.warn(undefined, "--attribute does not apply to dagline's own schema.");
      return readDagline(document, source);
    },
    isIndependent: true,
  };
}
