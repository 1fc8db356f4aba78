import type { Explanation } from '../explain/explanation.js';
import { describeRoom } from '../explain/sentences.js';
import { columnsFor } from './columns.js';

const MOST_ROWS = 200;
const WIDEST_NAME = 40;

/** What the explain command prints: the sentences, then the jobs by rising headroom. */
export async function describeExplanation(explanation: Explanation): Promise<string> {
  const { status, headroom = [], unit } = explanation;
  const [verdict, ...rest] = explanation.sentences;
  const lines = [`${status}: ${verdict}`, ...rest.map((sentence) => `  ${sentence}`)];
  if (headroom.length === 0) return lines.join('\n');

  const rows = headroom.toSorted((a, b) => a.value - b.value || 0).slice(0, MOST_ROWS);
  const columns = await columnsFor(rows.map(({ job }) => job));
  const cells = [
    ['job', 'headroom'],
    ...rows.map((row) => [columns.clip(row.job, WIDEST_NAME), describeRoom(row, unit)]),
  ];
  const width = Math.max(...cells.map(([name]) => columns.widthOf(name)));
  lines.push('', ...cells.map(([name, room]) => `  ${columns.pad(name, width)}  ${room}`));
  const hidden = headroom.length - rows.length;
  if (hidden > 0) lines.push(`  … (${hidden} more; --json has them all)`);
  return lines.join('\n');
}
