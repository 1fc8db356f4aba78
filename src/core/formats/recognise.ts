import { extensionOf } from '../model/extension.js';
import type { Source } from './input/source.js';
import type { Format } from './options.js';
import { findHeader } from './readers/table/header.js';
import { refuseForeign } from './readers/foreign.js';
import { skipComments } from './syntax/dot-mask.js';
import { contentLines } from './syntax/number-rows.js';

const BY_EXTENSION = new Map<string, Format>([
  ['.json', 'json'],
  ['.jsonl', 'jsonl'],
  ['.ndjson', 'jsonl'],
  ['.yaml', 'yaml'],
  ['.yml', 'yaml'],
  ['.dot', 'dot'],
  ['.gv', 'dot'],
  // The delimiter is found from the header, since many a .csv has tabs and many a .tsv none.
  ['.csv', 'csv'],
  ['.tsv', 'csv'],
  ['.gml', 'gml'],
  ['.graphml', 'graphml'],
  ['.amxmi', 'amalthea'],
  ['.fjs', 'fjsp'],
  ['.stg', 'stg'],
]);

const YAML_KEY =
  /^[ -]{0,8}["']?(?:jobs|tasks|nodes|vertices|tasks_name|tasks_wcet|jobset|workflow)["']? {0,8}:/m;
const XML_ROOT = /<(?:\w{1,40}:)?(graphml|Amalthea)[\s>/]/;

/** For a text that is not plainly JSON. Content that leaves no doubt wins; otherwise the extension decides whose errors to show. */
export function recogniseFormat(text: string, source: Source): Format {
  const named = BY_EXTENSION.get(extensionOf(source.options.filename?.trim() ?? ''));
  if (looksLikeDot(text)) return 'dot';
  if (looksLikeGml(text)) return 'gml';
  const isXml = /^\s*</.test(text);
  const root = isXml ? XML_ROOT.exec(text)?.[1] : undefined;
  if (root) return root === 'graphml' ? root : 'amalthea';
  if (named === 'yaml') return named;
  const isBracketed = /^\s*[{[/]/.test(text) && /[{[]/.test(text.charAt(skipComments(text, 0)));
  if (named !== undefined && named !== 'csv' && isBracketed) return named;
  refuseForeign(text, source);
  if (named !== 'csv' && YAML_KEY.test(text) && !isBracketed) return 'yaml';
  // The reader of this format tries each layout of bare numbers.
  if (looksLikeNumbers(text)) return 'jobshop';
  if (named === 'csv' || findHeader(text, source)) return 'csv';
  if (named !== undefined) return named;
  if (isBracketed) return 'json';
  const cause = isXml
    ? 'of XML, dagline reads GraphML and Amalthea, and this is neither.'
    : 'this is not recognised as JSON, YAML, DOT, GML, a table, a job shop or a Standard Task Graph. If it is one of these, --format NAME shows where it fails.';
  throw source.error('UNKNOWN_FORMAT', undefined, cause);
}

function looksLikeDot(text: string): boolean {
  let start = skipComments(text, 0);
  if (/^strict\b/i.test(text.slice(start, start + 7))) start = skipComments(text, start + 6);
  return /^(?:digraph(?:\s+[^\s:,;]|\s*[{"/#<])|graph\s*(?:\w+\s*|"[^"]*"\s*)?\{)/i.test(
    text.slice(start, start + 1000),
  );
}

function looksLikeGml(text: string): boolean {
  const start = skipComments(text, 0);
  return /^(?:\w+\s+(?:"[^"]*"|[\d.]+)\s+){0,9}graph\s*\[/.test(text.slice(start, start + 1000));
}

function looksLikeNumbers(text: string): boolean {
  const [first, second] = contentLines(text);
  if (!first) return false;
  if (/^\d+\s+\d+$/.test(first.text)) return true;
  const isHead = /^\d+(?:\s+[\d.,]+){0,5}$|^(?:nb|number)\sof\sjobs\b/i.test(first.text);
  return isHead && /^\d+\s+\d[\d\s]*$/.test(second?.text ?? '');
}
