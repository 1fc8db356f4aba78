import type { Edge } from '../../../model/instance.js';
import { refuseMany } from '../../input/limits.js';
import type { Source } from '../../input/source.js';
import { DELIMITERS, forEachRow, previewRows } from '../../syntax/table.js';
import { Times } from '../../values/times.js';
import { jobName, readSuccessor } from './link.js';

const COLUMNS = "the predecessor's task and job, then the successor's";

/** A precedence table of the schedule-abstraction tool. As there, only the order of the columns counts. */
export function parsePrecedence(text: string, source: Source): Edge[] {
  const delimiter = DELIMITERS.find((mark) =>
    previewRows(text, mark, source).some(({ cells }) => cells.length >= 4),
  );
  if (!delimiter) throw source.error('SYNTAX', undefined, `expected rows of ${COLUMNS}.`);
  const times = new Times(source, delimiter === ';' ? 'unknown' : 'program');
  const edges: Edge[] = [];
  forEachRow(text, delimiter, source, ({ cells, line }) => {
    const isText = cells.length < 4 || !cells.slice(0, 4).some((cell) => /^\d/.test(cell));
    if (cells[0].startsWith('#') || (edges.length === 0 && isText && !/^\d/.test(cells[0]))) {
      if (!/^(?:succ|to\b)/i.test(cells[0])) return;
      throw source.error('SYNTAX', line, `expected ${COLUMNS}.`);
    }
    const from = jobName(cells[0], cells[1], line, source);
    const { to, delay: stated } = readSuccessor(cells.slice(2), line, source);
    const delay = stated === undefined ? 0 : times.read(stated, { key: 'delay' }, line);
    if (times.unit !== undefined || source.file.hasLostDigits) {
      const cause = 'expected a delay of at most 15 digits, without a unit.';
      throw source.error('INVALID_INSTANCE', line, cause);
    }
    refuseMany('edges', edges.push(delay ? { from, to, delay } : [from, to]), line, source);
  });
  if (edges.some((edge) => 'delay' in edge)) {
    source.warn(undefined, 'each delay is read at the late end of its interval.');
  }
  return edges;
}
