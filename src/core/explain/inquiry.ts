import { nextTurn } from '../host/next-turn.js';
import type { Calls } from '../host/solver.js';
import type { Plan } from '../model/plan.js';
import type { Result } from '../model/result.js';
import type { ExplainOptions } from './explanation.js';
import { instanceOf, marginOf, type Variant, type WholeVariant } from './variant.js';

/** A shorter solve would be over before its process has started. */
const LEAST_SECONDS = 0.5;
/** How long the work between solves may hold up the event loop. */
const TURN_MS = 10;

/** The many solves of one explanation, under its one time limit. */
export class Inquiry {
  /** Whether some "infeasible" or "optimal" so far came from an ILP solver. */
  usedFloatingPoint = false;
  private readonly endsAt: number;
  private turnBegan = performance.now();

  constructor(
    private readonly calls: Calls,
    private readonly options: ExplainOptions,
    timeLimit: number,
    private readonly unit?: string,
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

  check(variant: Variant, seconds: number): Promise<Result> {
    return this.solve('check', variant, seconds);
  }

  minimize(variant: Variant, seconds: number): Promise<Result> {
    return this.solve('minimize', variant, seconds);
  }

  /** Whether a plan that is known already shows the variant to be feasible. It costs no solve. */
  async isMetBy(variant: WholeVariant, plan: Plan): Promise<boolean> {
    return (await this.hasTime()) && marginOf(variant, plan) >= 0;
  }

  private async solve(goal: keyof Calls, variant: Variant, seconds: number): Promise<Result> {
    const timeLimit = Math.min(seconds, this.secondsLeft);
    const options = { ...this.options, deadline: undefined, timeLimit };
    const result = await this.calls[goal](instanceOf(variant, this.unit), options);
    if (result.floatingPoint) this.usedFloatingPoint = true;
    return result;
  }
}

/** Whether more time might turn this result into a verdict. */
export function ranOutOfTime({ status, reason }: Result): boolean {
  return status === 'unknown' && reason?.kind === 'time-limit';
}
