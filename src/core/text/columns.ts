import { printable } from '../model/text.js';

/** Lays out users' names in terminal columns, of which one character may take none, one or two. */
export interface Columns {
  widthOf(text: string): number;
  /** A name as plain text, cut with "…" to at most `width` columns. */
  clip(name: string, width: number): string;
  pad(text: string, width: number, filler?: string): string;
}

/** Combining marks take no columns, so a width alone does not bound a name's length. */
const MOST_UNITS_PER_COLUMN = 12;
const PLAIN = /^[ -~…–]*$/;

/** Loads the Unicode tables only if one of the names needs them. */
export async function columnsFor(names: readonly string[]): Promise<Columns> {
  if (names.every((name) => PLAIN.test(name))) {
    return createColumns(
      (text) => text.length,
      (text) => [...text],
    );
  }
  const { default: stringWidth } = await import('string-width');
  const segmenter = new Intl.Segmenter();
  return createColumns(stringWidth, (text) =>
    Array.from(segmenter.segment(text), ({ segment }) => segment),
  );
}

function createColumns(
  widthOf: (text: string) => number,
  charactersOf: (text: string) => string[],
): Columns {
  const clip = (name: string, width: number): string => {
    const head = name.slice(0, width * MOST_UNITS_PER_COLUMN);
    const text = printable(head);
    if (head === name && widthOf(text) <= width) return text;
    let kept = '';
    let used = 0;
    for (const character of charactersOf(text)) {
      used += widthOf(character);
      if (used >= width) break;
      kept += character;
    }
    return `${kept}…`;
  };
  const pad = (text: string, width: number, filler = ' '): string =>
    text + filler.repeat(Math.max(0, width - widthOf(text)));
  return { widthOf, clip, pad };
}
