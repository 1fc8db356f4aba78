import { quote } from '../../../model/text.js';
import { refuseMany } from '../../input/limits.js';
import type { Source } from '../../input/source.js';
import { setField } from '../../syntax/document.js';
import { DELIMITERS, forEachRow, previewRows } from '../../syntax/table.js';
import { columnsOf, findHeader, type Header } from './header.js';

/** A table of jobs and their processors. Without a header it has those two columns, in that order. */
export function parseAssignment(input: string, source: Source): Record<string, string> {
  // Where nothing else separates the columns, the last space of a line does.
  const text = /[,;\t|]/.test(input) ? input : input.replace(/ (?=\S+ *$)/gm, '\t');
  const header = assignmentHeader(text, source);
  const jobColumn = header ? columnsOf(header, 'id')[0] : 0;
  const processorColumn = header ? columnsOf(header, 'processor')[0] : 1;
  const delimiter = header?.delimiter ?? DELIMITERS.find((mark) => splitsInTwo(text, mark, source));
  if (!delimiter) {
    const cause =
      'expected rows of a job and its processor, separated by a comma, a semicolon or a tab.';
    throw source.error('SYNTAX', undefined, cause);
  }
  const assignment: Record<string, string> = {};
  let count = 0;
  forEachRow(text, delimiter, source, ({ cells, line }) => {
    if (line <= (header?.line ?? 0) || (/^#/.test(cells[0]) && !cells[1])) return;
    const [job, processor] = [cells[jobColumn], cells[processorColumn]];
    if (!job || !processor || cells.slice(header?.cells.length ?? 2).some(Boolean)) {
      throw source.error('SYNTAX', line, 'expected a job and its processor.');
    }
    if (Object.hasOwn(assignment, job) && assignment[job] !== processor) {
      throw source.error('DUPLICATE_ID', line, `the job ${quote(job)} has two processors.`);
    }
    refuseMany('jobs', ++count, line, source);
    setField(assignment, job, processor);
  });
  return assignment;
}

function assignmentHeader(text: string, source: Source): Header | undefined {
  const header = findHeader(text, source);
  if (!header || columnsOf(header, 'id').length === 0) return undefined;
  if (columnsOf(header, 'processor').length === 0) return undefined;
  // `node,cpu` is a header at the top, but below other pairs it is a job on the processor `cpu`.
  const above = previewRows(text, header.delimiter, source).filter(
    ({ line }) => line < header.line,
  );
  return above.some(({ cells }) => cells[1]) ? undefined : header;
}

function splitsInTwo(text: string, delimiter: string, source: Source): boolean {
  const rows = previewRows(text, delimiter, source);
  return 2 * rows.filter(({ cells }) => cells[1]).length > rows.length;
}
