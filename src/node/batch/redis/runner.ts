import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Queue } from 'bullmq';
import type { Redis } from 'ioredis';
import { closedError } from '../../../core/host/calls.js';
import { decodeFrame } from '../../pool/frames.js';
import { isDeferral } from '../answer.js';
import type { Entry, Question } from '../entry.js';
import { type Patience, patience } from '../patience.js';
import { type ChunkAnswers, PLACE_BYTES, type Runner } from '../runner.js';
import { briefly, QUIET, RedisServer, silenceFor } from './connection.js';
import {
  aliveKey,
  answersKey,
  type ChunkJob,
  HEARTBEAT_MS,
  QUEUE,
  RUN_LIFETIME_MS,
} from './protocol.js';
import { toWire } from './wire-entry.js';

/** How long Redis may be away before the batch gives up. */
const OUTAGE_MS = 30_000;
/** The heartbeat at which a batch that no worker has touched says so. */
const BEATS_BEFORE_NOTICE = 3;

interface Pending {
  readonly chunk: readonly Entry[];
  readonly resolve: (replies: readonly Buffer[]) => void;
  readonly reject: (error: unknown) => void;
  /** True if Redis did not have the job at the last look. */
  isMissing?: boolean;
}

/**
 * Sends chunks to workers through BullMQ. A chunk may be solved twice, after a worker dies or a
 * connection breaks; the first answer counts. Redis holds nothing that cannot be sent again.
 */
export class RedisRunner implements Runner {
  /** Small, since Redis holds the whole window in memory. */
  readonly chunkBytes = PLACE_BYTES;
  /** Enough for about a hundred cores. */
  readonly window = 256;
  private readonly run = randomUUID();
  private readonly pending = new Map<string, Pending>();
  private readonly queue: Queue<ChunkJob>;
  private readonly stopped = new AbortController();
  private readonly outage: Patience;
  private jobCount = 0;
  private closing?: Promise<void>;

  private constructor(
    private readonly server: RedisServer,
    private readonly client: Redis,
    private readonly question: Question,
    private readonly onWarning?: (message: string) => void,
  ) {
    this.queue = new server.bullmq.Queue(QUEUE, {
      connection: client,
      ...QUIET,
      defaultJobOptions: { removeOnComplete: true, removeOnFail: true },
    });
    this.queue.on('error', () => {});
    this.outage = patience(OUTAGE_MS, () => this.fail(silenceFor(OUTAGE_MS)));
  }

  static async open(
    url: string,
    question: Question,
    onWarning?: (message: string) => void,
  ): Promise<Runner> {
    const server = RedisServer.at(url);
    const client = await server.connect();
    await server.inspect(client, onWarning);
    const listener = await server.connect();
    const runner = new RedisRunner(server, client, question, onWarning);
    Promise.all([runner.beat(), runner.listen(listener)]).catch((error) => runner.fail(error));
    return runner;
  }

  async start(chunk: readonly Entry[]): Promise<ChunkAnswers> {
    // A worker hands back the hard entries that it has no time for, to be shared out singly.
    return (await this.submit(chunk)).map((reply, index) =>
      isDeferral(reply) ? this.submit([chunk[index]]).then(([answer]) => answer) : reply,
    );
  }

  close(): Promise<void> {
    return (this.closing ??= this.tidyUp());
  }

  private submit(chunk: readonly Entry[]): Promise<readonly Buffer[]> {
    return new Promise((resolve, reject) => {
      this.stopped.signal.throwIfAborted();
      const id = `${this.run}-${this.jobCount++}`;
      this.pending.set(id, { chunk, resolve, reject });
      this.enqueue(id, chunk);
    });
  }

  private enqueue(jobId: string, chunk: readonly Entry[]): void {
    const entries = chunk.map((entry) => toWire(this.question, entry));
    const job = { run: this.run, question: this.question, entries };
    this.queue.add('chunk', job, { jobId }).catch((error) => this.fail(error));
  }

  private async listen(listener: Redis): Promise<void> {
    while (!this.stopped.signal.aborted) {
      const popped = await listener.blpopBuffer(answersKey(this.run), 0);
      if (!popped) continue;
      const { head: id, parts } = decodeFrame<string>(popped[1]);
      this.pending.get(id)?.resolve(parts);
      this.pending.delete(id);
    }
  }

  private async beat(): Promise<void> {
    for (let beats = 0; ; beats++) {
      await this.client.set(aliveKey(this.run), 1, 'PX', RUN_LIFETIME_MS);
      this.outage.renew();
      await this.resendLostJobs();
      if (beats === BEATS_BEFORE_NOTICE) await this.warnIfAlone();
      await sleep(HEARTBEAT_MS, undefined, { signal: this.stopped.signal });
    }
  }

  /** A job that is gone at one look may have an answer on its way. At two, it is lost. */
  private async resendLostJobs(): Promise<void> {
    const looks = [...this.pending].map(async ([id, job]) => {
      const isMissing = (await this.client.exists(this.queue.toKey(id))) === 0;
      const isLost = isMissing && job.isMissing;
      job.isMissing = isMissing && !isLost;
      if (isLost && this.pending.has(id)) this.enqueue(id, job.chunk);
    });
    await Promise.all(looks);
  }

  private async warnIfAlone(): Promise<void> {
    const isUntouched = this.jobCount > 0 && this.pending.size === this.jobCount;
    if (!isUntouched || (await this.queue.getActiveCount()) > 0) return;
    this.onWarning?.(
      `Waiting for a worker at ${this.server.address}. Start one with: dagline worker --redis URL`,
    );
  }

  private fail(error: unknown): void {
    this.stop(this.server.failure('Cannot work with', error));
  }

  private stop(reason: Error): void {
    if (this.stopped.signal.aborted) return;
    this.stopped.abort(reason);
    for (const { reject } of this.pending.values()) reject(reason);
  }

  private async tidyUp(): Promise<void> {
    this.stop(closedError());
    const removals = [...this.pending.keys()].map((id) => this.queue.remove(id));
    this.pending.clear();
    await briefly(
      Promise.all([this.client.del(aliveKey(this.run), answersKey(this.run)), ...removals]),
    );
    await briefly(this.queue.close());
    this.outage.cancel();
    this.server.disconnect();
  }
}
