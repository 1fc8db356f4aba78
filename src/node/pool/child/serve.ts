import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { encodeFrame, type Message, readFrameSync, writeAllSync } from '../frames.js';
import { errorData, LIFELINE, type Order, ORDERS, REPLIES, type Reply } from '../protocol.js';

/** WASM and native heaps do not shrink, so a process that has grown this large is replaced. */
const SPENT_BYTES = 512 * 2 ** 20;

export interface Response {
  readonly parts: readonly Buffer[];
  /** True if a solver may have left the process in a bad state. */
  readonly isTainted?: boolean;
}

type Handler = (order: Message<never>) => Promise<Response>;

/** Synchronous, so that it works from within an engine that blocks the thread. */
export function reply(head: Reply, parts?: readonly Buffer[]): void {
  writeAllSync(REPLIES, encodeFrame(head, parts));
}

/** The life of a solver process: it carries out orders by their kind until the parent is gone. */
export async function serve(handlers: Record<string, Handler>): Promise<void> {
  process.title = 'dagline solver';
  new Worker(join(__dirname, 'watchdog.js'), { workerData: LIFELINE }).unref();
  for (let order; (order = readFrameSync<Order>(ORDERS));) {
    const { kind, native = '' } = order.head;
    if (kind === 'greet') {
      reply({ kind: 'done', isSpent: false });
      continue;
    }
    process.env.DAGLINE_NATIVE = native;
    try {
      const { parts, isTainted = false } = await handlers[kind](order as Message<never>);
      reply({ kind: 'done', isSpent: isTainted || process.memoryUsage.rss() > SPENT_BYTES }, parts);
    } catch (error) {
      reply({ kind: 'error', error: errorData(error) });
    }
  }
  process.exit();
}
