/** What the cells of a sheet say, whatever kind of table it is. */
import type { Described } from '../../meaning/attributes.js';
import { isDescriptive } from '../../meaning/descriptive.js';
import type { Unread } from '../../meaning/unread.js';
import { Glossary, GRAPH_NAMES } from '../../meaning/vocabulary.js';
import { type Fields, setField } from '../../syntax/document.js';
import type { Row } from '../../syntax/table.js';
import { fold } from '../../values/names.js';
import { marksShownBy, parseNumber } from '../../values/numbers.js';
import type { Notation } from '../../values/times.js';
import { type Header, isList } from './header.js';

/** The cells of a row by the names of their columns, but for its id and its lists of jobs. */
export function fieldsOfRow({ cells }: Row, header: Header, idColumn?: number): Fields {
  const attributes: Fields = {};
  cells.forEach((cell, column) => {
    const role = header.meanings[column]?.role;
    if (column === idColumn || isList(role) || !cell) return;
    // pandas leaves the first column, its index, without a name.
    const name = header.cells[column] || (column > 0 && `column ${column + 1}`);
    if (name) setField(attributes, name, cell);
  });
  return attributes;
}

/** A sheet has one decimal mark, which any time such as `2,5` gives away. */
export function notationOf(
  header: Header,
  rows: readonly Row[],
  columns: readonly number[],
): Notation {
  const marks = marksShownBy(
    rows.flatMap(({ cells }) => columns.map((column) => cells[column] ?? '')),
  );
  if (marks.length === 1) return marks[0];
  // Semicolons come from the countries where 1.500 may be fifteen hundred.
  return marks.length === 0 && header.delimiter !== ';' ? 'program' : 'unknown';
}

/** A row such as `Deadline;40` above the header is read; other settings and talk of a deadline get a warning. */
export function settingsIn(notes: readonly Row[], unread: Unread): Described {
  const glossary = new Glossary(GRAPH_NAMES);
  const attributes: Fields = {};
  let firstLine: number | undefined;
  for (const { cells, line } of notes) {
    const [key, ...values] = cells.filter(Boolean);
    if (
      glossary.meaningOf(key) &&
      values.length > 0 &&
      values.length < 3 &&
      !Object.hasOwn(attributes, key)
    ) {
      // The second is a unit in a cell of its own; an unquoted decimal comma is refused as no number.
      attributes[key] = values.join(' / ').replace(/ \/ (?=\p{L})/u, ' ');
      firstLine ??= line;
    } else if (/deadline\D{0,10}\d/.test(fold(cells.join(' ')))) {
      const advice = 'The deadline in this row is not read: give it with --deadline.';
      unread.note('the graph', 'deadline', line, advice);
    } else {
      const [name, value = ''] = values.length > 0 ? [key, values[0]] : key.split(/[:=]/, 2);
      if (isSetting(name, value.trim())) unread.note('the graph', name.trim(), line);
    }
  }
  return { attributes, line: firstLine };
}

function isSetting(name: string, value: string): boolean {
  const isValue = parseNumber(value) !== undefined || /^(?:yes|no|true|false|on|off)$/i.test(value);
  return isValue && /^\p{L}/u.test(name) && !isDescriptive(name);
}
