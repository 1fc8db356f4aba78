import { type Dag, hasPeriods, type PeriodicDag } from './dag.js';
import { decimalOf, inUnitsOf, numberOf, type Rounding } from './decimal.js';
import type { Instance } from './instance.js';

// A number of more than 15 digits may stand for a longer decimal in a file. All that the reader
// promises of that decimal is that it lies between the same two decimals of 15 digits.

/** Every decimal of this many digits survives the trip through a double. */
export const SAFE_DIGITS = 15;
/** Below this power of ten a double holds fewer digits, and in the end none. */
export const LEAST_EXPONENT = -307;

/** The exponent of the last digit that can be trusted, if a finite `time` has digits beyond it. */
export function lastSafeExponent(time: number): number | undefined {
  if (Number.isInteger(time) && time <= 10 ** SAFE_DIGITS) return undefined;
  const { digits, exponent } = decimalOf(time);
  const safe = Math.max(exponent + digits.toString().length - SAFE_DIGITS, LEAST_EXPONENT);
  return exponent < safe ? safe : undefined;
}

/** The nearest number on one side of all the decimals that `time` may stand for. */
export function safeBound(time: number, rounding: Rounding): number {
  const exponent = time === Infinity ? undefined : lastSafeExponent(time);
  if (exponent === undefined) return time;
  return Math.min(numberOf(inUnitsOf(exponent, time, rounding), exponent), Number.MAX_VALUE);
}

/** `count` × 10^`exponent` without the digits that a double might round the wrong way. */
export function safeNumberOf(count: bigint, exponent: number, rounding: Rounding): number {
  const excess = Math.max(0, count.toString().length - SAFE_DIGITS, LEAST_EXPONENT - exponent);
  const divisor = 10n ** BigInt(excess);
  const kept = (rounding === 'up' ? count + divisor - 1n : count) / divisor;
  const value = numberOf(kept, exponent + excess);
  return rounding === 'up' ? value : Math.min(value, Number.MAX_VALUE);
}

/** Keyed by the list of jobs, which a copy with another deadline or name still shares. */
const readWithLoss = new WeakSet<Instance['jobs']>();

/** For a reader to say that some time in the file had more digits than its double keeps. */
export function noteLostDigits({ jobs }: Instance): void {
  readWithLoss.add(jobs);
}

export function hasLostDigits({ jobs }: Instance): boolean {
  return readWithLoss.has(jobs);
}

/** The DAG with its long limits rounded down, and its other long times as `rounding` says. */
export function withSafeDigits<D extends Dag | PeriodicDag>(dag: D, rounding: Rounding): D {
  const round = (time: number): number => safeBound(time, rounding);
  const down = (time: number): number => safeBound(time, 'down');
  const safe = {
    ...dag,
    optionWcet: dag.optionWcet.map(round),
    release: dag.release.map(round),
    edgeDelay: dag.edgeDelay.map(round),
    edgeTransfer: dag.edgeTransfer.map(round),
    deadline: dag.deadline.map(down),
  };
  if (!hasPeriods(dag)) return safe;
  const chains = dag.chains.map((chain) => ({
    ...chain,
    maxAge: down(chain.maxAge),
    maxReaction: down(chain.maxReaction),
  }));
  return { ...safe, maxJitter: dag.maxJitter.map(down), chains };
}
