import { describeValue, quote } from '../../model/text.js';
import type { Line, Source } from '../input/source.js';
import type { AttributeRole } from '../options.js';
import type { Fields } from '../syntax/document.js';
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
    private readonly source: Source,
    chosen = source.options.attributes,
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
      const isEmpty = value === '' || value === null || value === undefined;
      if (isEmpty && (meaning || !key.includes(':'))) continue;
      if (!this.seen.has(key)) this.meet(key, meaning, line);
      if (!meaning) continue;
      const { role, rank, unit } = meaning;
      const attribute = { key, role, rank, unit, value };
      if (rank < (found[role]?.rank ?? Infinity)) found[role] = attribute;
      else (rivals ??= []).push(attribute);
    }
    for (const rival of rivals ?? []) this.refuseConflict(found[rival.role]!, rival, line);
    for (const role in found) this.noteUse(found[role as AttributeRole]!, line);
    return found;
  }

  private meet(key: string, meaning: Meaning | undefined, line: Line): void {
    if (this.seen.add(key).size > MAX_NAMES) {
      throw this.source.error(
        'TOO_LARGE',
        line,
        `the attribute names exceed the limit of ${MAX_NAMES}.`,
      );
    }
    if (meaning && hasUnknownUnit(meaning)) {
      this.source.warn(
        line,
        `the unit of ${quote(key)} is unknown, so its times are not converted.`,
      );
    }
    if (meaning || !this.glossary.isSuspect(key)) return;
    const advice = 'If it bears on the schedule, --attribute ROLE=NAME says how.';
    this.source.warn(line, `${quote(key)} is not read. ${advice}`);
  }

  private refuseConflict(kept: Attribute, rival: Attribute, line: Line): void {
    if (rival.rank > kept.rank || (rival.value === kept.value && rival.unit === kept.unit)) return;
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
