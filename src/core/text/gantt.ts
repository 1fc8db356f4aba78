import { filled } from '../model/dag.js';
import { decimalOf, numberOf } from '../model/decimal.js';
import type { Stretch } from '../model/result.js';
import type { Columns } from './columns.js';
import { marginOf, type Page } from './lanes.js';

const IDLE = '.';
const MOSTLY_BUSY = '#';
const MOSTLY_IDLE = ':';
const LEGEND = `${MOSTLY_BUSY} short jobs, mostly busy   ${MOSTLY_IDLE} short jobs, mostly idle`;
const COLUMNS_PER_MARK = 8;

interface Row {
  readonly text: string;
  readonly hasShortJobs: boolean;
}

/** One line for each processor, above a time axis. Its size does not depend on the jobs. */
export function ganttLines(page: Page, makespan: number): string[] {
  if (makespan === 0) return [];
  const { lanes, columns } = page;
  const indent = ' '.repeat(columns.widthOf(marginOf(lanes[0])));
  const width = page.width - indent.length;
  const columnOf = (time: number): number => (time / makespan) * width;
  const rows = lanes.map(({ stretches }) => drawRow(stretches, columnOf, width, columns));
  const lines = rows.map(({ text }, index) => marginOf(lanes[index]) + text);
  lines.push(indent + drawAxis(makespan, columnOf, width));
  if (rows.some(({ hasShortJobs }) => hasShortJobs)) lines.push(`  ${LEGEND}`);
  return lines;
}

/** A stretch is a bar if both its brackets fit. Shorter ones only shade their columns. */
function drawRow(
  stretches: readonly Stretch[],
  columnOf: (time: number) => number,
  width: number,
  columns: Columns,
): Row {
  const busy = filled(width, 0);
  const bars = new Map<number, { job: string; length: number }>();
  for (const { job, start, end } of stretches) {
    const [from, to] = [columnOf(start), columnOf(end)];
    const length = Math.round(to) - Math.round(from);
    if (length >= 2) {
      bars.set(Math.round(from), { job, length });
      continue;
    }
    for (let column = Math.floor(from); column < to; column++) {
      busy[column] += Math.min(to, column + 1) - Math.max(from, column);
    }
  }
  let text = '';
  let hasShortJobs = false;
  for (let column = 0; column < width; column += bars.get(column)?.length ?? 1) {
    const bar = bars.get(column);
    if (bar) text += drawBar(bar.job, bar.length - 2, columns);
    else if (busy[column] === 0) text += IDLE;
    else {
      text += busy[column] >= 0.5 ? MOSTLY_BUSY : MOSTLY_IDLE;
      hasShortJobs = true;
    }
  }
  return { text, hasShortJobs };
}

function drawBar(job: string, room: number, columns: Columns): string {
  const label = room === 0 ? '' : columns.clip(job, room);
  // A cut name that keeps a character or two would pass for another job's.
  const isReadable = !label.endsWith('…') || room >= 4;
  return `[${columns.pad(isReadable ? label : '', room, '=')}]`;
}

/** Each round time starts at its column, and the makespan ends at the last one. */
function drawAxis(makespan: number, columnOf: (time: number) => number, width: number): string {
  const last = String(makespan);
  const [multiple, exponent] = roundStep((makespan / width) * COLUMNS_PER_MARK);
  let axis = '0';
  for (let mark = 1; ; mark++) {
    const time = numberOf(mark * multiple, exponent);
    const column = Math.round(columnOf(time));
    if (column + String(time).length >= width - last.length) break;
    if (column > axis.length) axis = axis.padEnd(column) + time;
  }
  return axis.padEnd(width - last.length) + last;
}

/** The least of 1, 2 or 5 times a power of ten that is `least` or more. */
function roundStep(least: number): [multiple: number, exponent: number] {
  const { digits, exponent: last } = decimalOf(least);
  const exponent = last + digits.toString().length - 1;
  return [[1, 2, 5].find((multiple) => numberOf(multiple, exponent) >= least) ?? 10, exponent];
}
