import type { Explanation, Figure } from '../explain/explanation.js';
import { describeRoom, withUnit } from '../explain/sentences.js';
import { columnsFor } from './columns.js';

const MOST_ROWS = 200;
const WIDEST_CELL = 40;

type Row = readonly string[];

/** What the explain command prints: the sentences, then a table for each list of figures. */
export async function describeExplanation(explanation: Explanation): Promise<string> {
  const { status, headroom = [], chains = [], unit } = explanation;
  const [verdict, ...rest] = explanation.sentences;
  const chainRows = tightestFirst(chains).map((row) => [
    row.chain,
    row.latency,
    withUnit(row.limit, unit),
    describeRoom(row, unit),
  ]);
  const jobRows = tightestFirst(headroom).map((row) => [row.job, describeRoom(row, unit)]);
  return [
    `${status}: ${verdict}`,
    ...rest.map((sentence) => `  ${sentence}`),
    ...(await tableOf(['chain', 'latency', 'limit', 'slack'], chainRows)),
    ...(await tableOf(['job', 'headroom'], jobRows)),
    ...(await leastLateLines(explanation)),
  ].join('\n');
}

function tightestFirst<Item extends Figure>(figures: readonly Item[]): Item[] {
  return figures.toSorted((a, b) => a.value - b.value || 0);
}

async function leastLateLines(explanation: Explanation): Promise<string[]> {
  const { leastLate, lateness, lateJobs = [], unit } = explanation;
  if (!leastLate?.schedule || !lateness) return [];
  const { schedule } = leastLate;
  const lateBy = new Map(lateJobs.map(({ job, by }) => [job, withUnit(by, unit)]));
  const lastStretch = new Map(schedule.map((stretch) => [stretch.job, stretch]));
  const rows = schedule.map((stretch) => {
    const { job, processor, start, end } = stretch;
    const late = lastStretch.get(job) === stretch ? lateBy.get(job) : undefined;
    return [job, processor, `${start}`, `${end}`, late ?? ''];
  });
  return [
    '',
    `  In this schedule no job is more than ${withUnit(lateness.value, unit)} late:`,
    ...(await tableOf(['job', 'processor', 'start', 'end', 'late by'], rows)),
  ];
}

/** With a blank line before it. */
async function tableOf(heading: Row, allRows: readonly Row[]): Promise<string[]> {
  if (allRows.length === 0) return [];
  const shown = [heading, ...allRows.slice(0, MOST_ROWS)];
  const columns = await columnsFor(shown.flat());
  const rows = shown.map((row) => row.map((cell) => columns.clip(cell, WIDEST_CELL)));
  const widths = heading.map((_, at) => Math.max(...rows.map((row) => columns.widthOf(row[at]))));
  const lines = rows.map((row) =>
    `  ${row.map((cell, at) => columns.pad(cell, widths[at])).join('  ')}`.trimEnd(),
  );
  const hidden = allRows.length - MOST_ROWS;
  return ['', ...lines, ...(hidden > 0 ? [`  … (${hidden} more; --json has them all)`] : [])];
}
