import { describeValue } from '../../model/text.js';
import type { Source } from '../input/source.js';
import type { Described } from '../meaning/attributes.js';
import { type Document, type Fields, isFields } from '../syntax/document.js';

/** The objects in the list under `key`, each with its line. An edge may be a pair. */
export function itemsOf(
  document: Document,
  key: string,
  source: Source,
  areEdges = false,
): Described[] {
  const list = (document.value as Fields)[key] ?? [];
  if (!Array.isArray(list)) {
    const cause = `"${key}": expected a list, received ${describeValue(list)}.`;
    throw source.error('INVALID_INSTANCE', () => document.lineOf([key]), cause);
  }
  return list.map((item: unknown, index) => {
    const line = (): number | undefined => document.lineOf([key, index]);
    if (isFields(item)) return { attributes: item, line };
    if (areEdges && Array.isArray(item) && item.length === 2) {
      return { attributes: { from: item[0] as unknown, to: item[1] as unknown }, line };
    }
    const cause = `"${key}": expected an object for each item, received ${describeValue(item)}.`;
    throw source.error('INVALID_INSTANCE', line, cause);
  });
}
