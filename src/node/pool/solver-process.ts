import { type ChildProcess, spawn } from 'node:child_process';
import type { Socket } from 'node:net';
import { DaglineError } from '../../core/model/errors.js';
import { printable } from '../../core/model/text.js';
import { frameReader, type Message, piecesOfFrame } from './frames.js';
import { type Interim, type Order, ORDERS, REPLIES, type Reply } from './protocol.js';

const STDERR = 2;
const KEPT_STDERR_CHARACTERS = 4096;
const LONGEST_LAST_WORDS = 200;

/** A heap size and Yarn's module loader are needed in the child; a debugger or tracer is not. */
const INHERITED_NODE_OPTIONS =
  /--max[-_]old[-_]space[-_]size=\d+|--require[ =](?:"[^"]*\.pnp\.cjs"|\S*\.pnp\.cjs)/g;

export class ProcessDied extends Error {}

interface Exchange {
  readonly resolve: (parts: readonly Buffer[]) => void;
  readonly reject: (error: Error) => void;
  readonly onInterim?: (message: Message<Interim>) => void;
}

/** The parent's handle on a child process, which carries out one order at a time. */
export class SolverProcess {
  /** Resolves once the process is gone. */
  readonly exited: Promise<void>;
  private readonly child: ChildProcess;
  private readonly pipes: (Socket | null)[];
  private exchange?: Exchange;
  private greeting?: Promise<unknown>;
  private death?: ProcessDied;
  private stderr = '';
  private keepsHostAlive = true;

  constructor(entry: string) {
    this.child = spawn(process.execPath, [entry], {
      stdio: ['ignore', 'ignore', 'pipe', 'pipe', 'pipe', 'pipe'],
      // Outside the terminal's process group, Ctrl-C reaches the parent alone.
      detached: true,
      windowsHide: true,
      env: {
        ...process.env,
        NODE_OPTIONS: process.env.NODE_OPTIONS?.match(INHERITED_NODE_OPTIONS)?.join(' '),
        // A solver opens no connection, and loading certificates would nearly double Node's start.
        NODE_EXTRA_CA_CERTS: undefined,
        ELECTRON_RUN_AS_NODE: '1',
      },
    });
    // There are no pipes if the system has run out of descriptors.
    this.pipes = [...(this.child.stdio ?? [])] as (Socket | null)[];
    // A broken pipe means that the process has died, which 'close' reports with the cause.
    for (const pipe of this.pipes) pipe?.on('error', () => {});
    this.pipes[REPLIES]?.on(
      'data',
      frameReader<Reply>((message) => this.receive(message)),
    );
    this.pipes[STDERR]?.setEncoding('utf8').on('data', (text: string) => {
      this.stderr = (this.stderr + text).slice(-KEPT_STDERR_CHARACTERS);
    });
    this.exited = new Promise((resolve) => {
      const end = (how: string): void => {
        this.fail(how);
        resolve();
      };
      this.child.on('error', (error) => end(`could not run (${error.message})`));
      this.child.on('close', (code, signal) =>
        end(`ended with ${signal ?? `code ${code}`}${this.lastWords()}`),
      );
    });
  }

  get isAlive(): boolean {
    return !this.death;
  }

  /** Resolves when the process has started and is listening. */
  greet(): Promise<unknown> {
    return (this.greeting ??= this.ask({ kind: 'greet' }).finally(() => {
      this.greeting = undefined;
    }));
  }

  /** Gives the parts of the last reply. Rejects with a `DaglineError` or `ProcessDied`. */
  ask<Head extends Order>(
    order: Head,
    parts: readonly Buffer[] = [],
    onInterim?: Exchange['onInterim'],
  ): Promise<readonly Buffer[]> {
    if (this.death) return Promise.reject(this.death);
    this.stderr = '';
    const pipe = this.pipes[ORDERS];
    const head = { ...order, native: process.env.DAGLINE_NATIVE };
    // Corked, the pieces go out in one call and without a copy.
    pipe?.cork();
    for (const piece of piecesOfFrame(head, parts)) pipe?.write(piece);
    pipe?.uncork();
    return new Promise((resolve, reject) => (this.exchange = { resolve, reject, onInterim }));
  }

  keepHostAlive(isKept: boolean): void {
    // Bun counts the calls of `ref` on a pipe, and wants as many of `unref`.
    if (isKept === this.keepsHostAlive) return;
    this.keepsHostAlive = isKept;
    for (const handle of [this.child, ...this.pipes]) handle?.[isKept ? 'ref' : 'unref']();
  }

  kill(): void {
    if (this.child.pid !== undefined) this.child.kill('SIGKILL');
    this.fail('was stopped');
  }

  private receive({ head, parts }: Message<Reply>): void {
    const { exchange } = this;
    if (head.kind !== 'done' && head.kind !== 'error')
      return exchange?.onInterim?.({ head, parts });
    this.exchange = undefined;
    if (head.kind === 'done' ? head.isSpent : head.error.code === 'FAULT') this.kill();
    if (head.kind === 'done') exchange?.resolve(parts);
    else exchange?.reject(new DaglineError(head.error.code, head.error.message));
  }

  private fail(how: string): void {
    this.death ??= new ProcessDied(`The solver process ${how}.`);
    this.exchange?.reject(this.death);
    this.exchange = undefined;
  }

  /** The line of standard error that most likely names the cause of a crash. */
  private lastWords(): string {
    const line = this.stderr.split('\n').find((text) => /error|assert|alloc|memory/i.test(text));
    return line ? ` (${printable(line.trim().slice(0, LONGEST_LAST_WORDS))})` : '';
  }
}
