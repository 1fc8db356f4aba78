import type { Layout } from './layout.js';
import { Shop } from './shop.js';

/** The OR-Library's job shop: `CHAINS PROCESSORS`, then a chain a line as `PROCESSOR WCET` pairs. */
export const jobShop: Layout = (rows, source) => {
  const shop = new Shop(rows.take('the numbers of chains and of processors', 2), rows, source);
  let isSquare = true;
  while (rows.ahead) {
    const { numbers, line } = rows.take('a chain');
    if (numbers.length % 2 === 1) throw rows.error('expected pairs of a processor and a WCET.');
    const steps = Array.from({ length: numbers.length / 2 }, (_, step) => ({
      wcet: numbers[2 * step + 1],
      processor: shop.processor(numbers[2 * step]),
    }));
    shop.addChain(steps, line);
    isSquare &&= steps.length === shop.processorCount;
  }
  const drafts = [shop.draft()];
  if (isSquare && shop.isNumberedInOrder) return { drafts };
  const cause = isSquare
    ? `the processors are not counted from 0 or 1 up to their number. Is each pair a processor and then a WCET?`
    : 'not every chain has one job for each processor. Is the file cut short?';
  return { drafts, doubt: { line: shop.head.line, cause } };
};
