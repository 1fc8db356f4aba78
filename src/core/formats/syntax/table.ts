import type { Options } from 'csv-parse/sync';
import { DaglineError } from '../../model/errors.js';
import { refuseMany } from '../input/limits.js';
import type { Source } from '../input/source.js';
import { csvLibrary } from './libraries.js';

export const DELIMITERS = [',', ';', '\t', '|'] as const;

/** The header must be within this much of the start. */
const PREVIEW_CHARACTERS = 2 ** 18;
const PREVIEW_ROWS = 50;
/** A row is held whole before it is looked at. Excel has 16,384 columns. */
const MAX_COLUMNS = 20_000;
const MAX_ROW_BYTES = 16 * 2 ** 20;
/** A row takes the parser about as long as this many cells. */
const ROW_COST = 40;

export interface Row {
  readonly line: number;
  /** Trimmed, and in Unicode's composed form. */
  readonly cells: readonly string[];
}

function dialect(delimiter: string): Options {
  return {
    delimiter,
    record_delimiter: '\n',
    trim: true,
    relax_quotes: true,
    relax_column_count: true,
    skip_empty_lines: true,
    max_record_size: MAX_ROW_BYTES,
    // What lies beyond is kept as one cell, which then has no header.
    ignore_last_delimiters: MAX_COLUMNS,
  };
}

function clean(cell: string): string {
  return /[^ -~]/.test(cell)
    ? cell
        .replace(/[\u200b\ufeff]/g, '')
        .replaceAll('\u00a0', ' ')
        .normalize()
        .trim()
    : cell.trim();
}

/** Spreadsheets can end in a million rows of bare delimiters. Within a quoted cell, such a line is text. */
function withoutEmptyRows(text: string, delimiter: string): string {
  const marks = new RegExp(`^[ ,;\\t|]+$|(?:^|[${delimiter}]) *"`, 'gm');
  let kept = '';
  let from = 0;
  for (let mark; (mark = marks.exec(text));) {
    if (mark[0].endsWith('"')) marks.lastIndex = endOfQuoted(text, marks.lastIndex);
    else {
      kept += text.slice(from, mark.index);
      from = marks.lastIndex;
    }
  }
  return kept + text.slice(from);
}

function endOfQuoted(text: string, start: number): number {
  let close = text.indexOf('"', start);
  while (close >= 0 && text[close + 1] === '"') close = text.indexOf('"', close + 2);
  return close < 0 ? text.length : close + 1;
}

/** Calls `visit` with each row that is not empty, up to the `most`th. */
export function forEachRow(
  text: string,
  delimiter: string,
  source: Source,
  visit: (row: Row) => void,
  most?: number,
): void {
  const { parse, CsvError } = csvLibrary();
  let values = 0;
  let lastLine = 0;
  let lastEmpty = 0;
  try {
    parse(withoutEmptyRows(text, delimiter), {
      ...dialect(delimiter),
      to: most,
      on_record(record: string[], { lines, empty_lines }) {
        const line = lastLine + 1 + empty_lines - lastEmpty;
        [lastLine, lastEmpty] = [lines, empty_lines];
        refuseMany('values', (values += record.length + ROW_COST), line, source);
        const cells = record.map(clean);
        if (cells.some(Boolean)) visit({ line, cells });
        return null;
      },
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const line = lastLine + 1 + Number(error.empty_lines) - lastEmpty;
    if (error.code === 'CSV_MAX_RECORD_SIZE') {
      throw source.error(
        'TOO_LARGE',
        line,
        `the row exceeds the limit of ${MAX_ROW_BYTES / 2 ** 20} MiB.`,
      );
    }
    const cause = 'broken CSV: a quoted cell is not closed, or text follows its closing quote.';
    throw source.error('SYNTAX', line, cause);
  }
}

/** The first rows under a delimiter that may be the wrong one, as far as they parse. */
export function previewRows(text: string, delimiter: string, source: Source): Row[] {
  const rows: Row[] = [];
  try {
    const start = text.slice(0, PREVIEW_CHARACTERS);
    forEachRow(start, delimiter, source, (row) => rows.push(row), PREVIEW_ROWS);
  } catch (error) {
    if (!(error instanceof DaglineError)) throw error;
  }
  return rows;
}
