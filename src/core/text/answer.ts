import { columnsFor } from './columns.js';
import { ganttLines } from './gantt.js';
import { pageOf } from './lanes.js';
import { listingBlocks } from './listings.js';
import { type Answer, summaryLines } from './summary.js';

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
  if (!result.schedule?.length) return [];
  const columns = await columnsFor(
    result.schedule.flatMap(({ job, processor }) => [job, processor]),
  );
  const page = pageOf(result, columns, Math.min(Math.max(width, NARROWEST), WIDEST));
  const gantt = ganttLines(page, result.makespan ?? 0);
  if (page.hiddenLanes > 0) gantt.push(`  … (${page.hiddenLanes} more processors)`);
  return [gantt, ...listingBlocks(page, instance, result)];
}
