import { chainLines } from './chains.js';
import { columnsFor } from './columns.js';
import type { Answer } from './facts.js';
import { foldTable } from './fold.js';
import { ganttLines } from './gantt.js';
import { pageOf } from './lanes.js';
import { listingBlocks } from './listings.js';
import { summaryLines } from './summary.js';

const NARROWEST = 40;
const WIDEST = 160;

/** A result for people to read, on a terminal that is `width` columns wide. */
export async function formatAnswer(answer: Answer, width: number): Promise<string> {
  const blocks = [summaryLines(answer), ...(await scheduleBlocks(answer, width))];
  return blocks
    .filter((lines) => lines.length > 0)
    .map((lines) => `${lines.join('\n')}\n`)
    .join('\n');
}

async function scheduleBlocks({ instance, result }: Answer, width: number): Promise<string[][]> {
  const { schedule, hyperperiod, makespan = 0, chains = [] } = result;
  if (!schedule?.length) return [];
  const names = schedule.flatMap(({ job, processor }) => [job, processor]);
  const columns = await columnsFor([...new Set(names), ...chains.map(({ id }) => id)]);
  const room = Math.min(Math.max(width, NARROWEST), WIDEST);
  const page = pageOf(instance, schedule, columns, room);
  const gantt =
    hyperperiod === undefined
      ? ganttLines(page, makespan)
      : ganttLines(pageOf(instance, foldTable(schedule, hyperperiod), columns, room), hyperperiod);
  if (page.hiddenLanes > 0) gantt.push(`  … (${page.hiddenLanes} more processors)`);
  return [chainLines(instance, result, columns), gantt, ...listingBlocks(page, instance, result)];
}
