import { extensionOf } from '../model/extension.js';
import { linesOf, type Source } from './input/source.js';
import type { Format } from './options.js';
import { looksLikeDot } from './readers/dot.js';
import { findHeader } from './readers/table/header.js';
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
]);

const YAML_KEY = /^[ -]{0,8}["']?(?:jobs|tasks|nodes|vertices|tasks_name|tasks_wcet)["']? {0,8}:/m;

/** Content that leaves no doubt wins. Otherwise the extension decides whose errors to show. */
export function detectFormat(text: string, source: Source): Format {
  const named = BY_EXTENSION.get(extensionOf(source.options.filename?.trim() ?? ''));
  if (looksLikeDot(text)) return 'dot';
  if (looksLikeJsonLines(text)) return 'jsonl';
  if (named === 'yaml') return named;
  if (/^\s*(?:(?:\[\s*)?\{\s*["}]|"\{\s*\\)/.test(text)) return 'json';
  const isBracketed = /^\s*(?:[{[]|\/[/*])/.test(text);
  if (named !== undefined && named !== 'csv' && isBracketed) return named;
  if (named !== 'csv' && YAML_KEY.test(text) && !isBracketed) return 'yaml';
  if (looksLikeNumbers(text)) return 'jobshop';
  if (named === 'csv' || findHeader(text, source)) return 'csv';
  if (named !== undefined) return named;
  if (isBracketed) return 'json';
  const cause = /^\s*</.test(text)
    ? 'dagline reads no XML. Convert it to JSON, YAML, DOT or CSV.'
    : 'this is not recognised as JSON, YAML, DOT, a table or a job shop. Name the format with --format.';
  throw source.error('UNKNOWN_FORMAT', undefined, cause);
}

function looksLikeNumbers(text: string): boolean {
  const [first, second] = contentLines(text);
  if (!first) return false;
  if (/^\d+\s+\d+$/.test(first.text)) return true;
  const isHead = /^\d+(?:\s+[\d.,]+){0,5}$|^(?:nb|number) of jobs\b/i.test(first.text);
  return isHead && /^\d+\s+\d[\d\s]*$/.test(second?.text ?? '');
}

function looksLikeJsonLines(text: string): boolean {
  const [first, second] = linesOf(text);
  return (
    second !== undefined &&
    /^\{\s*"/.test(first.text) &&
    first.text.endsWith('}') &&
    second.text.startsWith('{')
  );
}
