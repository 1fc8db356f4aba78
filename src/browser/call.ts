import { INTERRUPTED, LONGEST_TIMER_MS, nothingKnown } from '../core/host/calls.js';
import { onAbort } from '../core/host/on-abort.js';
import { DaglineError } from '../core/model/errors.js';
import type { Options } from '../core/model/options.js';
import type { Reason, Result } from '../core/model/result.js';
import { TIME_LIMIT } from '../core/solve/reasons.js';
import type { AnyRequest } from '../core/solve/request.js';
import type { Reply } from './protocol.js';
import { noWorkerError } from './start-worker.js';
import type { Client, WorkerPool } from './worker-pool.js';

/** How long past the time limit a worker may take to hand in its result before it is ended. */
const GRACE_MS = 1000;

/** Ends on time, on either signal and when its worker dies, with the best result that it has. */
export function solveIn(pool: WorkerPool, request: AnyRequest, options: Options): Promise<Result> {
  return new Promise((resolve, reject) => {
    new Call(pool, request, options.onProgress, resolve, reject).begin(options);
  });
}

class Call implements Client {
  private best?: Result;
  private begunAt?: number;
  private isWorkerDone = false;
  private readonly cleanUps: (() => void)[] = [];

  constructor(
    private readonly pool: WorkerPool,
    private readonly request: AnyRequest,
    private readonly onProgress: Options['onProgress'],
    private readonly resolve: (result: Result) => void,
    private readonly reject: (error: unknown) => void,
  ) {}

  begin({ signal, interrupt }: Options): void {
    if (interrupt?.aborted) return this.finish(INTERRUPTED);
    if (signal) this.cleanUps.push(onAbort(signal, () => this.fail(signal.reason)));
    if (interrupt) this.cleanUps.push(onAbort(interrupt, () => this.finish(INTERRUPTED)));
    this.guarded(() => this.pool.enter(this));
  }

  start(worker: Worker): void {
    worker.onmessage = ({ data }: MessageEvent<Reply>) => this.guarded(() => this.receive(data));
    worker.onerror = (event) => {
      if (this.begunAt === undefined) return this.fail(noWorkerError(event));
      this.finish({ kind: 'solver-failed', message: `The worker died (${event.message}).` });
    };
    worker.postMessage(this.request);
  }

  fail(error: unknown): void {
    this.end();
    this.reject(error);
  }

  private receive(reply: Reply): void {
    switch (reply.kind) {
      case 'begun':
        return this.startClock();
      case 'progress':
        return this.onProgress?.(reply.progress);
      case 'snapshot':
        this.best = reply.result;
        return;
      case 'error':
        return this.fail(new DaglineError(reply.code, reply.message));
      case 'done':
        this.isWorkerDone = true;
        this.best = reply.result;
        // A URL that the worker made would end with it.
        if (reply.proof) this.best.proof = URL.createObjectURL(reply.proof);
        return this.finish();
    }
  }

  private startClock(): void {
    this.begunAt = performance.now();
    const wait = this.request.settings.timeLimit * 1000 + GRACE_MS;
    if (wait > LONGEST_TIMER_MS) return;
    const timer = setTimeout(() => this.finish(TIME_LIMIT), wait);
    this.cleanUps.push(() => clearTimeout(timer));
  }

  private finish(cause?: Reason): void {
    const { request } = this;
    const result = this.best ?? nothingKnown(request.goal, request, request.settings);
    if (cause && result.status === 'unknown') result.reason = { ...cause };
    if (cause && this.begunAt) result.seconds = (performance.now() - this.begunAt) / 1000;
    this.end();
    this.resolve(result);
  }

  private end(): void {
    this.pool.leave(this, this.isWorkerDone);
    for (const cleanUp of this.cleanUps.splice(0)) cleanUp();
  }

  private guarded(step: () => void): void {
    try {
      step();
    } catch (error) {
      this.fail(error);
    }
  }
}
