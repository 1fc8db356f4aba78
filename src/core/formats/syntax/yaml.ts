import type { Event, MappingEvent, ScalarEvent, SequenceEvent } from 'js-yaml';
import { printable, quote } from '../../model/text.js';
import {
  MAX_ALIASED_VALUES,
  MAX_DEPTH,
  MAX_YAML_MARKS,
  refuseDeepNesting,
} from '../input/limits.js';
import { lineCounter, type Source } from '../input/source.js';
import {
  buildDocument,
  type Document,
  type Fields,
  isFields,
  setField,
  type TreeBuilder,
} from './document.js';
import { yamlLibrary } from './libraries.js';

const NUMBER = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
const CONSTANTS = new Map<string, unknown>([
  ...['', '~', 'null', 'Null', 'NULL'].map((word) => [word, null] as const),
  ...['true', 'True', 'TRUE'].map((word) => [word, true] as const),
  ...['false', 'False', 'FALSE'].map((word) => [word, false] as const),
]);

/** A value with the size and the depth that it would have if its aliases were written out. */
interface Measured {
  readonly value: unknown;
  readonly size: number;
  readonly height: number;
}

/** The value is the list of the text's documents. */
export function parseYaml(input: string, source: Source): Document {
  // Text copied from a web page has non-breaking spaces after its keys.
  const text = input.replace(/(?<=\w:)\u00a0/g, ' ');
  refuseManyMarks(text, source);
  let parsed = text;
  let events: Event[] | undefined;
  try {
    events = eventsOf(text, source);
  } catch (error) {
    // PyYAML and yaml-cpp let a closing bracket stand under its key, so many files have that.
    parsed = text.replace(/^ {0,32}(?=[\]}])/gm, ' '.repeat(33));
    if (parsed === text) throw error;
  }
  const parse = (tree: TreeBuilder): void => {
    new Composer(parsed, events ?? eventsOf(parsed, source), tree, source).documents();
    events = undefined;
  };
  return buildDocument(parse, source, lineCounter(parsed));
}

/** The parser holds all its events at once, so their number is bounded before it starts. */
function refuseManyMarks(text: string, source: Source): void {
  if (text.length <= MAX_YAML_MARKS) return;
  const marks = /[,:[{]|[-?]\s/g;
  for (let count = 0; marks.test(text); count++) {
    if (count < MAX_YAML_MARKS) continue;
    const cause = `the YAML exceeds the limit of ${MAX_YAML_MARKS} keys and items. Use JSON.`;
    throw source.error('TOO_LARGE', undefined, cause);
  }
}

function eventsOf(text: string, source: Source): Event[] {
  const { parseEvents, YAMLException } = yamlLibrary();
  try {
    return parseEvents(text, { maxDepth: 2 * MAX_DEPTH });
  } catch (error) {
    if (!(error instanceof YAMLException)) throw error;
    const line = error.mark && error.mark.line + 1;
    if (error.reason.includes('maxDepth')) refuseDeepNesting(Infinity, line, source);
    throw source.error('SYNTAX', line, `broken YAML: ${printable(error.reason.slice(0, 200))}.`);
  }
}

/**
 * Turns events into values. The library's own way would lose their lines, read the ids `1.1` and
 * `1.10` as one, and count aliases rather than what they expand to.
 */
class Composer {
  private readonly yaml = yamlLibrary();
  private readonly anchors = new Map<string, Measured>();
  private next = 0;
  private aliased = 0;

  constructor(
    private readonly text: string,
    private readonly events: readonly Event[],
    private readonly tree: TreeBuilder,
    private readonly source: Source,
  ) {}

  documents(): void {
    this.tree.begin([]);
    while (this.next < this.events.length) {
      this.next++;
      while (!this.closes()) this.node();
    }
    this.tree.end();
  }

  private closes(): boolean {
    if (this.events[this.next].type !== this.yaml.EVENT_ID.POP) return false;
    this.next++;
    return true;
  }

  private node(): Measured {
    const { SCALAR, ALIAS, SEQUENCE } = this.yaml.EVENT_ID;
    const event = this.events[this.next++];
    if (event.type === ALIAS) return this.alias(event.anchorStart, event.anchorEnd);
    if (event.type === SCALAR) return this.remember(event, this.scalar(event));
    const collection = event as SequenceEvent | MappingEvent;
    this.tree.offset = collection.start;
    return this.remember(collection, this.collection(event.type === SEQUENCE));
  }

  private remember(event: { anchorStart: number; anchorEnd: number }, node: Measured): Measured {
    const { anchorStart, anchorEnd } = event;
    if (anchorStart >= 0) this.anchors.set(this.text.slice(anchorStart, anchorEnd), node);
    return node;
  }

  private alias(start: number, end: number): Measured {
    this.tree.offset = start;
    const name = this.text.slice(start, end);
    const node = this.anchors.get(name);
    if (!node) this.fail(`the alias ${quote(name)} has no finished anchor before it`);
    this.aliased += node.size;
    if (this.aliased > MAX_ALIASED_VALUES) {
      const cause = `the aliases expand beyond the limit of ${MAX_ALIASED_VALUES} values.`;
      throw this.source.error('TOO_LARGE', this.tree.line, cause);
    }
    this.tree.add(node.value);
    return node;
  }

  private scalar(event: ScalarEvent): Measured {
    const text = this.textOf(event);
    const isTagged = this.text.startsWith('!!str', event.tagStart) && event.tagStart >= 0;
    const isPlain = event.style === this.yaml.SCALAR_STYLE.PLAIN && !isTagged;
    const value = isPlain ? this.resolve(text) : text;
    this.tree.add(value);
    return { value, size: 1 + (text.length >> 4), height: 0 };
  }

  /** A number stays text unless it prints as written; whoever needs a time parses it. */
  private resolve(text: string): unknown {
    if (CONSTANTS.has(text)) return CONSTANTS.get(text);
    if (!NUMBER.test(text)) return text;
    return String(Number(text)) === text || this.tree.isInMeta ? Number(text) : text;
  }

  private textOf(event: ScalarEvent): string {
    if (event.valueStart >= 0) this.tree.offset = event.valueStart;
    return this.yaml.getScalarValue(this.text, event);
  }

  private collection(isList: boolean): Measured {
    const value: unknown[] | Fields = isList ? [] : {};
    let size = 1;
    let height = 1;
    this.tree.begin(value);
    while (!this.closes()) {
      if (!isList) size += this.key();
      const child = this.node();
      size += child.size;
      height = Math.max(height, child.height + 1);
    }
    this.tree.end();
    refuseDeepNesting(height, this.tree.line, this.source);
    if (isFields(value) && Object.hasOwn(value, '<<')) merge(value);
    return { value, size, height };
  }

  /** Reads a key and gives its size. */
  private key(): number {
    const event = this.events[this.next++];
    if (event.type !== this.yaml.EVENT_ID.SCALAR) this.fail('a key must be plain text');
    const key = this.textOf(event);
    const { valueStart } = event;
    // In `{ wcet: 1,5 }` the 5 is a key of its own.
    if (/^\d/.test(key) && /^\d,$/.test(this.text.slice(valueStart - 2, valueStart))) {
      this.fail('a comma splits a number. Write it with a decimal point and no separators');
    }
    this.tree.key(key);
    return this.remember(event, { value: key, size: key.length >> 4, height: 0 }).size;
  }

  private fail(cause: string): never {
    throw this.source.error('SYNTAX', this.tree.line, `broken YAML: ${cause}.`);
  }
}

/** `<<: *defaults` supplies the keys that a mapping lacks. */
function merge(fields: Fields): void {
  const donors = [fields['<<']].flat();
  if (!donors.every(isFields)) return;
  delete fields['<<'];
  for (const donor of donors) {
    for (const key of Object.keys(donor)) {
      if (!Object.hasOwn(fields, key)) setField(fields, key, donor[key]);
    }
  }
}
