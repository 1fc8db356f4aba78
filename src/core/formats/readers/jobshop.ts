import type { Edge, Job } from '../../model/instance.js';
import { MAX_JOBS } from '../../model/limits.js';
import { quote } from '../../model/text.js';
import { refuseMany } from '../input/limits.js';
import { linesOf, type Source, type TextLine } from '../input/source.js';
import type { Draft } from '../meaning/draft.js';

export function looksLikeJobShop(text: string): boolean {
  const [first] = rowsOf(text);
  return first !== undefined && /^\d+\s+\d+$/.test(first.text);
}

/** The OR-Library's job shop: `CHAINS PROCESSORS`, then a chain a line as `PROCESSOR WCET` pairs. */
export function readJobShop(text: string, source: Source): Draft {
  const rows = rowsOf(text);
  const head = rows.next().value as TextLine | undefined;
  const sizes = head ? numbersOf(head, source) : [];
  if (sizes.length !== 2) {
    throw source.error('SYNTAX', head?.line, 'expected the numbers of chains and of processors.');
  }
  const jobs: Job[] = [];
  const edges: Edge[] = [];
  const lines: number[] = [];
  const processors = new Set<number>();
  let chain = 0;
  for (const row of rows) {
    const numbers = numbersOf(row, source);
    if (numbers.length % 2 === 1) {
      throw source.error('SYNTAX', row.line, 'expected pairs of a processor and a WCET.');
    }
    for (let step = 0; 2 * step < numbers.length; step++) {
      const id = `j${chain}_${step}`;
      if (step > 0) edges.push([jobs[jobs.length - 1].id, id]);
      jobs.push({ id, wcet: numbers[2 * step + 1], processor: String(numbers[2 * step]) });
      processors.add(numbers[2 * step]);
      refuseMany('jobs', lines.push(row.line), row.line, source);
    }
    if (processors.size > sizes[1]) {
      const cause = `the chains use more than the ${sizes[1]} processors that the file announces. Each pair is a processor and then a WCET.`;
      throw source.error('SYNTAX', row.line, cause);
    }
    chain++;
  }
  if (chain !== sizes[0]) {
    const cause = `this line announces ${sizes[0]} chains, but ${chain} follow.`;
    throw source.error('SYNTAX', head?.line, cause);
  }
  if (jobs.length !== sizes[0] * sizes[1]) {
    source.warn(
      head?.line,
      'not every chain has one job for each processor. Is the file cut short?',
    );
  }
  return {
    instance: { jobs, edges },
    lineOf: ([list, index]) => (list === 'jobs' ? lines[Number(index)] : undefined),
  };
}

function* rowsOf(text: string): Generator<TextLine> {
  for (const row of linesOf(text)) {
    const content = row.text.split('#', 1)[0].trim();
    if (content) yield { line: row.line, text: content };
  }
}

function numbersOf({ line, text }: TextLine, source: Source): number[] {
  const words = text.split(/\s+/, 2 * MAX_JOBS + 2);
  return words.map((word) => {
    if (/^\d{1,15}$/.test(word)) return Number(word);
    throw source.error('SYNTAX', line, `expected a whole number, received ${quote(word)}.`);
  });
}
