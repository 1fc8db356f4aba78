import { beforeAll, expect, it, vi } from 'vitest';
import type { Task } from '../../src/core/engines/engine.js';
import { decide } from '../../src/core/engines/ilp-decision.js';
import type { MilpSolver } from '../../src/core/engines/milp.js';
import { loadSolver } from '../../src/node/engines/host.js';
import { indexInstance } from '../../src/core/model/index-instance.js';
import { settingsOf } from '../../src/core/model/options.js';
import { toTicks } from '../../src/core/model/ticks.js';
import { firstSchedule } from '../../src/core/schedule/heuristics.js';
import { corpus } from '../support/corpus.js';

// Example 1: the optimum is 7, and the hint ends at 8.
const problem = toTicks(indexInstance(corpus('edge-cases')[0])).optimistic;
const task = {
  problem,
  hint: firstSchedule(problem, 8),
  settings: settingsOf({ formulation: 'figure3' }),
  endsAt: Infinity,
} as unknown as Task;

let honest: MilpSolver;
beforeAll(async () => {
  honest = await loadSolver('wasm');
});

const refutesAll: MilpSolver = () => ({ status: 'infeasible' });

it('tries again with another seed when a solver rules out a known schedule', () => {
  const solve = vi.fn(honest).mockImplementationOnce(refutesAll);
  expect(decide(task, solve, 8, Infinity).status).toBe('feasible');
  expect(solve.mock.calls.map(([, { seed }]) => seed)).toEqual([0, 1]);
});

it('tries again when a solver throws', () => {
  const solve = vi.fn(honest).mockImplementationOnce(() => {
    throw new Error('singular basis');
  });
  expect(decide(task, solve, 6, Infinity).status).toBe('infeasible');
});

it('gives no verdict from a solver that keeps ruling out a known schedule', () => {
  expect(() => decide(task, refutesAll, 8, Infinity)).toThrow('ruled out a schedule that exists');
});

it('gives no verdict from a solver whose solutions do not hold', () => {
  const acceptsAll: MilpSolver = ({ columnLower }) => ({ status: 'feasible', values: columnLower });
  expect(() => decide(task, acceptsAll, 6, Infinity)).toThrow('does not hold');
});
