import type { Instance } from '../../model/instance.js';
import { MAX_EDGES, MAX_JOBS } from '../../model/limits.js';
import type { Source } from '../input/source.js';
import type { Draft, Path } from '../meaning/draft.js';
import { type Document, type Fields, isFields } from '../syntax/document.js';
import { parseNumber } from '../values/numbers.js';
import { Times } from '../values/times.js';

const FLAGS = new Map([
  ['true', true],
  ['yes', true],
  ['false', false],
  ['no', false],
]);

/** dagline's own schema. A value that is plainly meant as another type gets that type. */
export function readDagline(document: Document, source: Source): Draft {
  const times = new Times(source, 'program');
  const readTimes = (fields: Fields, keys: readonly string[], path: Path): void => {
    for (const key of keys) {
      const value = fields[key];
      if (typeof value !== 'string' || parseNumber(value)?.suffix !== '') continue;
      const line = (): number | undefined => document.lineOf([...path, key]);
      fields[key] = times[key === 'period' ? 'readPeriod' : 'read'](value, { key }, line);
    }
  };
  const root = document.value;
  if (isFields(root)) {
    readTimes(root, ['deadline', 'period', 'version'], []);
    if (typeof root.name === 'number') root.name = String(root.name);
    if (root.edges === null) delete root.edges;
    forEachItem(root.jobs, MAX_JOBS, (job, index) => {
      readTimes(job, ['wcet', 'release', 'deadline', 'period', 'maxJitter'], ['jobs', index]);
      forEachItem(job.options, Infinity, (option, at) =>
        readTimes(option, ['wcet'], ['jobs', index, 'options', at]),
      );
    });
    forEachItem(root.edges, MAX_EDGES, (edge, index) =>
      readTimes(edge, ['delay', 'transfer'], ['edges', index]),
    );
    forEachItem(root.chains, Infinity, (chain, index) =>
      readTimes(chain, ['maxAge', 'maxReaction'], ['chains', index]),
    );
    forEachItem(root.processors, Infinity, (processor) => {
      const { preemptive } = processor;
      if (typeof preemptive !== 'string') return;
      processor.preemptive = FLAGS.get(preemptive.toLowerCase()) ?? preemptive;
    });
  }
  return { instance: root as Instance, lineOf: (path) => document.lineOf(path), isNative: true };
}

/** Whatever has another shape, or is too long, is left for validation to refuse. */
function forEachItem(
  list: unknown,
  most: number,
  visit: (item: Fields, index: number) => void,
): void {
  if (!Array.isArray(list) || list.length > most) return;
  list.forEach((item: unknown, index) => isFields(item) && visit(item, index));
}
