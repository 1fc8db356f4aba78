import { setImmediate as nextTurn } from 'node:timers/promises';
import { answersInOrder } from './in-order.js';
import { inChunks } from './input/chunks.js';
import { entriesOf } from './input/entries.js';
import { planBatch } from './plan.js';
import type { BatchInput, BatchOptions, BatchResult } from './types.js';

/**
 * Solves many instances on all cores and in constant memory, and gives the results in input order.
 * A bad instance gives a result with the status `error`. Leaving the loop ends the work.
 */
export async function* batch(
  input: BatchInput,
  options: BatchOptions = {},
): AsyncGenerator<BatchResult, void> {
  const { readOptions, openRunner } = planBatch(options);
  const runner = await openRunner();
  const chunks = inChunks(entriesOf(input, readOptions), runner.chunkBytes);
  for await (const answers of answersInOrder(chunks, runner, options.signal)) {
    for (const answer of answers) {
      options.signal?.throwIfAborted();
      yield JSON.parse(answer.toString()) as BatchResult;
    }
    await nextTurn();
  }
}
