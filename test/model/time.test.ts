import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { check, minimize, verify } from '../../src/index.js';
import { decimalOf, inUnitsOf, lastDigitExponent, numberOf } from '../../src/core/model/decimal.js';
import { indexInstance } from '../../src/core/model/index-instance.js';
import { deadlineInTicks, fromTicks, toTicks } from '../../src/core/model/ticks.js';

const chain = (...wcets) => ({
  jobs: wcets.map((wcet, id) => ({ id, wcet, processor: 'p' })),
  edges: wcets.slice(1).map((_, id) => [id, id + 1]),
});
const ticksOf = (instance) => toTicks(indexInstance(instance));
const statusAt = async (instance, deadline) => (await check(instance, { deadline })).status;

/** A double's shortest decimal in units of 10^-400, worked out apart from the code under test. */
function exactly(value) {
  const [, whole, fraction = '', power = 0] = /^(\d+)(?:\.(\d+))?(?:e(.+))?$/.exec(`${value}`);
  return BigInt(whole + fraction) * 10n ** BigInt(400 + Number(power) - fraction.length);
}

describe('decimals', () => {
  it.each([
    [0.1, 1n, -1],
    [1200, 12n, 2],
    [0.30000000000000004, 30000000000000004n, -17],
    [5e-324, 5n, -324],
    [Number.MAX_VALUE, 17976931348623157n, 292],
  ])('reads %s as it is written', (value, digits, exponent) => {
    expect(decimalOf(value)).toEqual({ digits, exponent });
    expect(lastDigitExponent(value)).toBe(exponent);
    expect(numberOf(digits, exponent)).toBe(value);
  });

  it.each([
    [-2, 1.15, 115n, 115n], // 1.15 * 100 is 114.99999999999999 in doubles.
    [-1, 1.15, 11n, 12n],
    [3, 1, 0n, 1n],
    [3, 0, 0n, 0n],
  ])('counts units of 1e%i in %s', (exponent, value, down, up) => {
    expect(inUnitsOf(exponent, value, 'down')).toBe(down);
    expect(inUnitsOf(exponent, value, 'up')).toBe(up);
  });
});

describe('ticks', () => {
  it.each([
    [[2, 3], 1, [2, 3]],
    [[0.1, 0.2], 0.1, [1, 2]],
    [[0.25, 1.5], 0.25, [1, 6]],
    [[4000, 6000], 2000, [2, 3]],
    [[2e200, 3e200], 1e200, [2, 3]],
    [[2e-200, 3e-200], 1e-200, [2, 3]],
    [[0, 0], 1, [0, 0]],
  ])('of %j are %s long', (wcets, length, counts) => {
    const { tick, pessimistic, optimistic } = ticksOf(chain(...wcets));
    expect(fromTicks(1, tick)).toBe(length);
    expect(pessimistic.optionWcet).toEqual(counts);
    expect(optimistic).toBe(pessimistic);
  });

  it('divide releases, delays and transfers too', () => {
    const { tick, pessimistic } = ticksOf({
      jobs: [
        { id: 'a', wcet: 30, processor: 'p', release: 15 },
        { id: 'b', wcet: 30, processor: 'q', deadline: 100.9 },
      ],
      edges: [{ from: 'a', to: 'b', delay: 10, transfer: 6 }],
    });
    expect(fromTicks(1, tick)).toBe(1);
    expect(pessimistic).toMatchObject({ deadline: [Infinity, 100], horizon: 91 });
  });

  it('round a deadline down', () => {
    const quarter = { multiple: 25, exponent: -2 };
    const deadlines = [0, 0.2499999, 0.25, 0.99, 1e300];
    expect(deadlines.map((time) => deadlineInTicks(time, quarter))).toEqual([0, 0, 1, 3, Infinity]);
  });

  it('enclose every time, whatever its size and digits', () => {
    const time = fc.oneof(
      fc.double({ min: 0, max: 1e280, noNaN: true }),
      fc.integer({ min: 0, max: 1e9 }).map((count) => count / 7),
      fc.integer({ min: 0, max: 1e9 }).map((count) => count / 1000),
      fc.maxSafeNat(),
    );
    fc.assert(
      fc.property(fc.array(time, { minLength: 1, maxLength: 5 }), (wcets) => {
        const { tick, pessimistic, optimistic } = ticksOf(chain(...wcets));
        const length = exactly(fromTicks(1, tick));
        expect(pessimistic.horizon * tick.multiple).toBeLessThan(1e15);
        wcets.forEach((wcet, job) => {
          const [low, high] = [optimistic.optionWcet[job], pessimistic.optionWcet[job]];
          expect(BigInt(low) * length).toBeLessThanOrEqual(exactly(wcet));
          expect(BigInt(high) * length).toBeGreaterThanOrEqual(exactly(wcet));
          expect(high - low).toBeLessThanOrEqual(1);
          expect(exactly(fromTicks(high, tick))).toBe(BigInt(high) * length);
        });
      }),
      { seed: 1, numRuns: 1000 },
    );
  });

  it('are refused for times whose sum a double cannot hold', () => {
    expect(() => ticksOf(chain(1e308, 1e308))).toThrow(
      expect.objectContaining({ code: 'TOO_LARGE' }),
    );
  });
});

describe('verdicts', () => {
  it.each([
    [[0.1, 0.2], 0.3, 0.29999999999999993],
    [[1.1, 2.2], 3.3, 3.2999999999999994],
    [[1e-9, 100_000], 100_000.000000001, 100_000],
    [[2e200, 3e200], 5e200, 4.999999999999999e200],
    [[2e-200, 3e-200], 5e-200, 4.99999999999999e-200],
    [[4e14 + 1, 4e14 + 2], 8e14 + 3, 8e14 + 2.5],
  ])('are exact for %j', async (wcets, sum, less) => {
    const result = await check(chain(...wcets), { deadline: sum });
    expect(result).toMatchObject({ status: 'feasible', makespan: sum });
    expect(result.resolution).toBeUndefined();
    expect(await statusAt(chain(...wcets), less)).toBe('infeasible');
  });

  it('state the resolution when digits do not fit, and give none that hangs on them', async () => {
    // The sum is 10.4816000582650304.
    const instance = chain(0.4816000582650304, 10);
    expect(await check(instance, { deadline: 10.4816000582651 })).toMatchObject({
      status: 'feasible',
      makespan: 10.4816000582651,
      resolution: 1e-13,
    });
    expect(await statusAt(instance, 10.4816000582649)).toBe('infeasible');
    expect(await check(instance, { deadline: 10.48160005826503 })).toMatchObject({
      status: 'unknown',
      reason: { kind: 'precision' },
    });
    expect(await minimize(instance)).toMatchObject({
      status: 'feasible',
      lowerBound: 10.481600058265,
    });
  });

  it('never lose a tiny job beside a huge one', async () => {
    expect(await statusAt(chain(1e100, 5e-324), 1e100)).toBe('unknown');
    expect(await statusAt(chain(5e-324), 0)).toBe('unknown');
    expect(await statusAt(chain(2 ** 53, 1), 2 ** 53)).toBe('unknown');
  });

  it('agree with exact sums near the deadline', async () => {
    const wcets = fc.array(fc.integer({ min: 1, max: 1e6 }), { minLength: 1, maxLength: 4 });
    const divisor = fc.constantFrom(10, 7, 3e-40, 1e40);
    const offset = fc.constantFrom(-1e-12, -1e-15, 0, 1e-15, 1e-12);
    await fc.assert(
      fc.asyncProperty(wcets, divisor, offset, async (counts, divisor, offset) => {
        const times = counts.map((count) => count / divisor);
        const deadline = times.reduce((a, b) => a + b) * (1 + offset);
        const fits = times.map(exactly).reduce((a, b) => a + b) <= exactly(deadline);
        const result = await check(chain(...times), { deadline });
        const allowed = [fits ? 'feasible' : 'infeasible'];
        if (Math.abs(offset) < 1e-12 && result.resolution) allowed.push('unknown');
        expect(allowed).toContain(result.status);
        expect(verify(chain(...times), result).valid).toBe(result.status === 'feasible');
      }),
      { seed: 1, numRuns: 300 },
    );
  });
});
