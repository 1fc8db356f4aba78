import { quote } from '../../model/text.js';
import { refuseDeepNesting, refuseMany } from '../input/limits.js';
import { lineCounter, type Source } from '../input/source.js';

/** A key with a number or a string, both as text, or with a list in brackets. */
export interface GmlEntry {
  readonly key: string;
  readonly value: string | GmlEntry[];
  readonly line: number;
}

const TOKEN = /#[^\n]*|"[^"]*"?|[[\]]|[^\s[\]"#]+/g;
const KEY = /^[\p{L}_][\p{L}\p{N}_.-]*$/u;
const NUMBER = /^[+-]?(?:[\d.]+(?:e[+-]?\d+)?|inf|nan)$/i;
const ENTITIES: Record<string, string> = { amp: '&', quot: '"', lt: '<', gt: '>', apos: "'" };
/** An entry takes about as much memory as this many values. */
const ENTRY_COST = 2;

/** Himsolt's Graph Modelling Language. A key may repeat, so a list keeps its entries in order. */
export function parseGml(text: string, source: Source): GmlEntry[] {
  const lineAt = lineCounter(text);
  const open: GmlEntry[][] = [[]];
  let key: string | undefined;
  let line = 1;
  let values = 0;
  const broken = (found: string, expected: string): Error =>
    source.error('SYNTAX', line, `broken GML at ${found}: ${expected}.`);
  for (const { 0: token, index } of text.matchAll(TOKEN)) {
    if (token[0] === '#') continue;
    if (key === undefined) {
      line = lineAt(index);
      if (token === ']' && open.length > 1) open.pop();
      else if (KEY.test(token)) key = token;
      else throw broken(quote(token), 'expected a key');
      continue;
    }
    const value = token === '[' ? [] : scalarOf(token);
    if (value === undefined) {
      const cause =
        token[0] === '"' ? 'a string is not closed' : `expected a value for ${quote(key)}`;
      throw broken(quote(token), cause);
    }
    refuseMany('values', (values += ENTRY_COST), line, source);
    open.at(-1)!.push({ key, value, line });
    if (typeof value !== 'string') refuseDeepNesting(open.push(value) - 1, line, source);
    key = undefined;
  }
  if (key !== undefined) throw broken('the end', `expected a value for ${quote(key)}`);
  if (open.length > 1) throw broken('the end', 'expected "]"');
  return open[0];
}

function scalarOf(token: string): string | undefined {
  if (token[0] !== '"') return NUMBER.test(token) ? token : undefined;
  if (token.length < 2 || !token.endsWith('"')) return undefined;
  return token.slice(1, -1).replace(/&(?:#(\d{1,7}|x[\da-f]{1,6})|(\w{2,4}));/gi, unescape);
}

function unescape(whole: string, number?: string, name = ''): string {
  const code = Number(`0${number}`);
  return code <= 0x10ffff ? String.fromCodePoint(code) : (ENTITIES[name] ?? whole);
}
