import { MAX_OPTIONS } from '../../model/limits.js';
import { describeValue, quote } from '../../model/text.js';
import type { Line, Source } from '../input/source.js';
import { asArgument, fold, tidy } from '../values/names.js';
import { type Attribute, nameOf, PLACEHOLDER } from './attributes.js';

const NAMES_A_CHOICE = /affinity|cpuset|allowed|eligible/;
const EITHER = /\||\sor\s/;
/** `0-3`, `0..3`, `cpu0-3` or `P0-P3`. */
const RANGE =
  /^(?:(|cpu|core)(\d{1,9})(?:[-–]|\.\.)|(\D{1,40})(\d{1,9})(?:[-–]|\.\.)\3)(\d{1,9})$/i;
/** These join two names more often than not. */
const BOTH = /\s(?:and|[&+/])\s/;
/** These are part of a name more often than not. */
const LOOSE_JOINT = /[&+/\s]/;
const WHICHEVER = /^(?:all|any|\*)$/i;
/** A pattern, an exception or an amount: `cpu*`, `!0`, `2x gpu`, `gpu x2`, `Ann[2]`, `0.5`. */
const NO_NAME = /\*|^[!^~]|^\d+ ?[x×] ?\p{L}|\s[x×] ?\d+$|\[\d+\]$|^0\.\d+$/u;
/** Under an affinity, a set in a notation that is not read: `0-7:2`, `cpu0 cpu1`, `0b11`. */
const UNREAD_SET = /\d[\s/&+:–-]\D{0,40}\d|^0b[01]+$/;
const LONGEST_RANGE = 4096;

interface Stated {
  readonly key: string;
  readonly value: unknown;
  readonly line: Line;
}

/** Reads what stands for a job's processor: nothing, one name, or a set to choose from. */
export class ProcessorSets {
  /** The texts that were taken for one name, with the first place of each. */
  private readonly names = new Map<string, Stated>();
  private optionCount = 0;
  /** The first text that was taken for a name, and does not look like one. */
  private odd?: Stated;

  constructor(private readonly source: Source) {}

  read({ key, value }: Attribute, line: Line): string[] {
    const stated = { key, value, line };
    const text = Array.isArray(value) ? '' : tidy(nameOf(value, key, line, this.source));
    if (this.names.has(text) && this.names.get(text)!.key === key) return [text];
    const isChoice = !!this.source.options.attributes?.affinity || NAMES_A_CHOICE.test(fold(key));
    const items = Array.isArray(value)
      ? value.map((item) => tidy(nameOf(item, key, line, this.source)))
      : itemsIn(text);
    if (items.some((item) => /\[\d+%\]$/.test(item))) {
      throw this.refusal(stated, 'asks for a share of a processor, which dagline does not model.');
    }
    if (!isChoice && items.length > 1 && (!EITHER.test(text) || /[,;]/.test(text))) {
      throw this.eitherOrBoth(stated);
    }
    if (!isChoice && /^all$/i.test(text)) throw this.eitherOrBoth(stated);
    if (items.some((item) => WHICHEVER.test(item))) return [];
    const members = new Set<string>();
    for (const item of items.filter((name) => !PLACEHOLDER.test(name))) {
      const named = (isChoice && (rangeOf(item) ?? maskOf(item))) || [item];
      this.count(named.length, line);
      if (named[0] === item && (NO_NAME.test(item) || (isChoice && UNREAD_SET.test(item)))) {
        this.odd ??= { key, value: item, line };
      }
      for (const name of named) members.add(name);
    }
    if (members.size === 1 && members.has(text)) this.names.set(text, stated);
    return [...members];
  }

  /** A set that is taken for a name adds a processor which does not exist. */
  judgeNames(): void {
    const isKnown = (part: string): boolean => this.names.has(part.trim());
    let doubt: [Stated, string] | undefined = this.odd && [this.odd, 'separate them with "|".'];
    for (const [name, stated] of this.names) {
      const range = rangeOf(name);
      const members = range ?? (BOTH.test(name) ? name.split(BOTH) : undefined);
      const words = name.split(LOOSE_JOINT);
      const remedy = range ? choiceFlag(stated) : 'separate them with "|".';
      if (members?.some(isKnown) || (words.length > 1 && words.every(isKnown))) {
        throw this.eitherOrBoth(stated, remedy);
      }
      if (members) doubt ??= [stated, remedy];
    }
    if (!doubt) return;
    const [{ value, line }, remedy] = doubt;
    const cause = `${describeValue(value)} is read as the name of one processor. If it names several to choose from, ${remedy}`;
    this.source.warn(line, cause);
  }

  private count(options: number, line: Line): void {
    if ((this.optionCount += options) <= MAX_OPTIONS) return;
    throw this.source.error('TOO_LARGE', line, `the jobs exceed ${MAX_OPTIONS} options.`);
  }

  private eitherOrBoth(stated: Stated, remedy = choiceFlag(stated)): Error {
    return this.refusal(
      stated,
      `may mean either or both. dagline does not model a job that needs several at once. If it is one processor, rename it. If any one of them will do, ${remedy}`,
    );
  }

  private refusal({ key, value, line }: Stated, cause: string): Error {
    return this.source.error(
      'UNSUPPORTED',
      line,
      `${quote(key)}: ${describeValue(value)} ${cause}`,
    );
  }
}

function choiceFlag({ key }: Stated): string {
  return `add --attribute affinity=${asArgument(key)}`;
}

function itemsIn(text: string): string[] {
  const inner = /^[[({].*[\])}]$/s.test(text) ? text.slice(1, -1) : text;
  // In `CPU (big, 2 GHz)` the comma belongs to the name.
  if (/^[^(),;|]+\([^()]*\)$/.test(inner)) return [text];
  const isNumbers = /^[\d ,;-]+$/.test(inner);
  return (isNumbers ? inner.replace(/ ?- ?/g, '-').split(/[ ,;]/) : inner.split(/[,;|]|\sor\s/))
    .map((part) => tidy(part).replace(/^(['"])(.*)\1$/s, '$2'))
    .filter(Boolean);
}

function rangeOf(text: string): string[] | undefined {
  const match = RANGE.exec(text);
  if (!match) return undefined;
  const [prefix, first] = [match[1] ?? match[3], Number(match[2] ?? match[4])];
  const length = Number(match[5]) - first + 1;
  if (length < 1 || length > LONGEST_RANGE) return undefined;
  return Array.from({ length }, (_, index) => `${prefix}${first + index}`);
}

/** As for `taskset`, bit n of `0x…` stands for the processor n. */
function maskOf(text: string): string[] | undefined {
  if (!/^0x[\da-f]{1,1024}$/i.test(text)) return undefined;
  const bits = [...BigInt(text).toString(2)].reverse();
  return bits.flatMap((bit, index) => (bit === '1' ? [String(index)] : []));
}
