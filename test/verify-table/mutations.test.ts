import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { checkTable } from '../../src/core/verify/table/check-table.js';
import { readTable } from '../../src/core/verify/table/table.js';
import { worstPath } from '../../src/core/verify/table/worst-path.js';
import type { Instance, Stretch } from '../../src/index.js';
import { tinySystems } from '../support/periodic-arbitraries.js';
import { exhaustiveTable } from '../support/periodic-oracle.js';
import { isValidTable, latencyIn } from '../support/periodic-rules.js';
import { periodicDag } from './support.js';

const TIMES =
  /^(wcet|period|release|deadline|maxJitter|delay|transfer|maxAge|maxReaction|start|end)$/;

type Mutation = (table: Stretch[], target: Stretch, by: number) => Stretch[];

const moved = (stretch: Stretch, by: number) => ({
  ...stretch,
  start: stretch.start + by,
  end: stretch.end + by,
});
const replacing =
  (change: (target: Stretch, by: number) => Stretch[]): Mutation =>
  (table, target, by) =>
    table.flatMap((stretch) => (stretch === target ? change(target, by) : stretch));
const inJob =
  (change: (stretch: Stretch, by: number) => Stretch): Mutation =>
  (table, { job }, by) =>
    table.map((stretch) => (stretch.job === job ? change(stretch, by) : stretch));

const MUTATIONS: Mutation[] = [
  replacing((target, by) => [moved(target, by)]),
  replacing((target, by) => [{ ...target, end: target.end + by }]),
  replacing((target, by) => [{ ...target, run: target.run! + Math.sign(by) }]),
  replacing((target, by) => [{ ...target, processor: `P${1 + (Math.abs(by) % 3)}` }]),
  replacing((target, by) => (by > 0 ? [target, moved(target, by - 1)] : [])),
  replacing((target, by) => [
    { ...target, end: target.end - 1 },
    moved({ ...target, start: target.end - 1 }, by),
  ]),
  inJob(moved),
  inJob((stretch, by) => ({ ...stretch, processor: `P${1 + (Math.abs(by) % 3)}` })),
  (table, _, by) => table.map((stretch) => moved(stretch, by)),
];

function scaled<Value>(value: Value, exponent: number): Value {
  return JSON.parse(JSON.stringify(value), (key, time) =>
    TIMES.test(key) ? Number(`${time}e${exponent}`) : time,
  );
}

function judge(instance: Instance, schedule: Stretch[]) {
  return checkTable(periodicDag(instance), { schedule, deadline: instance.deadline });
}

const solved = fc.sample(tinySystems(), { seed: 1, numRuns: 250 }).flatMap((instance) => {
  const table = exhaustiveTable(instance);
  return table ? [{ instance, table }] : [];
});
const steps = fc.tuple(
  fc.constantFrom(...MUTATIONS),
  fc.nat(100),
  fc.constantFrom(-4, -2, -1, -1, 0, 1, 1, 1, 2, 2, 3, 4, 6, 12),
);
/** A mutant that is still valid is mutated further, so the tables drift far from the first. */
const mutants = solved.flatMap(({ instance, table }, seed) =>
  fc.sample(fc.noBias(steps), { seed, numRuns: 50 }).map(([mutate, target, by]) => {
    const mutant = mutate(table, table[target % table.length], by);
    const isValid = isValidTable(instance, mutant);
    if (isValid) table = mutant;
    return { instance, table: mutant, isValid };
  }),
);
const valid = mutants.filter(({ isValid }) => isValid);

describe('checkTable against the oracle', () => {
  it("accepts the oracle's tables", () => {
    expect(solved.length).toBeGreaterThan(100);
    expect(solved.flatMap(({ instance, table }) => judge(instance, table).violations)).toEqual([]);
  });

  it('agrees on mutated tables, among which every kind of fault occurs alone', () => {
    const alone = new Set<string>();
    for (const { instance, table, isValid } of mutants) {
      const { violations } = judge(instance, table);
      expect(violations.length === 0, JSON.stringify({ instance, table })).toBe(isValid);
      if (violations.length === 1) alone.add(violations[0].kind);
    }
    expect([...alone].sort().join(' ')).toBe(
      'deadline interval jitter latency overlap precedence preemption processor release run wcet',
    );
  });

  it('measures the same latencies', () => {
    expect(valid.length).toBeGreaterThan(500);
    for (const { instance, table } of valid) {
      const expected = instance.chains!.map(({ id, jobs }) => ({
        id,
        age: latencyIn(instance, table, jobs, 'age'),
        reaction: latencyIn(instance, table, jobs, 'reaction'),
      }));
      expect(judge(instance, table).chains).toEqual(expected);
    }
  });

  // Doubles hold the first scale exactly, and the second needs big integers.
  it.each([-1, -20])('judges alike with all times scaled by 1e%d', (exponent) => {
    for (const { instance, table } of mutants.filter((_, index) => index % 7 === 0)) {
      const [whole, small] = [0, exponent].map((power) =>
        judge(scaled(instance, power), scaled(table, power)),
      );
      expect(small.violations.map(({ kind }) => kind)).toEqual(
        whole.violations.map(({ kind }) => kind),
      );
      expect(small.chains.flatMap(({ age, reaction }) => [age, reaction])).toEqual(
        whole.chains.flatMap(({ age, reaction }) =>
          [age, reaction].map((time) => Number(`${time}e${exponent}`)),
        ),
      );
    }
  });

  it.each(['age', 'reaction'] as const)('traces a path that has the worst %s', (latency) => {
    for (const { instance, table } of valid) {
      const dag = periodicDag(instance);
      const read = readTable(dag, table, [], () => expect.unreachable());
      const { from, steps } = worstPath(read, dag.chains[0], latency);
      const worst = latencyIn(instance, table, instance.chains![0].jobs, latency);
      expect(steps.at(-1)!.end - from).toBe(worst);
      expect(from >= 0 && from < dag.hyperperiod).toBe(true);
      if (latency === 'age') expect(steps[0].start).toBe(from);
      expect(steps.slice(1).every(({ start }, at) => start >= steps[at].end)).toBe(true);
    }
  });
});
