import { describeValue, quote } from '../../model/text.js';
import type { Line, Source } from '../input/source.js';
import type { AttributeRole, ReadOptions } from '../options.js';
import type { Fields } from '../syntax/document.js';
import { isDescriptive } from './descriptive.js';
import type { Place, Unread } from './unread.js';
import { Glossary, hasUnknownUnit, type Meaning, type Vocabulary } from './vocabulary.js';

/** A job, an edge or a whole graph, as a file describes it. */
export interface Described {
  readonly attributes: Fields;
  readonly line: Line;
}

export interface Attribute extends Meaning {
  readonly value: unknown;
}

export type ByRole = Partial<Record<AttributeRole, Attribute>>;

/** Where the names go that have no role. */
interface Leftovers {
  readonly unread: Unread;
  readonly place: Place;
  /** These are dealt with elsewhere. */
  readonly known: readonly string[];
}

/** What people write for "nothing" or "any". */
export const PLACEHOLDER = /^(?:|[-–—?*]|--|-1|none|null|nan|n\/a|any|tbd)$/i;

/** An id or a processor, where the format allows other values too. */
export function nameOf(value: unknown, key: string, line: Line, source: Source): string {
  if (typeof value === 'number' || (typeof value === 'string' && value !== ''))
    return String(value);
  const found = value === undefined ? 'but it is missing' : `received ${describeValue(value)}`;
  throw source.error('INVALID_INSTANCE', line, `${quote(key)}: expected a name, ${found}.`);
}

function isEmpty(value: unknown): boolean {
  return value === '' || value === null || value === undefined;
}

/** More names than a real file has; each costs a look-up. */
const MAX_NAMES = 50_000;

/** Finds what matters among the attributes of one kind of element. */
export class AttributeReader {
  readonly glossary: Glossary;
  private readonly seen = new Set<string>();
  private readonly firstUsed: ByRole = {};
  private readonly mixed = new Set<AttributeRole>();

  constructor(
    vocabulary: Vocabulary,
    chosen: ReadOptions['attributes'],
    private readonly source: Source,
    private readonly leftovers: Leftovers,
  ) {
    this.glossary = new Glossary(vocabulary, chosen);
  }

  read({ attributes, line }: Described): ByRole {
    const found: ByRole = {};
    let rivals: Attribute[] | undefined;
    for (const key in attributes) {
      const value = attributes[key];
      const meaning = this.glossary.meaningOf(key);
      // In YAML, `{ deadline:5 }` is a key without a value.
      if (isEmpty(value) && (meaning || !key.includes(':'))) continue;
      if (!this.seen.has(key)) this.meet(key, value, meaning, line);
      if (!meaning) continue;
      const { role, rank, unit } = meaning;
      const attribute = { key, role, rank, unit, value };
      const earlier = found[role];
      if (!earlier || rank < earlier.rank) found[role] = attribute;
      if (earlier) (rivals ??= []).push(found[role] === earlier ? attribute : earlier);
    }
    for (const rival of rivals ?? []) this.judgeRival(found[rival.role]!, rival, line);
    for (const role in found) this.noteUse(found[role as AttributeRole]!, line);
    return found;
  }

  private meet(key: string, value: unknown, meaning: Meaning | undefined, line: Line): void {
    // An empty list or object states nothing, though a later one may.
    if (!meaning && value && typeof value === 'object' && Object.keys(value).length === 0) return;
    if (this.seen.add(key).size > MAX_NAMES) {
      throw this.source.error(
        'TOO_LARGE',
        line,
        `the attribute names exceed the limit of ${MAX_NAMES}.`,
      );
    }
    const { unread, place, known } = this.leftovers;
    if (meaning && hasUnknownUnit(meaning)) {
      this.source.warn(
        line,
        `the unit of ${quote(key)} is unknown, so its times are not converted.`,
      );
    } else if (meaning) unread.noteRemark(place, meaning, line);
    if (meaning || known.includes(key) || isDescriptive(key)) return;
    if (this.glossary.isSwitchedOff(key)) return;
    const advice =
      key === 'data' ? 'Move up what matters of the attributes under "data".' : undefined;
    unread.note(place, key, line, advice);
  }

  private judgeRival(kept: Attribute, rival: Attribute, line: Line): void {
    if (rival.value === kept.value && rival.unit === kept.unit) return;
    if (rival.rank > kept.rank) {
      const advice = `The ${kept.role} is read from ${quote(kept.key)}.`;
      return this.leftovers.unread.note(this.leftovers.place, rival.key, line, advice);
    }
    const [first, second] = [kept, rival].map(
      ({ key, value }) => `${quote(key)} (${describeValue(value)})`,
    );
    const cause = `both ${first} and ${second} could be the ${kept.role}. Choose with --attribute ${kept.role}=NAME.`;
    throw this.source.error('INVALID_INSTANCE', line, cause);
  }

  /** A lesser name standing in for a missing one may well mean something else. */
  private noteUse(attribute: Attribute, line: Line): void {
    const { role, key, rank } = attribute;
    const first = (this.firstUsed[role] ??= attribute);
    if (first.rank === rank || this.mixed.has(role)) return;
    this.mixed.add(role);
    this.source.warn(
      line,
      `the ${role} is read from ${quote(key)} here, but from ${quote(first.key)} before.`,
    );
  }
}
