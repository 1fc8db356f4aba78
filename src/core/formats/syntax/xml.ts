import type { XmlDocument, XmlElement } from '@rgrove/parse-xml';
import { printable } from '../../model/text.js';
import { refuseDeepNesting, refuseMany } from '../input/limits.js';
import { type Line, lineCounter, type Source } from '../input/source.js';
import { xmlLibrary } from './libraries.js';

export type Element = XmlElement;

export interface Xml {
  readonly root: Element;
  lineOf(element: Element): Line;
}

/** The parser fetches nothing, and knows no entity but XML's five and the numbered characters. */
export function parseXml(text: string, source: Source): Xml {
  let tags = 0;
  for (let at = text.indexOf('<'); at >= 0; at = text.indexOf('<', at + 1)) tags++;
  refuseMany('tags', tags, undefined, source);
  // Blank lines before the declaration break XML's rules, and harm nobody.
  const start = text.search(/\S/);
  const lineAt = lineCounter(text);
  const lineOf = (node: { start: number }) => (): number => lineAt(start + node.start);
  const document = documentIn(text.slice(start), lineAt(start), source);
  const subset = document.children.find((node) => 'internalSubset' in node && node.internalSubset);
  if (subset) {
    const cause = 'dagline expands no entities or defaults that XML declares. Write them out.';
    throw source.error('UNSUPPORTED', lineOf(subset), cause);
  }
  const measure = (element: Element, depth: number): void => {
    refuseDeepNesting(depth, lineOf(element), source);
    for (const child of childrenOf(element)) measure(child, depth + 1);
  };
  measure(document.root!, 1);
  return { root: document.root!, lineOf };
}

function documentIn(text: string, firstLine: number, source: Source): XmlDocument {
  const library = xmlLibrary();
  try {
    return library.parseXml(text, { includeOffsets: true, preserveDocumentType: true });
  } catch (error) {
    if (!(error instanceof library.XmlError)) {
      // The parser recurses, so very deep nesting ends its stack, under a name that depends on the engine.
      const isTooDeep = ['RangeError', 'InternalError'].includes((error as Error).name);
      if (isTooDeep) refuseDeepNesting(Infinity, undefined, source);
      throw error;
    }
    const reason = printable(error.message.slice(0, 200).split(/ \(line \d|\n/, 1)[0]);
    const advice = reason.startsWith('Named entity')
      ? " dagline expands none of a file's own."
      : '';
    throw source.error('SYNTAX', firstLine + error.line - 1, `broken XML: ${reason}.${advice}`);
  }
}

/** A name without its namespace's prefix. */
export function localName(name: string): string {
  return name.slice(name.indexOf(':') + 1);
}

/** The elements directly within; those of one name, if it is given. */
export function childrenOf(element: Element | undefined, name?: string): Element[] {
  return (element?.children ?? []).filter(
    (node): node is Element =>
      node.type === 'element' && (name === undefined || localName((node as Element).name) === name),
  );
}
