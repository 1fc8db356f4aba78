import type { DaglineError } from '../../model/errors.js';
import { quote } from '../../model/text.js';
import { lineCounter, type Source } from '../input/source.js';

const LETTER = String.raw`[\w\u0080-\u009f\u00a1-\ufefe\uff00-\uffff]`;
/** Graphviz would split `1e-3` and `5ms` in two and then fail; here they are one word. */
const WORD = String.raw`-?\.?\d[\d.]*(?:e[+-]\d)?${LETTER}*|${LETTER}+`;
const MASKED = new RegExp(String.raw`["<#\f\v\u00a0\ufeff]|/[/*]|--|${WORD}`, 'gi');
const FOUND = new RegExp(`->|--|${WORD}|[^]`, 'iy');
const KEYWORD = /^(?:strict|graph|digraph|subgraph|node|edge)$/i;
const [SPACE, QUOTE, ZERO, UNDERSCORE] = Array.from(' "0_', (mark) => mark.charCodeAt(0));

/**
 * A copy of the text for the grammar, with the same offsets, in which comments are blank and every
 * name, number and string has a plain spelling. The grammar would refuse `500us`, `<a> + "b"` and
 * the name `constructor`, and would parse HTML as XML. Values are taken from the original.
 */
export function maskDot(text: string, source: Source): string {
  // Whatever is not ASCII is part of a name, a string or a comment, and so gets overwritten.
  const mask = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) mask[at] = text.charCodeAt(at);
  MASKED.lastIndex = 0;
  for (let match; (match = MASKED.exec(text));) {
    const { 0: found, index: from } = match;
    let to = from + found.length;
    if (found === '"' || found === '<') {
      to = endOfString(text, from);
      const what = found === '"' ? 'a string' : 'an HTML string';
      if (to > text.length) throw brokenDot(text, from, `${what} is not closed`, source);
      mask.fill(UNDERSCORE, from, to);
      mask[from] = mask[to - 1] = QUOTE;
    } else if (/^[#/\s]/.test(found)) {
      to = skipComments(text, from);
      if (to === from) throw brokenDot(text, from, 'a comment is not closed', source);
      mask.fill(SPACE, from, to);
    } else if (/^-?\.?\d/.test(found)) mask.fill(ZERO, from + 1, to);
    else if (found !== '--' && !KEYWORD.test(found)) mask.fill(UNDERSCORE, from, to);
    MASKED.lastIndex = to;
  }
  // A spare semicolon does no harm.
  return new TextDecoder()
    .decode(mask)
    .replace(/[{;]\s*;[\s;]*/g, (run) => run[0].padEnd(run.length));
}

/** Beyond the end of the text if the string is not closed. */
function endOfString(text: string, from: number): number {
  let at = from + 1;
  if (text[from] === '"') {
    while (at < text.length && text[at] !== '"') at += text[at] === '\\' ? 2 : 1;
    return at + 1;
  }
  for (let depth = 1; at < text.length; at++) {
    if (text[at] === '<') depth++;
    else if (text[at] === '>' && --depth === 0) break;
  }
  return at + 1;
}

/** The offset of the first character from `start` that is neither space nor in a comment. */
export function skipComments(text: string, start: number): number {
  for (let at = start; ;) {
    if (/[ \t\n\f\v\u00a0\ufeff]/.test(text.charAt(at))) at++;
    else if (text[at] === '#' || text.startsWith('//', at)) {
      at = text.indexOf('\n', at) + 1 || text.length;
    } else {
      const close = text.startsWith('/*', at) ? text.indexOf('*/', at + 2) : -1;
      if (close < 0) return at;
      at = close + 2;
    }
  }
}

export function brokenDot(text: string, at: number, cause: string, source: Source): DaglineError {
  FOUND.lastIndex = at;
  const found = FOUND.exec(text);
  const place = found ? quote(found[0]) : 'the end';
  return source.error('SYNTAX', lineCounter(text)(at), `broken DOT at ${place}: ${cause}.`);
}
