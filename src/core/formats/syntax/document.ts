import { quote } from '../../model/text.js';
import { refuseDeepNesting, refuseMany } from '../input/limits.js';
import type { Source } from '../input/source.js';
import type { Path } from '../meaning/draft.js';

export type Fields = Record<string, unknown>;
type Container = unknown[] | Fields;

/** Parsed JSON or YAML. */
export interface Document {
  readonly value: unknown;
  /** The line of the value at `path`, or else of the nearest value around it. */
  lineOf(path: Path): number | undefined;
}

export function isFields(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Assignment would take the key `__proto__` for the prototype. */
export function setField(fields: Fields, key: string, value: unknown): void {
  if (key !== '__proto__') fields[key] = value;
  else Object.defineProperty(fields, key, { value, enumerable: true, writable: true });
}

/** The part of a document under `key`. */
export function partOf(document: Document, key: string | number): Document {
  return {
    value: (document.value as Fields)[key],
    lineOf: (path) => document.lineOf([key, ...path]),
  };
}

/** Builds a value from a parser's events, and refuses repeated keys and excess as they come. */
export class TreeBuilder {
  root: unknown;
  /** Where in the text the parser is; it keeps this current. */
  offset = 0;
  readonly line = (): number => this.lineAt(this.offset);
  private readonly open: Container[] = [];
  private readonly keys: string[] = [];
  private count = 0;

  constructor(
    private readonly source: Source,
    private readonly lineAt: (offset: number) => number,
  ) {}

  /** Inside `meta`, values are the user's own and keep their usual types. */
  get isInMeta(): boolean {
    return this.keys.includes('meta');
  }

  begin(container: Container): void {
    this.add(container);
    refuseDeepNesting(this.open.push(container), this.line, this.source);
    this.keys.push('');
  }

  end(): void {
    this.open.pop();
    this.keys.pop();
  }

  key(key: string): void {
    if (Object.hasOwn(this.open[this.open.length - 1], key)) {
      const cause = `the key ${quote(key)} appears twice in one object. Keep one.`;
      throw this.source.error('SYNTAX', this.line, cause);
    }
    this.keys[this.keys.length - 1] = key;
  }

  add(value: unknown): void {
    refuseMany('values', ++this.count, this.line, this.source);
    const parent = this.open.at(-1);
    if (parent === undefined) this.root = value;
    else if (Array.isArray(parent)) parent.push(value);
    else setField(parent, this.keys[this.keys.length - 1], value);
  }
}

const LINE = Symbol('line');
type Located = { [LINE]?: number };

/** Builds the same tree with each scalar replaced by its line, and each container marked. */
class LineTreeBuilder extends TreeBuilder {
  override add(value: unknown): void {
    const isContainer = typeof value === 'object' && value !== null;
    if (isContainer) (value as Located)[LINE] ??= this.line();
    super.add(isContainer ? value : this.line());
  }
}

/** Runs `parse` for the value, and once more only if a message needs a line. */
export function buildDocument(
  parse: (tree: TreeBuilder) => void,
  source: Source,
  lineAt: (offset: number) => number,
): Document {
  const build = (Builder: typeof TreeBuilder): unknown => {
    const tree = new Builder(source, lineAt);
    parse(tree);
    return tree.root;
  };
  let lines: unknown;
  return {
    value: build(TreeBuilder),
    lineOf(path) {
      let node = (lines ??= build(LineTreeBuilder));
      for (const key of path) {
        if (typeof node !== 'object' || !Object.hasOwn(node!, key)) break;
        node = (node as Fields)[key];
      }
      return typeof node === 'number' ? node : (node as Located | undefined)?.[LINE];
    },
  };
}
