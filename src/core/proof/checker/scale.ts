import { inUnitsOf, numberOf } from '../../model/decimal.js';
import { ensure } from './flaw.js';

/** Beyond the range of doubles on both sides. */
const MAX_EXPONENT = 400;

/** The proof's tick, `multiple` × 10^`exponent` of the user's unit. Any tick is sound. */
export class Scale {
  constructor(
    private readonly multiple: number,
    private readonly exponent: number,
  ) {
    ensure(multiple >= 1 && Math.abs(exponent) <= MAX_EXPONENT, 'the tick is out of range');
  }

  /** The whole ticks in `time`. Exact below 2^53; a larger count stays at least that large. */
  floor(time: number): number {
    if (time === 0 || time === Infinity) return time;
    return Number(inUnitsOf(this.exponent, time, 'down') / BigInt(this.multiple));
  }

  /** The fewest whole ticks that cover a finite `time`. */
  ceiling(time: number): number {
    const multiple = BigInt(this.multiple);
    return Number((inUnitsOf(this.exponent, time, 'up') + multiple - 1n) / multiple);
  }

  timeOf(ticks: number): number {
    return numberOf(BigInt(ticks) * BigInt(this.multiple), this.exponent);
  }
}
