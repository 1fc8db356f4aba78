import { quote } from '../../model/text.js';
import type { Source } from '../input/source.js';
import { fold } from '../values/names.js';
import type { Draft } from './draft.js';

const LIST = /[,;|]/;
/** Most names are like this, and `batch` asks about those of every line. */
const SIMPLE = /^(?:[A-Za-z]+\d*|[1-9]?\d)$/;

/**
 * Each spelling is a processor of its own, so a slip adds capacity that does not exist. Only
 * dagline's own schema promises that case and spaces count.
 */
export function judgeProcessorNames(
  ids: readonly string[],
  { isNative, instance }: Draft,
  source: Source,
): void {
  const twins = twinsAmong(ids);
  const named = (pair: string[]): string => pair.map(quote).join(' and ');
  const slip = isNative ? undefined : twins.find(([one, other]) => bare(one) === bare(other));
  if (slip) {
    const cause = `the processors ${named(slip)} differ only in case or spaces. Spell them alike, or rename one.`;
    throw source.error('INVALID_INSTANCE', undefined, cause);
  }
  if (twins.length > 0) source.warn(undefined, `${named(twins[0])} are read as two processors.`);
  const declared = new Set(instance.processors?.map(({ id }) => id));
  const list = ids.find((id) => LIST.test(id) && !declared.has(id));
  if (list === undefined) return;
  source.warn(undefined, `${quote(list)} is read as the name of one processor, not as a choice.`);
}

/** Whether `judgeProcessorNames` may have anything to say. */
export function areDoubtful(ids: readonly string[]): boolean {
  return ids.some((id) => LIST.test(id)) || twinsAmong(ids).length > 0;
}

function twinsAmong(ids: readonly string[]): string[][] {
  const byKey = new Map<string, string>();
  const twins: string[][] = [];
  for (const id of ids) {
    const key = keyOf(id);
    const twin = byKey.get(key);
    byKey.set(key, id);
    if (twin !== undefined) twins.push([twin, id]);
  }
  return twins;
}

function keyOf(id: string): string {
  if (SIMPLE.test(id)) return id.toLowerCase();
  return fold(id.replace(/^0+(?=\d)|(?<=\d)\.0$/g, '').replace(/(?<=\d)\D(?=\d)/g, 'x')) || id;
}

function bare(id: string): string {
  return id
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[\s\0]/g, '');
}
