import { refuseMany } from '../../input/limits.js';
import type { Source } from '../../input/source.js';
import type { Draft } from '../../meaning/draft.js';
import type { NumberRow, NumberRows } from '../../syntax/number-rows.js';
import type { Layout } from './layout.js';
import { Shop } from './shop.js';

const TITLE = /^(?:nb|number)\sof\sjobs\b/i;
const SIZES = 'the numbers of chains and of processors';

/** Taillard's job shops: the sizes, a table of times, and a table of machines. Titled ones may follow one another. */
export const taillard: Layout = (rows, source) => {
  const drafts: Draft[] = [];
  do refuseMany('DAGs', drafts.push(readShop(rows, source)), rows.line, source);
  while (TITLE.test(rows.ahead?.text ?? ''));
  if (!rows.ahead) return { drafts };
  throw rows.error('expected the end of the file after the machines.', rows.ahead.line);
};

function readShop(rows: NumberRows, source: Source): Draft {
  skipHeading(TITLE, rows);
  const head = rows.take(SIZES);
  if (skipHeading(/^processing\stimes\b/i, rows)) {
    const cause =
      "this heading marks Taillard's flow shops and open shops. dagline models neither one order of the chains for all processors, nor chains whose order is free.";
    throw source.error('UNSUPPORTED', rows.line, cause);
  }
  // Two seeds and two bounds may follow.
  if (![2, 6].includes(head.numbers.length)) throw rows.error(`expected ${SIZES}.`);
  const shop = new Shop(head, rows, source);
  const { chainCount, processorCount } = shop;
  refuseMany('jobs', chainCount * processorCount, head.line, source);
  skipHeading(/^times\s*:?$/i, rows);
  const times: NumberRow[] = [];
  while (times.length < chainCount) times.push(rows.take("a chain's times", processorCount));
  skipHeading(/^machines\s*:?$/i, rows);
  for (const { numbers: wcets, line } of times) {
    const { numbers } = rows.take("a chain's machines", processorCount);
    const steps = wcets.map((wcet, step) => ({ wcet, processor: shop.processor(numbers[step]) }));
    if (new Set(numbers).size < processorCount) throw rows.error('expected each machine once.');
    shop.addChain(steps, line);
  }
  if (shop.isNumberedInOrder) return shop.draft();
  throw rows.error('expected machines that are counted from 0 or from 1.');
}

function skipHeading(heading: RegExp, rows: NumberRows): boolean {
  const isThere = heading.test(rows.ahead?.text ?? '');
  if (isThere) rows.takeText('a heading');
  return isThere;
}
