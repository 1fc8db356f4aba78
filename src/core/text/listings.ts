import type { Instance } from '../model/instance.js';
import type { Result, Stretch } from '../model/result.js';
import { type Lane, marginOf, type Page } from './lanes.js';

/** The times of more stretches than this are better read from a chart. */
const MOST_TIMED_STRETCHES = 40;
const MOST_LINES_PER_LANE = 3;
const WIDEST_NAME = 40;

interface Listing {
  readonly title: string;
  readonly itemsOf: (lane: Lane) => readonly Item[];
}

interface Item {
  readonly job: string;
  readonly note?: string;
}

/** Blocks of lines that list each processor's jobs: their times, and how to dispatch them. */
export function listingBlocks(page: Page, instance: Instance, result: Result): string[][] {
  const schedule = result.schedule ?? [];
  const listings = listingsOf(instance, result);
  let isCut = schedule.length > MOST_TIMED_STRETCHES || page.hiddenLanes > 0;
  const blocks: string[][] = [];
  for (const { title, itemsOf } of listings) {
    const lines = page.lanes.flatMap((lane) => {
      const { lines, leftOut } = wrap(page, lane, itemsOf(lane));
      isCut ||= leftOut > 0;
      return lines;
    });
    if (lines.length > 0) blocks.push([title, ...lines]);
  }
  if (isCut) {
    const what = result.hyperperiod === undefined ? 'schedule' : 'table';
    blocks.push([`For the whole ${what}, use --json or --chart FILE.`]);
  }
  return blocks;
}

function listingsOf(instance: Instance, result: Result): Listing[] {
  const { schedule = [], priorities, hyperperiod } = result;
  const keepOrder = new Set(result.keepOrder);
  const hadChoice = new Set(
    instance.jobs.filter(({ options = [] }) => options.length > 1).map(({ id }) => String(id)),
  );
  const jobsOf = ({ processor, stretches }: Lane): Item[] =>
    (priorities?.[processor] ?? [...new Set(stretches.map(({ job }) => job))]).map((job) => ({
      job,
    }));
  const timesOf = ({ job, run, start, end }: Stretch): Item => ({
    job,
    note: `${run === undefined ? '' : ` #${run}`} ${start}–${end}`,
  });
  const listings: Listing[] = [
    {
      title: hyperperiod === undefined ? 'Schedule' : `Table, repeated every ${hyperperiod}`,
      itemsOf: ({ stretches }) =>
        schedule.length > MOST_TIMED_STRETCHES ? [] : stretches.map(timesOf),
    },
    {
      title: 'Assignment of the jobs that had a choice',
      itemsOf: (lane) => jobsOf(lane).filter(({ job }) => hadChoice.has(job)),
    },
  ];
  if (!priorities) return listings;
  return [
    ...listings,
    {
      title: 'Priorities, highest first',
      itemsOf: (lane) => (keepOrder.has(lane.processor) ? [] : jobsOf(lane)),
    },
    {
      title: 'Order to keep: wait for the next job, even while a later one is ready',
      itemsOf: (lane) => (keepOrder.has(lane.processor) ? jobsOf(lane) : []),
    },
  ];
}

function wrap(
  { width, columns }: Page,
  lane: Lane,
  items: readonly Item[],
): { lines: string[]; leftOut: number } {
  const margin = marginOf(lane);
  const indent = ' '.repeat(columns.widthOf(margin));
  const room = width - indent.length;
  const more = (count: number): string => `… (${count} more)`;
  const lines: string[] = [];
  let leftOut = items.length;
  for (const { job, note = '' } of items) {
    const word =
      columns.clip(job, Math.min(WIDEST_NAME, room - 1)) + note + (leftOut > 1 ? ',' : '');
    const joined = `${lines.at(-1)} ${word}`;
    const isLastLine = lines.length === MOST_LINES_PER_LANE;
    const reserved = isLastLine && leftOut > 1 ? more(leftOut).length + 1 : 0;
    if (lines.length > 0 && columns.widthOf(joined) + reserved <= room) {
      lines[lines.length - 1] = joined;
    } else if (isLastLine) {
      lines[lines.length - 1] += ` ${more(leftOut)}`;
      break;
    } else lines.push(word);
    leftOut--;
  }
  return { lines: lines.map((line, index) => (index === 0 ? margin : indent) + line), leftOut };
}
