import type { DecimalMark } from '../options.js';

/** Far beyond any real number, and short enough for the patterns below. */
const LONGEST_NUMBER = 1000;
const PLAIN_INTEGER = /^\d{1,15}$/;
const PARTS = /^([+-]?)([\d.,](?:[\d.,'’_ ]*[\d.,])?)(?:e([+-]?\d{1,5}))? ?(\p{L}*)$/iu;
/** Groups of three, or the Indian groups of two before the last three. */
const GROUPED = /^[1-9]\d{0,2}([.,'’_ ])(?:(?:\d{3}\1)*|(?:\d{2}\1)+)\d{3}$/;

/** A number as someone wrote it: what it is under each decimal mark, if it is one at all. */
export interface WrittenNumber extends Partial<Record<DecimalMark, string>> {
  /** The power of ten to multiply by. */
  readonly exponent: number;
  /** The letters after it. */
  readonly suffix: string;
}

/** Reads forms such as `1.5e3`, `2,25`, `1 200.5` and `40 ms`. */
export function parseNumber(text: string): WrittenNumber | undefined {
  if (PLAIN_INTEGER.test(text)) return { point: text, comma: text, exponent: 0, suffix: '' };
  if (text.length > LONGEST_NUMBER) return undefined;
  // NFKC makes plain ones of wide digits and of non-breaking spaces.
  const match = PARTS.exec(text.normalize('NFKC').replaceAll('−', '-').trim());
  if (!match) return undefined;
  const [, sign, body, power = '0', suffix] = match;
  const point = withMark('.', sign, body);
  const comma = withMark(',', sign, body);
  return point || comma ? { point, comma, exponent: Number(power), suffix } : undefined;
}

export function isNumeric(value: unknown): boolean {
  return typeof value === 'number' || (typeof value === 'string' && !!parseNumber(value));
}

function withMark(mark: string, sign: string, body: string): string | undefined {
  const [whole, fraction = '', ...more] = body.split(mark);
  if (more.length > 0 || !/^\d*$/.test(fraction) || whole + fraction === '') return undefined;
  if (!/^\d*$/.test(whole) && !GROUPED.test(whole)) return undefined;
  return `${sign}${whole.replace(/\D/g, '')}${fraction && '.'}${fraction}`;
}

/** The decimal marks that some of these numbers cannot be read without. */
export function marksShownBy(texts: Iterable<string>): DecimalMark[] {
  const shown = new Set<DecimalMark>();
  for (const text of texts) {
    const number = parseNumber(text);
    if (number && !number.comma) shown.add('point');
    if (number && !number.point) shown.add('comma');
  }
  return [...shown];
}
