import { quote } from '../../../model/text.js';
import type { Source } from '../../input/source.js';
import { PLACEHOLDER } from '../../meaning/attributes.js';
import { tidy } from '../../values/names.js';

/** Tried in turn, so that ids may hold a later separator if the list uses an earlier one. */
const SEPARATORS = [/[;|\n；]/, /[,，、]/, /\s+/];

/** As project plans write it: `3FS+2 days`. */
const LINK = /^(.+?) ?(FS|SS|FF|SF) ?(?:([+-]) ?([\d.]+ ?[\p{L}%]*))?$/iu;
const OTHER_KINDS: Record<string, string> = {
  SS: 'start to start',
  FF: 'finish to finish',
  SF: 'start to finish',
};

/** The job that a name stands for. pandas adds ".0" in a column with gaps, which may be either. */
function jobNamed(name: string, ids: ReadonlySet<string>): string | undefined {
  return [name, tidy(name), `${name}.0`].find((id) => ids.has(id));
}

function matchLink(item: string, ids: ReadonlySet<string>): string[] | undefined {
  const match = ids.has(item) || item.length > 1000 ? null : LINK.exec(item);
  const id = match ? jobNamed(match[1], ids) : undefined;
  return id === undefined ? undefined : [id, ...match!.slice(2)];
}

/** Whether an item of a list is a job, or a link to one. */
export function namesJob(item: string, ids: ReadonlySet<string>): boolean {
  return ids.has(item) || matchLink(item, ids) !== undefined;
}

/** The job that an item of a list names, and its delay. Only finish to start is an edge. */
export function readLink(
  item: string,
  ids: ReadonlySet<string>,
  line: number,
  source: Source,
): { id: string; delay?: string } {
  const [id = item, kind = 'FS', sign, delay] = matchLink(item, ids) ?? [];
  const other = OTHER_KINDS[kind.toUpperCase()];
  const fault = other
    ? `is a link from ${other}`
    : sign === '-'
      ? 'lets a job start before the other ends'
      : delay?.includes('%') && 'has a lag in per cent';
  if (!fault) return { id, delay };
  const cause = `${quote(item)} ${fault}. dagline models only finish to start, with a fixed delay of zero or more.`;
  throw source.error('UNSUPPORTED', line, cause);
}

/** Where numbers may have decimal commas, `1FS+2,5` may be one link or two. */
export function refuseAmbiguousLag(cell: string, line: number, source: Source): void {
  if (!/FS ?\+ ?\d+,\d/i.test(cell)) return;
  const cause = `in ${quote(cell)} the comma may be a decimal mark. Separate links with a comma and a space.`;
  throw source.error('SYNTAX', line, cause);
}

/** The ids in a cell such as `a, b`, `a; b`, `a b` or `['a', 'b']`. Unknown ones are kept whole. */
export function splitJobList(cell: string, ids: ReadonlySet<string>): string[] {
  if (ids.has(cell)) return [cell];
  if (PLACEHOLDER.test(cell)) return [];
  return split(/^[[({].*[\])}]$/s.test(cell) ? cell.slice(1, -1) : cell, ids, 0);
}

function split(text: string, ids: ReadonlySet<string>, level: number): string[] {
  const trimmed = text.trim();
  if (namesJob(trimmed, ids)) return [trimmed];
  if (trimmed === '') return [];
  // Python quotes the items of a list.
  const id = jobNamed(trimmed.replace(/^(['"])(.*)\1$/s, '$2'), ids);
  if (id !== undefined) return [id];
  if (level === SEPARATORS.length) return [trimmed];
  const items = trimmed.split(SEPARATORS[level]).flatMap((item) => split(item, ids, level + 1));
  const isBySpace = level === SEPARATORS.length - 1;
  return isBySpace && !items.some((item) => namesJob(item, ids)) ? [trimmed] : items;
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
