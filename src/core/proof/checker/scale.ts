import { inUnitsOf } from '../../model/decimal.js';
import { lastSafeExponent, LEAST_EXPONENT, safeNumberOf } from '../../model/long-digits.js';
import { ensure } from './flaw.js';

/** Beyond the range of doubles. */
const MAX_EXPONENT = 400;

/**
 * The proof's tick, `multiple` × 10^`exponent` of the user's unit. Any tick is sound, because a
 * time that it would cut within the digits that the reader may have changed counts as `Infinity`.
 * As a deadline that only weakens the proof, and as any other time it has the proof refused.
 */
export class Scale {
  constructor(
    private readonly multiple: number,
    private readonly exponent: number,
  ) {
    const isInRange = multiple >= 1 && exponent >= LEAST_EXPONENT && exponent <= MAX_EXPONENT;
    ensure(isInRange, 'the tick is out of range');
  }

  /** The whole ticks in `time`. Exact below 2^53; a larger count stays at least that large. */
  floor(time: number): number {
    if (time === 0) return 0;
    if (!this.canCount(time)) return Infinity;
    return Number(inUnitsOf(this.exponent, time, 'down') / BigInt(this.multiple));
  }

  /** The fewest whole ticks that cover `time`. */
  ceiling(time: number): number {
    if (!this.canCount(time)) return Infinity;
    const multiple = BigInt(this.multiple);
    return Number((inUnitsOf(this.exponent, time, 'up') + multiple - 1n) / multiple);
  }

  /** Rounded down, so that a lower bound stays one. */
  timeOf(ticks: number): number {
    return safeNumberOf(BigInt(ticks) * BigInt(this.multiple), this.exponent, 'down');
  }

  private canCount(time: number): boolean {
    return time < Infinity && (lastSafeExponent(time) ?? -Infinity) <= this.exponent;
  }
}
