import { quote } from '../../../model/text.js';
import type { ErrorCode } from '../../../model/errors.js';
import type { Source } from '../../input/source.js';
import { Unread } from '../../meaning/unread.js';
import { childrenOf, type Element, localName, type Xml } from '../../syntax/xml.js';

const PICOSECONDS: Record<string, bigint> = {
  s: 10n ** 12n,
  ms: 10n ** 9n,
  us: 10n ** 6n,
  ns: 10n ** 3n,
  ps: 1n,
};

const CLASSES: Record<string, string> = { tasks: 'Task', isrs: 'ISR', events: 'OsEvent' };

/** An element's class, or else its tag. */
export function typeOf(element: Element): string {
  return localName(element.attributes['xsi:type'] ?? element.name);
}

/** As a reference names it. Some classes follow from the tag, and are not written. */
function classOf(element: Element): string {
  const type = typeOf(element);
  return Object.hasOwn(CLASSES, type) ? CLASSES[type] : type;
}

export function titleOf(element: Element): string {
  return element.attributes.name ?? '';
}

/** An Amalthea model: its elements by their references, and what is left out of them. */
export class Model {
  readonly unread: Unread;
  private readonly byId = new Map<string, Element>();
  /** Older files have no ids, and a reference gives just the name. */
  private readonly byName = new Map<string, Element>();

  constructor(
    readonly xml: Xml,
    readonly source: Source,
  ) {
    this.unread = new Unread(source);
    this.index(xml.root);
  }

  private index(element: Element): void {
    const { 'xmi:id': id, name } = element.attributes;
    if (id !== undefined) this.byId.set(id, element);
    if (name !== undefined) {
      // An interrupt may stand wherever a task may, and a feature's name is its category's own.
      const tag = element.name === 'isrs' ? 'tasks' : element.name;
      this.byName.set(`${tag} ${name}`, element);
      this.byName.set(`${tag}:${classOf(element)} ${name}`, element);
      if (tag === 'features') {
        this.byName.set(`${tag}/${titleOf(element.parent as Element)} ${name}`, element);
      }
    }
    for (const child of childrenOf(element)) this.index(child);
  }

  /** The elements in a section such as `swModel`; those of one tag, if it is given. */
  within(section: string, tag?: string): Element[] {
    return childrenOf(this.xml.root, section).flatMap((part) => childrenOf(part, tag));
  }

  /** The elements, all with the tag `tag`, that an attribute such as `a?type=Task b?type=Task` refers to. */
  referred(element: Element, attribute: string, tag: string): Element[] {
    const links = childrenOf(element, attribute).flatMap(({ attributes }) => attributes.href ?? []);
    const references = element.attributes[attribute]?.match(/\S+/g) ?? [];
    return [...references, ...links.map((link) => link.slice(link.indexOf('#') + 1))].map(
      (reference) => {
        const name = nameIn(reference);
        const found = this.byId.get(reference) ?? this.named(reference, tag);
        if (found) return found;
        const cause = `"${attribute}" refers to ${quote(name)}, which is not in this file. A model in several files must be merged into one.`;
        throw this.error(element, cause, 'UNKNOWN_ID');
      },
    );
  }

  /** Things of different classes or categories may share a name. */
  private named(reference: string, tag: string): Element | undefined {
    const [path, type = ''] = reference.split('?type=');
    const category = nameIn(path.split('/').at(-2) ?? '');
    const name = nameIn(reference);
    const { byName } = this;
    return (
      byName.get(`${tag}/${category} ${name}`) ??
      byName.get(`${tag}:${type} ${name}`) ??
      byName.get(`${tag} ${name}`)
    );
  }

  /** The time in a child such as `<recurrence value="5" unit="ms"/>`, in picoseconds. */
  time(element: Element, tag: string): bigint | undefined {
    const child = childrenOf(element, tag).at(0);
    if (!child) return undefined;
    const count = this.count(child, 'value') ?? 0n;
    const { unit = '' } = child.attributes;
    if (count === 0n) return count;
    if (Object.hasOwn(PICOSECONDS, unit)) return count * PICOSECONDS[unit];
    throw this.error(child, `"${tag}": expected a unit of time, received ${quote(unit)}.`);
  }

  count(element: Element, attribute: string): bigint | undefined {
    const text = element.attributes[attribute] as string | undefined;
    if (text === undefined) return undefined;
    if (/^\d{1,30}$/.test(text)) return BigInt(text);
    const cause = `"${attribute}": expected a whole number, zero or more, received ${quote(text)}.`;
    throw this.error(element, cause);
  }

  leaveOut(element: Element, advice?: string, name = typeOf(element)): void {
    this.unread.note('the model', name, this.xml.lineOf(element), advice);
  }

  /** Leaves out each of `elements` whose tag is not among `read`. */
  leaveOutOthers(elements: readonly Element[], read: readonly string[]): void {
    for (const element of elements) if (!read.includes(element.name)) this.leaveOut(element);
  }

  error(element: Element, cause: string, code: ErrorCode = 'INVALID_INSTANCE'): Error {
    return this.source.error(code, this.xml.lineOf(element), cause);
  }
}

/** The name in a reference, which is encoded as in a URL. A feature's follows its category's. */
export function nameIn(reference: string): string {
  const encoded = reference.split('?', 1)[0].split('/').at(-1)!.replaceAll('+', ' ');
  try {
    return decodeURIComponent(encoded);
  } catch {
    return encoded;
  }
}
