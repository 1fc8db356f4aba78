import { DaglineError } from '../../core/model/errors.js';
import type { Reason } from '../../core/model/result.js';
import { Call } from '../pool/call.js';
import { ProcessPool } from '../pool/process-pool.js';
import { errorData } from '../pool/protocol.js';
import { ProcessDied } from '../pool/solver-process.js';
import { type Answer, answerOf, isDeferral, labelOfDeferral } from './answer.js';
import type { AttemptOrder } from './child/attempt.js';
import { type Entry, headOf, type Question } from './entry.js';
import { patience } from './patience.js';
import type { Runner } from './runner.js';
import type { Label } from './types.js';

/** Some tens of milliseconds of work: enough to hide a round trip, little enough to share evenly. */
const CHUNK_BYTES = 768 * 2 ** 10;
const PLACES_PER_CORE = 32;
/** Brief attempts take milliseconds each, so a process that is silent for this long is stuck. */
const STUCK_MS = 120_000;

/** The processes of this machine. They parse, solve and serialise; the parent only moves bytes. */
export class BatchPool {
  private readonly pool: ProcessPool;

  constructor(concurrency: number) {
    this.pool = new ProcessPool('node/batch/child/main.js', { concurrency, maxQueue: Infinity });
  }

  /** An answer or a deferral for each entry. */
  async attempt(question: Question, chunk: readonly Entry[]): Promise<readonly Buffer[]> {
    const replies = await this.send(question, chunk);
    if (!(replies instanceof ProcessDied)) return replies;
    // One by one, an entry that kills its process takes no other with it.
    return Promise.all(
      chunk.map(async (entry) => {
        const reply = await this.send(question, [entry]);
        if (!(reply instanceof ProcessDied)) return reply[0];
        const reason: Reason = { kind: 'solver-failed', message: reply.message };
        return answerOf(entry.label, { status: 'unknown', reason, seconds: 0 });
      }),
    );
  }

  /** The full run for a deferred entry. Its time limit counts from when a process is free. */
  async solve(
    { goal, settings, reading }: Question,
    { text, isRead }: Entry,
    label: Label,
    signal?: AbortSignal,
  ): Promise<Answer> {
    const parts = reading && !isRead ? [text, Buffer.from(JSON.stringify(reading))] : [text];
    const call = new Call(goal, settings, { signal });
    call.runIn(this.pool, { kind: 'instance', parts });
    try {
      return answerOf(label, await call.result);
    } catch (error) {
      if (!(error instanceof DaglineError) || error.code === 'CLOSED') throw error;
      return answerOf(label, { status: 'error', error: errorData(error) });
    }
  }

  close(): Promise<void> {
    return this.pool.close();
  }

  private async send(
    question: Question,
    chunk: readonly Entry[],
  ): Promise<readonly Buffer[] | ProcessDied> {
    const order: AttemptOrder = { kind: 'attempt', question, entries: chunk.map(headOf) };
    const texts = chunk.map(({ text }) => text);
    try {
      return await this.pool.submit(1, (child) => {
        const stuck = patience(STUCK_MS, () => child.kill());
        return child.ask(order, texts).finally(() => stuck.cancel());
      }).value;
    } catch (error) {
      if (error instanceof ProcessDied) return error;
      throw error;
    }
  }
}

export function localRunner(question: Question, concurrency: number): Runner {
  const pool = new BatchPool(concurrency);
  return {
    chunkBytes: CHUNK_BYTES,
    window: PLACES_PER_CORE * concurrency,
    // Each hard entry is queued by itself, so that those of one chunk spread over all cores.
    start: async (chunk) =>
      (await pool.attempt(question, chunk)).map((reply, index) =>
        isDeferral(reply) ? pool.solve(question, chunk[index], labelOfDeferral(reply)) : reply,
      ),
    close: () => pool.close(),
  };
}
