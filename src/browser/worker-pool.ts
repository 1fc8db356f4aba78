import { DaglineError } from '../core/model/errors.js';
import { startWorker } from './start-worker.js';

/** `workers/solver.ts` as one script, which `scripts/bundle.mjs` fills in. */
declare const SOLVER_WORKER: string;

const IDLE_MS = 30_000;

export interface Client {
  /** The worker is the client's until it calls `leave`. */
  start(worker: Worker): void;
  fail(error: unknown): void;
}

/** Starts workers as they are needed, and hands them to clients in the order of their coming. */
export class WorkerPool {
  private readonly waiting = new Set<Client>();
  private readonly busy = new Map<Client, Worker>();
  private readonly idle: Worker[] = [];
  private idleTimer?: ReturnType<typeof setTimeout>;

  constructor(
    private readonly concurrency: number,
    private readonly maxQueue: number,
  ) {}

  enter(client: Client): void {
    if (this.busy.size >= this.concurrency && this.waiting.size >= this.maxQueue) {
      throw new DaglineError('QUEUE_FULL', `${this.waiting.size} calls are waiting already.`);
    }
    this.waiting.add(client);
    this.serve();
  }

  /** A worker that is still solving hears nothing, so it can only be ended. */
  leave(client: Client, isWorkerDone: boolean): void {
    const worker = this.busy.get(client);
    this.waiting.delete(client);
    this.busy.delete(client);
    if (!worker) return;
    worker.onmessage = worker.onerror = null;
    if (isWorkerDone) this.idle.push(worker);
    else worker.terminate();
    clearTimeout(this.idleTimer);
    this.idleTimer = setTimeout(() => this.endIdle(), IDLE_MS);
    // One signal may be about to end the waiting clients too.
    queueMicrotask(() => this.serve());
  }

  close(error: unknown): void {
    for (const client of [...this.waiting, ...this.busy.keys()]) client.fail(error);
    this.endIdle();
  }

  private serve(): void {
    for (const client of this.waiting) {
      if (this.busy.size >= this.concurrency) return;
      this.waiting.delete(client);
      try {
        const worker = this.idle.pop() ?? startWorker(SOLVER_WORKER);
        this.busy.set(client, worker);
        client.start(worker);
      } catch (error) {
        client.fail(error);
      }
    }
  }

  private endIdle(): void {
    clearTimeout(this.idleTimer);
    for (const worker of this.idle.splice(0)) worker.terminate();
  }
}
