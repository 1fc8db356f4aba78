import { quote } from '../../../model/text.js';
import type { Source } from '../../input/source.js';
import { PLACEHOLDER } from '../../meaning/graph.js';

/** Tried in turn, so that ids may hold a later separator if the list uses an earlier one. */
const SEPARATORS = [/[;|\n；]/, /[,，、]/, /\s+/];

/** The ids in a cell such as `a, b`, `a; b`, `a b` or `['a', 'b']`. Unknown ones are kept whole. */
export function splitJobList(cell: string, ids: ReadonlySet<string>): string[] {
  if (ids.has(cell)) return [cell];
  if (PLACEHOLDER.test(cell)) return [];
  return split(/^[[({].*[\])}]$/s.test(cell) ? cell.slice(1, -1) : cell, ids, 0);
}

function split(text: string, ids: ReadonlySet<string>, level: number): string[] {
  const trimmed = text.trim();
  if (ids.has(trimmed)) return [trimmed];
  if (trimmed === '') return [];
  // Python quotes the items of a list, and pandas adds ".0" in a column with gaps.
  const bare = trimmed.replace(/^(['"])(.*)\1$/s, '$2').replace(/^(\d+)\.0$/, '$1');
  if (ids.has(bare)) return [bare];
  if (level === SEPARATORS.length) return [trimmed];
  const items = trimmed.split(SEPARATORS[level]).flatMap((item) => split(item, ids, level + 1));
  const isBySpace = level === SEPARATORS.length - 1;
  return isBySpace && !items.some((item) => ids.has(item)) ? [trimmed] : items;
}

/** Refuses a cell such as `1,2` where that is one job, and `1` and `2` are jobs too. */
export function refuseAmbiguousList(
  cell: string,
  ids: ReadonlySet<string>,
  line: number,
  source: Source,
): void {
  if (!ids.has(cell) || !/[,;]/.test(cell)) return;
  if (!cell.split(/[,;]/).every((item) => ids.has(item.trim()))) return;
  throw source.error(
    'SYNTAX',
    line,
    `${quote(cell)} is both one job and a list of others. Rename the job.`,
  );
}
