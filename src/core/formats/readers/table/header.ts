import type { Source } from '../../input/source.js';
import { COLUMN_NAMES, Glossary, type Meaning } from '../../meaning/vocabulary.js';
import type { AttributeRole } from '../../options.js';
import { DELIMITERS, previewRows, type Row } from '../../syntax/table.js';
import { fold } from '../../values/names.js';

export interface Header extends Row {
  readonly delimiter: string;
  /** What each column means, if anything. */
  readonly meanings: readonly (Meaning | undefined)[];
}

/** The row and the delimiter that give the most roles. Fewer than two make no header. */
export function findHeader(text: string, source: Source): Header | undefined {
  const glossary = new Glossary(COLUMN_NAMES, source.options.attributes);
  let best: Header | undefined;
  let mostRoles = 1;
  for (const delimiter of source.options.format === 'tsv' ? ['\t'] : DELIMITERS) {
    for (const row of previewRows(text, delimiter, source)) {
      const meanings = row.cells.map((cell) => glossary.meaningOf(cell));
      const roles = new Set(meanings.flatMap((meaning) => meaning?.role ?? [])).size;
      // A row of jobs may hold words such as "cpu" and "c", but it also holds a number.
      if (roles > mostRoles && !(roles < 4 && row.cells.some((cell) => /^\d[\d.,]*$/.test(cell)))) {
        [best, mostRoles] = [{ ...row, delimiter, meanings }, roles];
      }
    }
  }
  return best;
}

/** The columns of a role, those with the likeliest name first. */
export function columnsOf({ meanings }: Header, ...roles: AttributeRole[]): number[] {
  return meanings
    .flatMap((meaning, column) => (meaning && roles.includes(meaning.role) ? [column] : []))
    .sort((a, b) => meanings[a]!.rank - meanings[b]!.rank);
}

/** Whether it heads a job set of the schedule-abstraction tool, in which two columns name a job. */
export function isJobSet(header: Header): boolean {
  const names = header.cells.map(fold);
  const has = (...some: string[]): boolean => some.some((name) => names.includes(name));
  return (
    has('taskid') &&
    has('jobid') &&
    has('costmax', 'costperparallelism') &&
    columnsOf(header, 'predecessors', 'successors').length === 0
  );
}

export function isList(role?: AttributeRole): boolean {
  return role === 'predecessors' || role === 'successors';
}
