import { join } from 'node:path';
import { closedError } from '../../core/host/calls.js';
import { DaglineError } from '../../core/model/errors.js';
import { PACKAGE_ROOT } from '../package-root.js';
import { ProcessDied, SolverProcess } from './solver-process.js';

/** An idle process ends after this long, to give back its memory. */
const IDLE_MS = 30_000;

export interface PoolLimits {
  readonly concurrency: number;
  readonly maxQueue: number;
}

export interface Ticket<Value> {
  /** Never settles once the ticket is cancelled. */
  readonly value: Promise<Value>;
  /** Leaves the queue, or kills the process if the work has begun. */
  readonly cancel: () => void;
}

interface Job {
  readonly slots: number;
  readonly work: (child: SolverProcess) => Promise<unknown>;
  readonly resolve: (value: never) => void;
  readonly reject: (error: unknown) => void;
  child?: SolverProcess;
  hasBegun?: boolean;
}

/** Lends child processes, first come first served. They start on demand. */
export class ProcessPool {
  private readonly entry: string;
  private readonly waiting = new Set<Job>();
  private readonly running = new Set<Job>();
  private readonly children = new Set<SolverProcess>();
  /** The last to come is the first to be used, so that the others can time out. */
  private readonly idle: { child: SolverProcess; timer: NodeJS.Timeout }[] = [];
  private freeSlots: number;
  private isClosed = false;

  /** `entry` is the script that the processes run, as a path in `dist`. */
  constructor(
    entry: string,
    private readonly limits: PoolLimits,
  ) {
    this.entry = join(PACKAGE_ROOT, 'dist', entry);
    this.freeSlots = limits.concurrency;
  }

  /** Throws if the pool is closed or its queue is full. */
  submit<Value>(threads: number, work: (child: SolverProcess) => Promise<Value>): Ticket<Value> {
    if (this.isClosed) throw closedError();
    const { concurrency, maxQueue } = this.limits;
    const slots = Math.min(threads, concurrency);
    this.startWaiting();
    const mustWait = this.waiting.size > 0 || slots > this.freeSlots;
    if (mustWait && this.waiting.size >= maxQueue) {
      const message = `The solver is busy and its queue is full (maxQueue is ${maxQueue}).`;
      throw new DaglineError('QUEUE_FULL', message);
    }
    let job: Job;
    const value = new Promise<Value>((resolve, reject) => {
      job = { slots, work, resolve, reject };
      this.waiting.add(job);
    });
    this.startWaiting();
    return { value, cancel: () => this.cancel(job) };
  }

  /** Rejects all work, and resolves when every process is gone. */
  async close(): Promise<void> {
    this.isClosed = true;
    for (const job of [...this.waiting, ...this.running]) job.reject(closedError());
    this.waiting.clear();
    this.running.clear();
    for (const { timer } of this.idle.splice(0)) clearTimeout(timer);
    for (const child of this.children) {
      child.keepHostAlive(true);
      child.kill();
    }
    await Promise.all([...this.children].map(({ exited }) => exited));
  }

  private startWaiting(): void {
    for (const job of this.waiting) {
      if (job.slots > this.freeSlots) return;
      this.waiting.delete(job);
      this.running.add(job);
      this.freeSlots -= job.slots;
      this.run(job).then(
        (value) => this.release(job) && job.resolve(value as never),
        (error) => this.release(job) && job.reject(error),
      );
    }
  }

  /** Calls that share a signal end together, and none of them should get a process meanwhile. */
  private startWaitingSoon(): void {
    queueMicrotask(() => this.startWaiting());
  }

  private async run(job: Job): Promise<unknown> {
    while (this.running.has(job)) {
      const spare = this.idle.pop();
      clearTimeout(spare?.timer);
      const child = (job.child = spare?.child ?? this.spawn());
      child.keepHostAlive(true);
      try {
        await child.greet();
      } catch (error) {
        // A process that died while it was idle is no fault of this job's.
        if (spare) continue;
        throw error;
      }
      if (!this.running.has(job)) break;
      job.hasBegun = true;
      return job.work(child);
    }
    return undefined;
  }

  private spawn(): SolverProcess {
    let child: SolverProcess;
    try {
      child = new SolverProcess(this.entry);
    } catch (error) {
      throw new ProcessDied(`The solver process could not run (${(error as Error).message}).`);
    }
    this.children.add(child);
    void child.exited.then(() => this.children.delete(child));
    return child;
  }

  private cancel(job: Job): void {
    if (this.waiting.delete(job)) return this.startWaitingSoon();
    // A process that is still starting is kept, or short time limits would never meet a warm one.
    if (this.running.has(job) && job.hasBegun) job.child?.kill();
    this.release(job);
  }

  /** False if the job had already left. */
  private release(job: Job): boolean {
    if (!this.running.delete(job)) return false;
    this.freeSlots += job.slots;
    if (job.child?.isAlive) this.rest(job.child);
    this.startWaitingSoon();
    return true;
  }

  private rest(child: SolverProcess): void {
    child.keepHostAlive(false);
    const retire = (): void => {
      this.idle.splice(this.idle.indexOf(spare), 1);
      child.kill();
    };
    const spare = { child, timer: setTimeout(retire, IDLE_MS).unref() };
    this.idle.push(spare);
  }
}
