import { ensure, Flaw } from './flaw.js';

/** Such a number, plus or minus a few times of an instance, is still exact in a double. */
export const MAX_NUMBER = 2 ** 52;
const MAX_NUMBERS_PER_LINE = 2 ** 25;
const MAX_WORD_LENGTH = 16;

const [NEWLINE, RETURN, SPACE, MINUS, ZERO, NINE, LETTER_A, LETTER_Z] = new TextEncoder().encode(
  '\n\r -09az',
);

/** One line of a proof: a word, then whole numbers. The reader reuses it for the next line. */
export class Line {
  word = '';
  numbers = new Float64Array(1024);
  count = 0;

  /** The numbers of a line that must have exactly `count`. */
  exactly(count: number): Float64Array {
    if (this.count !== count) throw new Flaw(`"${this.word}" takes ${count} number(s)`);
    return this.numbers;
  }

  add(value: number): void {
    ensure(Math.abs(value) <= MAX_NUMBER, 'a number is too large');
    if (this.count === this.numbers.length) {
      ensure(this.count < MAX_NUMBERS_PER_LINE, 'the line is too long');
      const larger = new Float64Array(2 * this.count);
      larger.set(this.numbers);
      this.numbers = larger;
    }
    this.numbers[this.count++] = value;
  }
}

/** Splits bytes into lines, wherever the chunks happen to end. */
export class LineReader {
  lineNumber = 1;
  private readonly line = new Line();
  private isInWord = true;
  private isNegative = false;
  /** The digits so far of an unfinished number, or -1 before its first. */
  private digits = -1;

  /** `onLine` returns true when it needs no more lines. */
  constructor(private readonly onLine: (line: Line) => boolean) {}

  /** Returns true as soon as `onLine` does. */
  read(chunk: Uint8Array): boolean {
    let digits = this.digits;
    for (let at = 0; at < chunk.length; at++) {
      const byte = chunk[at];
      if (byte >= ZERO && byte <= NINE && !this.isInWord) {
        digits = (digits < 0 ? 0 : 10 * digits) + (byte - ZERO);
      } else if (byte === SPACE || byte === NEWLINE || byte === RETURN) {
        if (digits >= 0) this.line.add(this.isNegative ? 0 - digits : digits);
        else ensure(!this.isNegative, 'a minus sign lacks its number');
        digits = -1;
        this.isNegative = this.isInWord = false;
        if (byte === NEWLINE && this.endLine()) return true;
      } else if (this.isInWord) {
        const isLetter = (byte >= LETTER_A && byte <= LETTER_Z) || byte === MINUS;
        ensure(isLetter && this.line.word.length < MAX_WORD_LENGTH, 'expected a keyword');
        this.line.word += String.fromCharCode(byte);
      } else {
        ensure(byte === MINUS && digits < 0 && !this.isNegative, 'expected a whole number');
        this.isNegative = true;
      }
    }
    this.digits = digits;
    return false;
  }

  /** Reads a last line that lacks its newline. */
  end(): boolean {
    return this.read(Uint8Array.of(NEWLINE));
  }

  private endLine(): boolean {
    const { line } = this;
    const isBlank = line.word === '' && line.count === 0;
    if (!isBlank && this.onLine(line)) return true;
    line.word = '';
    line.count = 0;
    this.isInWord = true;
    this.lineNumber++;
    return false;
  }
}
