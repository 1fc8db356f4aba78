import { INTERRUPTED, LONGEST_TIMER_MS } from '../../core/host/calls.js';
import { onAbort } from '../../core/host/on-abort.js';
import type { Options, Settings } from '../../core/model/options.js';
import type { Reason, Result } from '../../core/model/result.js';
import { TIME_LIMIT } from '../../core/solve/reasons.js';
import type { Goal } from '../../core/solve/request.js';
import type { Message } from './frames.js';
import type { ProcessPool } from './process-pool.js';
import { type Interim, sharedClockOffset, type SolveOrder } from './protocol.js';
import { fromSlices } from './slices.js';
import { ProcessDied, type SolverProcess } from './solver-process.js';

/** How long past the time limit a process may take to hand in its result before it is killed. */
const GRACE_MS = 250;

export type Hooks = Pick<Options, 'signal' | 'interrupt' | 'onProgress'>;

export interface Payload {
  readonly kind: SolveOrder['payload'];
  readonly parts: Iterable<Buffer> | AsyncIterable<Buffer>;
}

/**
 * A call that could not be answered on the spot. Wherever it waits or runs, it ends on time, on
 * either signal and when its process dies, with the best result that it has by then.
 */
export class Call {
  readonly result: Promise<Result>;
  /** What is known without a process. */
  fallback: Result = { status: 'unknown', seconds: 0 };
  /** Takes the call out of the queue or process that it is in. */
  withdraw?: () => void;
  isOver = false;
  startedAt?: number;
  private snapshot?: readonly Buffer[];
  private readonly cleanUps: (() => void)[] = [];
  private resolve!: (result: Promise<Result>) => void;
  private reject!: (error: unknown) => void;

  constructor(
    private readonly goal: Goal,
    private readonly settings: Settings,
    private readonly hooks: Hooks,
  ) {
    this.result = new Promise((resolve, reject) => {
      this.resolve = resolve;
      this.reject = reject;
    });
    const { signal, interrupt } = hooks;
    if (signal) this.cleanUps.push(onAbort(signal, () => this.fail(signal.reason)));
    if (interrupt) this.cleanUps.push(onAbort(interrupt, () => this.finish(INTERRUPTED)));
  }

  /** The time limit counts from `startedAt`. Unless this is called, from when a process is free. */
  startClock(startedAt: number): void {
    this.startedAt = startedAt;
    const wait = startedAt + this.settings.timeLimit * 1000 + GRACE_MS - performance.now();
    if (wait > LONGEST_TIMER_MS) return;
    // If the loop was held up, a result may be waiting in the pipe; it is read before immediates.
    const timer = setTimeout(() => setImmediate(() => this.finish(TIME_LIMIT)), Math.max(0, wait));
    this.cleanUps.push(() => clearTimeout(timer));
  }

  runIn(pool: ProcessPool, payload: Payload): void {
    const { signal, interrupt } = this.hooks;
    if (signal?.aborted) this.fail(signal.reason);
    if (interrupt?.aborted) this.finish(INTERRUPTED);
    if (this.isOver) return;
    try {
      const ticket = pool.submit(this.settings.threads, (child) => this.solveIn(child, payload));
      this.withdraw = ticket.cancel;
      ticket.value.then(
        (parts) => {
          this.snapshot = parts;
          this.finish();
        },
        (error) =>
          error instanceof ProcessDied
            ? this.finish({ kind: 'solver-failed', message: error.message })
            : this.fail(error),
      );
    } catch (error) {
      this.fail(error);
    }
  }

  /** Answers with the best result so far. If that is `unknown`, `cause` is its reason. */
  finish(cause?: Reason): void {
    if (this.end()) this.resolve(this.bestResult(cause));
  }

  fail(error: unknown): void {
    if (this.end()) this.reject(error);
  }

  private end(): boolean {
    if (this.isOver) return false;
    this.isOver = true;
    this.withdraw?.();
    for (const cleanUp of this.cleanUps) cleanUp();
    return true;
  }

  private async solveIn(child: SolverProcess, payload: Payload): Promise<readonly Buffer[]> {
    const parts: Buffer[] = [];
    for await (const part of payload.parts) {
      if (this.isOver) break;
      parts.push(part);
    }
    const { goal, settings, startedAt = performance.now() } = this;
    if (this.startedAt === undefined && !this.isOver) this.startClock(startedAt);
    const order: SolveOrder = {
      kind: 'solve',
      goal,
      settings,
      payload: payload.kind,
      startedAt: startedAt + sharedClockOffset(),
    };
    return child.ask(order, parts, (message) => this.receive(message));
  }

  private receive({ head, parts }: Message<Interim>): void {
    try {
      // Most snapshots are soon replaced, so they are decoded only when needed.
      if (head.kind === 'snapshot') this.snapshot = parts;
      else this.hooks.onProgress?.(head.progress);
    } catch (error) {
      this.fail(error);
    }
  }

  private async bestResult(cause?: Reason): Promise<Result> {
    const { fallback, snapshot } = this;
    const latest = snapshot ? await fromSlices<Result>(snapshot) : fallback;
    // The process starts afresh, so if it had little time the brief attempt may still be ahead.
    const result = costOf(fallback) < costOf(latest) ? fallback : latest;
    if (cause && result.status === 'unknown') result.reason = { ...cause };
    const now = performance.now();
    result.seconds = (now - (this.startedAt ?? now)) / 1000;
    return result;
  }
}

/** The makespan, or the latency that was minimized. A table that only has to exist costs nothing. */
function costOf({ schedule, makespan = 0, minimized, chains }: Result): number {
  if (!schedule) return Infinity;
  if (!minimized) return makespan;
  return chains?.find(({ id }) => id === minimized.chain)?.[minimized.latency] ?? Infinity;
}
