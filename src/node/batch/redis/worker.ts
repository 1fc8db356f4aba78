import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Redis } from 'ioredis';
import { encodeFrame } from '../../pool/frames.js';
import { settingsFromWire } from '../../pool/protocol.js';
import { isDeferral, labelOfDeferral } from '../answer.js';
import { BatchPool } from '../local-runner.js';
import { briefly, promptly, QUIET, RedisServer } from './connection.js';
import {
  aliveKey,
  answersKey,
  type ChunkJob,
  HEARTBEAT_MS,
  QUEUE,
  RUN_LIFETIME_MS,
} from './protocol.js';
import { fromWire } from './wire-entry.js';

/** After this long, the hard entries left in a chunk go back to be shared among all workers. */
const CHUNK_MS = 250;

/**
 * Solvers run in child processes, so a worker always has time to renew a short lock, and a job is
 * never to blame for a worker's death.
 */
const RECOVERY = {
  lockDuration: 4000,
  stalledInterval: 1000,
  runRetryDelay: 1000,
  maxStalledCount: 1000,
};

export interface WorkerOptions {
  readonly concurrency: number;
  /** Ends the worker. What it was doing goes to others. */
  readonly signal: AbortSignal;
  readonly onNotice: (message: string) => void;
}

/** Solves the chunks of all batches on one Redis server, and outlasts that server's restarts. */
export async function runWorker(url: string, options: WorkerOptions): Promise<void> {
  const { concurrency, signal, onNotice } = options;
  const server = RedisServer.at(url);
  const client = await server.connect();
  await server.inspect(client, (message) => onNotice(`warning: ${message}`));
  const pool = new BatchPool(concurrency);
  let lastNotice = '';
  const notify = (message: string): void => {
    if (message !== lastNotice && !signal.aborted) onNotice((lastNotice = message));
  };
  const greet = (): void =>
    notify(`Working for Redis at ${server.address}, ${concurrency} at a time.`);
  const complain = (error: unknown): void => notify(server.failure('Still trying', error).message);
  const stopped = once(signal, 'abort');

  // BullMQ opens a second connection. If that fails at first, its worker stays idle for ever.
  while (!signal.aborted) {
    const worker = new server.bullmq.Worker<ChunkJob>(
      QUEUE,
      ({ id, data }) => runJob(client, pool, String(id), data),
      // One job more than there are cores hides the round trip to Redis.
      { connection: client, concurrency: concurrency + 1, autorun: false, ...RECOVERY, ...QUIET },
    ).on('error', complain);
    try {
      await Promise.race([promptly(worker.waitUntilReady()), stopped]);
      if (signal.aborted) break;
      client.on('ready', greet);
      greet();
      await Promise.race([worker.run(), stopped]);
    } catch (error) {
      complain(error);
    } finally {
      client.off('ready', greet);
      const isForced = client.status !== 'ready' || !worker.isRunning();
      await Promise.all([
        briefly(worker.close(isForced)),
        signal.aborted ? pool.close() : Promise.resolve(),
      ]);
    }
    await sleep(RECOVERY.runRetryDelay, undefined, { signal }).catch(() => {});
  }
  await pool.close();
  server.disconnect();
}

async function runJob(client: Redis, pool: BatchPool, id: string, job: ChunkJob): Promise<void> {
  const isWanted = async (): Promise<boolean> => (await client.exists(aliveKey(job.run))) > 0;
  if (!(await isWanted())) return;
  const unwanted = new AbortController();
  const watch = setInterval(() => {
    isWanted().then(
      (is) => is || unwanted.abort(),
      () => {},
    );
  }, HEARTBEAT_MS);
  try {
    const frame = encodeFrame(id, await solveChunk(pool, job, unwanted.signal));
    const key = answersKey(job.run);
    await Promise.all([client.rpush(key, frame), client.pexpire(key, RUN_LIFETIME_MS)]);
  } finally {
    clearInterval(watch);
  }
}

async function solveChunk(pool: BatchPool, job: ChunkJob, signal: AbortSignal): Promise<Buffer[]> {
  const question = { ...job.question, settings: settingsFromWire(job.question.settings) };
  const chunk = job.entries.map(fromWire);
  const replies = [...(await pool.attempt(question, chunk))];
  const endsAt = performance.now() + CHUNK_MS;
  for (const [index, reply] of replies.entries()) {
    if (!isDeferral(reply) || (chunk.length > 1 && performance.now() > endsAt)) continue;
    replies[index] = await pool.solve(question, chunk[index], labelOfDeferral(reply), signal);
  }
  return replies;
}
