import { nextTurn } from '../host/next-turn.js';
import type { Calls } from '../host/solver.js';
import { DaglineError } from '../model/errors.js';
import type { Instance } from '../model/instance.js';
import type { Options } from '../model/options.js';
import type { Plan } from '../model/plan.js';
import type { Result } from '../model/result.js';
import type { ExplainOptions } from './explanation.js';
import { marginOf, type WholeVariant } from './variant.js';

/** A shorter solve would be over before its process has started. */
export const LEAST_SECONDS = 0.5;
/** How long the work between solves may hold up the event loop. */
const TURN_MS = 10;

/** The many solves of one explanation, under its one time limit. */
export class Inquiry {
  private readonly endsAt: number;
  private turnBegan = performance.now();

  constructor(
    private readonly calls: Calls,
    private readonly options: ExplainOptions,
    timeLimit: number,
  ) {
    this.endsAt = performance.now() + timeLimit * 1000;
  }

  get secondsLeft(): number {
    if (this.options.interrupt?.aborted) return 0;
    return Math.max(0, this.endsAt - performance.now()) / 1000;
  }

  /** Also lets the event loop turn now and then, since that is where signals arrive. */
  async hasTime(): Promise<boolean> {
    if (performance.now() > this.turnBegan + TURN_MS) {
      await nextTurn();
      this.turnBegan = performance.now();
    }
    this.options.signal?.throwIfAborted();
    return this.secondsLeft > 0;
  }

  /** The seconds for one of `count` equal claims on the time that is left. */
  share(count: number): number {
    return Math.min(this.secondsLeft, Math.max(LEAST_SECONDS, this.secondsLeft / count));
  }

  async check(instance: Instance, seconds: number): Promise<Result> {
    return this.calls.check(instance, this.optionsFor(seconds));
  }

  async minimize(
    instance: Instance,
    seconds: number,
    goal?: Pick<Options, 'chain' | 'latency'>,
  ): Promise<Result> {
    return this.calls.minimize(instance, { ...this.optionsFor(seconds), ...goal });
  }

  /** Whether a plan that is known already shows the variant to be feasible. It costs no solve. */
  async isMetBy(variant: WholeVariant, plan: Plan): Promise<boolean> {
    return (await this.hasTime()) && marginOf(variant, plan) >= 0;
  }

  private optionsFor(seconds: number): Options {
    return { ...this.options, deadline: undefined, timeLimit: Math.min(seconds, this.secondsLeft) };
  }
}

/** For a solve of a variant, which may pass a limit on size that the user's own instance keeps. */
export async function ifItFits(solve: Promise<Result>): Promise<Result> {
  try {
    return await solve;
  } catch (error) {
    if (!(error instanceof DaglineError) || error.code !== 'TOO_LARGE') throw error;
    return { status: 'unknown', reason: { kind: 'too-large', message: error.message }, seconds: 0 };
  }
}

/** Whether more time might turn this result into a verdict. */
export function ranOutOfTime({ status, reason }: Pick<Result, 'status' | 'reason'>): boolean {
  return status === 'unknown' && reason?.kind === 'time-limit';
}

/** Whether `minimize` might do better with more than the `seconds` that it had. */
export function wasCutShort(result: Result, seconds: number): boolean {
  return result.status !== 'optimal' && result.seconds >= seconds / 2;
}
