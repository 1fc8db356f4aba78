import { DaglineError } from '../model/errors.js';
import { extensionOf } from '../model/extension.js';
import type { Instance } from '../model/instance.js';
import { noteLostDigits } from '../model/long-digits.js';
import { validateOptions } from '../model/options.js';
import { describeValue, listSome, quote } from '../model/text.js';
import { decode } from './input/decode.js';
import { refuseMany } from './input/limits.js';
import { linesOf, Source } from './input/source.js';
import { type Part, sourceOfPart } from './meaning/draft.js';
import { finish } from './meaning/finish.js';
import { forbidPreemption } from './meaning/platform.js';
import { type Format, READ_OPTION_RULES, type ReadOptions } from './options.js';
import { readJson, readJsonLines, readYaml } from './readers/documents.js';
import { load } from './readers/index.js';
import { fold } from './values/names.js';

type Reader = (text: string, source: Source) => Part[];

const readTable: Reader = (text) => [{ read: (source) => load.table().readTable(text, source) }];
const readNumbers: Reader = (text, source) => load.numbers().readNumbers(text, source);

const READERS: Record<Format, Reader> = {
  json: readJson,
  jsonl: readJsonLines,
  yaml: readYaml,
  dot: (text, source) => load.dot().readDot(text, source),
  csv: readTable,
  tsv: readTable,
  graphml: (text, source) => load.graphml().readGraphml(text, source),
  gml: (text, source) => load.gml().readGml(text, source),
  amalthea: (text) => [{ read: (source) => load.amalthea().readAmalthea(text, source) }],
  jobshop: readNumbers,
  fjsp: readNumbers,
  taillard: readNumbers,
  stg: readNumbers,
};

/** The valid instances in the content of a file. Throws a `DaglineError` on bad input. */
export function parseInstances(input: string | Uint8Array, options: ReadOptions = {}): Instance[] {
  validateOptions(options, READ_OPTION_RULES);
  if (typeof input !== 'string' && !ArrayBuffer.isView(input)) {
    const message = `input: expected text or bytes, received ${describeValue(input)}.`;
    throw new DaglineError('INVALID_OPTION', message);
  }
  const source = new Source(withAffinity(options));
  const text = decode(input, source);
  if (!/\S/.test(text)) throw source.error('SYNTAX', undefined, 'the input is empty.');
  const parts = READERS[options.format ?? formatOf(text, source)](text, source);
  if (parts.length === 0) throw source.error('INVALID_INSTANCE', undefined, 'there is no DAG.');
  refuseMany('DAGs', parts.length, undefined, source);
  const isShared = options.periodic && options.select === undefined && parts.length > 1;
  const read = readParts(isShared ? load.share().shareProcessors(parts) : parts, source);
  const instances = forbidPreemption(read, source);
  if (source.file.hasLostDigits) instances.forEach(noteLostDigits);
  return instances;
}

/** An affinity is the processor, under a name that makes a set a choice. */
function withAffinity(options: ReadOptions): ReadOptions {
  const { affinity, processor = affinity } = options.attributes ?? {};
  if (affinity === undefined) return options;
  if (fold(processor!) === fold(affinity)) {
    return { ...options, attributes: { ...options.attributes, processor } };
  }
  const message = 'The roles processor and affinity name one attribute. Give one of them.';
  throw new DaglineError('INVALID_OPTION', message);
}

/** JSON is told at a glance, without loading what the other formats need. */
function formatOf(text: string, source: Source): Format {
  const [first, second] = linesOf(text);
  if (/^\{\s*"/.test(first.text) && first.text.endsWith('}') && second?.text.startsWith('{')) {
    return 'jsonl';
  }
  const isYaml = /^\.ya?ml$/.test(extensionOf(source.options.filename?.trim() ?? ''));
  if (!isYaml && /^\s*(?:(?:\[\s*)?\{\s*["}]|"\{\s*\\)/.test(text)) return 'json';
  return load.recognise().recogniseFormat(text, source);
}

function readParts(parts: readonly Part[], source: Source): Instance[] {
  const chosen = select(parts, source);
  if (parts.length === 1) return [finish(parts[0].read(source), source, false)];
  if (!parts.every(({ isIndependent }) => isIndependent)) {
    const cause = `the file's ${parts.length} DAGs are judged one by one, each as if it had the processors to itself. They may not fit together. If they have periods, --periodic judges them as one system.`;
    source.warn(undefined, cause);
  }
  return readSeveral(parts, chosen, source);
}

/** The positions of the DAGs that are asked for. */
function select(parts: readonly Part[], source: Source): number[] {
  const all = parts.map((_, index) => index);
  if (source.options.select === undefined) return all;
  const wanted = String(source.options.select);
  const named = all.filter((index) => nameOf(parts[index], index) === wanted);
  if (named.length > 1) {
    const positions = listSome(named.map((index) => String(index + 1)));
    const cause = `several DAGs are named ${quote(wanted)}. Select one by its position: ${positions}.`;
    throw source.error('INVALID_OPTION', undefined, cause);
  }
  const found = named[0] ?? all.find((index) => String(index + 1) === wanted);
  if (found !== undefined) return [found];
  const names = listSome(parts.flatMap(({ name }) => (name ? [quote(name)] : [])));
  const cause = `there is no DAG ${quote(wanted)}. Select a position from 1 to ${parts.length}${names && `, or one of ${names}`}.`;
  throw source.error('INVALID_OPTION', undefined, cause);
}

function nameOf(part: Part, index: number): string {
  return part.name || `DAG ${index + 1}`;
}

function readSeveral(
  parts: readonly Part[],
  chosen: readonly number[],
  source: Source,
): Instance[] {
  const { onInvalid } = source.options;
  const valid = new Map<number, Instance>();
  for (const index of chosen) {
    const within = sourceOfPart(parts[index], index, source);
    try {
      valid.set(index, finish(parts[index].read(within), within, true));
    } catch (error) {
      if (!onInvalid || chosen.length === 1 || !(error instanceof DaglineError)) throw error;
      onInvalid(error, { name: nameOf(parts[index], index), position: index + 1 });
    }
  }
  // Where some are left out, a position in the result no longer tells which DAG it is.
  return [...valid].map(([index, instance]) =>
    parts[index].isIndependent && valid.size === parts.length
      ? instance
      : { name: nameOf(parts[index], index), ...instance },
  );
}
