import type { Instance } from '../../model/instance.js';
import { ifItFits, type Inquiry, ranOutOfTime } from '../inquiry.js';

/** The search for the largest whole amount by which a system can be made harder, by solves alone. */
export class Bisection {
  /** Whether a solve ran out of time in the last attempt, so that another may get further. */
  isCutShort = true;

  /** `instanceAt(feasible)` is known to be feasible, and `tooMuch` is infeasible or out of range. */
  constructor(
    private readonly inquiry: Inquiry,
    private readonly instanceAt: (amount: number) => Instance,
    public feasible: number,
    private tooMuch: number,
  ) {}

  get isFound(): boolean {
    return this.feasible + 1 >= this.tooMuch;
  }

  /** Looks below an amount that it cannot decide in `secondsEach`, where tables are easier found. */
  async narrow(secondsEach: number, seconds = Infinity): Promise<void> {
    const endsAt = performance.now() + seconds * 1000;
    let ceiling = this.tooMuch;
    this.isCutShort = false;
    while (this.feasible + 1 < ceiling) {
      if (performance.now() >= endsAt || !(await this.inquiry.hasTime())) {
        this.isCutShort = true;
        return;
      }
      const amount = Math.floor((this.feasible + ceiling) / 2);
      const result = await ifItFits(this.inquiry.check(this.instanceAt(amount), secondsEach));
      if (result.schedule) this.feasible = amount;
      else ceiling = amount;
      if (result.status === 'infeasible') this.tooMuch = amount;
      if (ranOutOfTime(result)) this.isCutShort = true;
    }
  }
}
