import { quote } from '../../model/text.js';
import { refuseMany } from '../input/limits.js';
import { linesOf, type Source, type TextLine } from '../input/source.js';

export interface NumberRow {
  readonly line: number;
  readonly numbers: readonly number[];
}

/** The lines that hold more than a `#` comment, without it. */
export function* contentLines(text: string): Generator<TextLine> {
  for (const row of linesOf(text)) {
    const content = row.text.split('#', 1)[0].trim();
    if (content) yield { line: row.line, text: content };
  }
}

/** Takes the lines of a text one by one, mostly as rows of whole numbers. */
export class NumberRows {
  private readonly lines: Iterator<TextLine, undefined>;
  private values = 0;
  /** The line to be taken next, if any is left. */
  ahead: TextLine | undefined;
  /** The number of the line that was taken last. */
  line: number | undefined;

  constructor(
    text: string,
    private readonly source: Source,
  ) {
    this.lines = contentLines(text);
    this.ahead = this.lines.next().value;
  }

  /** The next line, which is to hold what is `expected`. */
  takeText(expected: string): string {
    const row = this.ahead;
    if (!row) throw this.error(`expected ${expected} after this line, but the file ends.`);
    this.line = row.line;
    this.ahead = this.lines.next().value;
    return row.text;
  }

  /** The next line as numbers; `count` of them, if that is given. */
  take(expected: string, count?: number): NumberRow {
    const numbers = this.numbersIn(this.takeText(expected));
    if (count === undefined || numbers.length === count) return { line: this.line!, numbers };
    throw this.error(`expected ${expected}: ${count} in all, but the line has ${numbers.length}.`);
  }

  numbersIn(text: string): number[] {
    const numbers: number[] = [];
    for (const [word] of text.matchAll(/\S+/g)) {
      if (!/^\d{1,15}$/.test(word)) {
        throw this.error(`expected a whole number, received ${quote(word)}.`);
      }
      refuseMany('values', ++this.values, this.line, this.source);
      numbers.push(Number(word));
    }
    return numbers;
  }

  /** A fault in the line that was taken last, unless another is named. */
  error(cause: string, line = this.line): Error {
    return this.source.error('SYNTAX', line, cause);
  }
}
