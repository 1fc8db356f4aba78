import type { Plan } from '../model/plan.js';
import { type Inquiry, ranOutOfTime } from './inquiry.js';
import { instanceOf, planOf, type WholeVariant } from './variant.js';

/** The search for the largest whole amount by which an instance can be made harder. */
export class Threshold {
  /** Set once more time would not help. */
  private isStuck = false;
  /** The least amount that is known to be infeasible, or out of range. */
  private tooMuch: number;

  /** `variantAt(feasible)` is known to be feasible, and `most` is the last amount of interest. */
  constructor(
    private readonly inquiry: Inquiry,
    private readonly variantAt: (amount: number) => WholeVariant,
    public feasible: number,
    most: number,
  ) {
    this.tooMuch = most + 1;
  }

  get isFound(): boolean {
    return this.feasible + 1 >= this.tooMuch;
  }

  get isOpen(): boolean {
    return !this.isFound && !this.isStuck;
  }

  /** Goes as far as one plan allows. */
  async stretch(plan: Plan): Promise<void> {
    let fails = this.tooMuch;
    let amount = this.feasible + 1;
    while (amount < fails && amount > this.feasible && this.inquiry.secondsLeft > 0) {
      if (await this.inquiry.isMetBy(this.variantAt(amount), plan)) this.feasible = amount;
      else fails = amount;
      amount = Math.floor((this.feasible + fails) / 2);
    }
  }

  /**
   * A stretched plan is often the best, so every other solve asks for just one step more. The
   * solves between halve the range, which bounds their number.
   */
  async narrow(seconds: number): Promise<void> {
    const endsAt = performance.now() + seconds * 1000;
    for (let isStep = true; this.isOpen && (await this.inquiry.hasTime()); isStep = !isStep) {
      const left = (endsAt - performance.now()) / 1000;
      if (left <= 0) return;
      const amount = isStep ? this.feasible + 1 : Math.floor((this.feasible + this.tooMuch) / 2);
      const variant = this.variantAt(amount);
      const result = await this.inquiry.check(instanceOf(variant), left);
      if (result.schedule) {
        this.feasible = amount;
        await this.stretch(planOf(variant, result.schedule));
      } else if (result.status === 'infeasible') this.tooMuch = amount;
      else if (ranOutOfTime(result)) return;
      else if (isStep) this.isStuck = true;
    }
  }
}

/** Finds all thresholds. A hard one gets only its share of the time until the others are done. */
export async function findThresholds(
  inquiry: Inquiry,
  thresholds: readonly Threshold[],
  plan: Plan,
): Promise<void> {
  for (const threshold of thresholds) await threshold.stretch(plan);
  let open = thresholds.filter(({ isOpen }) => isOpen);
  while (open.length > 0 && (await inquiry.hasTime())) {
    for (const [index, threshold] of open.entries()) {
      await threshold.narrow(inquiry.share(open.length - index));
    }
    open = open.filter(({ isOpen }) => isOpen);
  }
}
