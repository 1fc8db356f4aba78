import { inUnitsOf, lastDigitExponent } from '../../model/decimal.js';
import { describeValue, quote } from '../../model/text.js';
import type { Line, Source } from '../input/source.js';
import type { DecimalMark } from '../options.js';
import { doubleOf, fitsDouble } from './digits.js';
import { parseNumber, type WrittenNumber } from './numbers.js';

const UNITS: readonly [unit: string, spellings: RegExp, powerOfTen?: number][] = [
  ['s', /^(s|secs?|seconds?)$/i, 0],
  ['ms', /^(ms|msecs?|millis|milliseconds?)$/i, -3],
  ['µs', /^([uµμ]s|[uµμ]secs?|micros|microseconds?)$/i, -6],
  ['ns', /^(ns|nsecs?|nanos|nanoseconds?)$/i, -9],
  ['ps', /^(ps|psecs?|picoseconds?)$/i, -12],
  ['min', /^(mins?|minutes?)$/i],
  ['h', /^(h|hrs?|hours?)$/i],
  ['days', /^days?$/i],
  ['cycles', /^cycles?$/i],
  ['ticks', /^ticks?$/i],
];

/** The usual symbol for a unit of time, if `text` spells one. */
export function unitOf(text: string): string | undefined {
  return UNITS.find(([, spellings]) => spellings.test(text))?.[0];
}

function powerOf(unit: string): number | undefined {
  return UNITS.find(([, spellings]) => spellings.test(unit))?.[2];
}

/**
 * How to read `1,500` and `1.500`. With `program`, the point is a decimal mark as in any
 * programming language, and only the comma is in doubt.
 */
export type Notation = DecimalMark | 'program' | 'unknown';

/** Where a time was found. */
export interface Field {
  readonly key: string;
  /** The unit that the key names, as in `WCET (ms)`. */
  readonly unit?: string;
}

export interface Stated extends Field {
  readonly value: unknown;
}

/** An optional time that is left open. */
export const NO_TIME = /^(?:[-–—]|none|n\/a)$/i;

/** Reads the times of one DAG into one unit: the first that is stated. */
export class Times {
  private bare?: { line: Line; key: string };
  private converted = false;

  constructor(
    private readonly source: Source,
    private readonly notation: Notation,
    public unit?: string,
    /** Whether the format says that a time without a unit is in `unit`. */
    private readonly isDeclared = unit !== undefined,
  ) {}

  read(value: unknown, field: Field, line: Line): number {
    return this.timeOf(this.decimalIn(value, field, line));
  }

  readOptional(stated: Stated | undefined, line: Line): number | undefined {
    if (!stated || (typeof stated.value === 'string' && NO_TIME.test(stated.value)))
      return undefined;
    return this.read(stated.value, stated, line);
  }

  /** No rounding is safe for a period, since any would change which runs meet. */
  readPeriod(value: unknown, field: Field, line: Line): number {
    const decimal = this.decimalIn(value, field, line);
    if (fitsDouble(decimal) && Number(decimal) > 0) return Number(decimal);
    const cause = fitsDouble(decimal)
      ? `expected a number above 0, received ${describeValue(value)}.`
      : `${describeValue(value)} has more digits than dagline can keep, and a period is never rounded. Write it with at most 15.`;
    throw this.source.error('INVALID_INSTANCE', line, `${quote(field.key)}: ${cause}`);
  }

  /** The exact sum of two times that were read. */
  sum(a: number, b: number, line: Line): number {
    const exponent = Math.min(lastDigitExponent(a), lastDigitExponent(b), 0);
    const sum = `${inUnitsOf(exponent, a, 'down') + inUnitsOf(exponent, b, 'down')}e${exponent}`;
    if (!this.source.file.hasLostDigits) return this.timeOf(sum);
    const cause = 'a relative deadline cannot be added to its release: a time has over 15 digits.';
    throw this.source.error('UNSUPPORTED', line, cause);
  }

  private timeOf(decimal: string): number {
    if (!fitsDouble(decimal)) this.source.file.hasLostDigits = true;
    return Math.abs(doubleOf(decimal));
  }

  /** The time as a plain decimal in the unit of the DAG, with all its digits. */
  private decimalIn(value: unknown, field: Field, line: Line): string {
    const isText = typeof value === 'string' || typeof value === 'number';
    const number = isText ? parseNumber(String(value)) : undefined;
    const unit = number?.suffix ? unitOf(number.suffix.replace(/^d$/, 'days')) : field.unit;
    if (number && (unit || !number.suffix)) {
      const exponent = number.exponent + (unit ? this.shiftFrom(unit, line) : 0);
      const digits = this.disambiguate(number, value, field, line);
      const decimal = exponent === 0 ? digits : `${digits}e${exponent}`;
      const time = doubleOf(decimal);
      if (!unit && time > 0 && !this.isDeclared) this.bare ??= { line, key: field.key };
      this.refuseBareAmongUnits();
      if (time >= 0 && time < Infinity) return decimal;
    }
    const cause = `${quote(field.key)}: expected a number, zero or more, received ${describeValue(value)}.`;
    throw this.source.error('INVALID_INSTANCE', line, cause);
  }

  private disambiguate(number: WrittenNumber, value: unknown, field: Field, line: Line): string {
    const { point, comma } = number;
    if (!point || !comma || point === comma) return (point ?? comma)!;
    const hasPoint = point.includes('.');
    if (typeof value === 'number' || (this.notation === 'program' && hasPoint)) return point;
    const mark = this.source.options.decimalMark ?? this.notation;
    if (mark === 'point' || mark === 'comma') return number[mark]!;
    const cause =
      `${quote(field.key)}: ${describeValue(value)} is ambiguous. It is ${Number(point)} with ` +
      `--decimal-mark point, and ${Number(comma)} with --decimal-mark comma.`;
    throw this.source.error('SYNTAX', line, cause);
  }

  private shiftFrom(unit: string, line: Line): number {
    if (this.unit === undefined && this.bare) {
      const cause = `${quote(this.bare.key)} has no unit, and is taken to be in ${unit} like a later time.`;
      this.source.warn(this.bare.line, cause);
    }
    this.unit ??= unit;
    if (unit === this.unit || unit === unitOf(this.unit)) return 0;
    const from = powerOf(unit);
    const to = powerOf(this.unit);
    if (from === undefined || to === undefined) {
      const cause = `times in ${quote(unit)} cannot be converted to ${quote(this.unit)}. Use one unit.`;
      throw this.source.error('UNSUPPORTED', line, cause);
    }
    if (!this.converted) {
      this.source.warn(
        line,
        `the file has several units; all times are converted to ${this.unit}.`,
      );
    }
    this.converted = true;
    return from - to;
  }

  private refuseBareAmongUnits(): void {
    if (!this.converted || !this.bare) return;
    const cause = `${quote(this.bare.key)} has no unit, and the other times have several. State it.`;
    throw this.source.error('INVALID_INSTANCE', this.bare.line, cause);
  }
}
