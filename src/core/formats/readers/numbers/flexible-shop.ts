import type { JobOption } from '../../../model/instance.js';
import type { NumberRows } from '../../syntax/number-rows.js';
import type { Layout } from './layout.js';
import { Shop } from './shop.js';

const SIZES = 'the numbers of chains and of processors, and perhaps the mean number of options';

/**
 * Brandimarte's flexible job shop: `CHAINS PROCESSORS [MEAN]`, then a chain a line: its length, and
 * for each job the number of options and their `PROCESSOR WCET` pairs.
 */
export const flexibleShop: Layout = (rows, source) => {
  const sizes = /^(\S+\s+\S+)(?:\s+\d+(?:[.,]\d*)?)?$/.exec(rows.takeText(SIZES));
  if (!sizes) throw rows.error(`expected ${SIZES}.`);
  const shop = new Shop({ line: rows.line!, numbers: rows.numbersIn(sizes[1]) }, rows, source);
  while (rows.ahead) {
    const { numbers, line } = rows.take('a chain');
    shop.addChain(stepsIn(numbers, shop, rows), line);
  }
  if (shop.isNumberedInOrder) return { drafts: [shop.draft()] };
  const cause = `this line announces ${shop.processorCount} processors, but a chain uses one beyond them.`;
  throw rows.error(cause, shop.head.line);
};

function stepsIn(
  numbers: readonly number[],
  shop: Shop,
  rows: NumberRows,
): { options: JobOption[] }[] {
  const [length] = numbers;
  const steps: { options: JobOption[] }[] = [];
  let at = 1;
  while (steps.length < length) {
    const job = `job ${steps.length + 1} of the chain's ${length}`;
    const count = numbers[at++] ?? Infinity;
    if (at + 2 * count > numbers.length) throw rows.error(`the line ends within ${job}.`);
    if (count === 0) throw rows.error(`${job} has no options.`);
    const options = Array.from({ length: count }, () => ({
      processor: shop.processor(numbers[at++]),
      wcet: numbers[at++],
    }));
    if (new Set(options.map(({ processor }) => processor)).size < count) {
      throw rows.error(`${job} lists a processor twice.`);
    }
    steps.push({ options });
  }
  if (at < numbers.length) throw rows.error(`the line goes on after the chain's ${length} jobs.`);
  return steps;
}
