import fc from 'fast-check';
import { beforeAll, describe, expect, it } from 'vitest';
import type { MilpSolver } from '../../src/core/engines/milp.js';
import { loadSolver } from '../../src/node/engines/host.js';
import { step3Order, step4Contributions, step5Demand } from '../../src/core/ilp/figure3.js';
import { buildModel } from '../../src/index.js';
import { processorsOf, step1Jobs, step2Edges } from '../../src/core/ilp/jobs.js';
import { type Matrix, MatrixBuilder } from '../../src/core/ilp/matrix.js';
import { estimateEntries, whyTooLarge } from '../../src/core/ilp/size.js';
import { givenWindows } from '../../src/core/ilp/windows.js';
import type { Instance } from '../../src/index.js';
import { indexInstance } from '../../src/core/model/index-instance.js';
import { toTicks } from '../../src/core/model/ticks.js';
import { tinyInstances } from '../support/arbitraries.js';
import { corpus } from '../support/corpus.js';
import { exhaustiveOptimum } from '../support/oracle.js';
import { decisionsAround, FORMULATIONS, independentJobs } from './support.js';

const edgeCase = (name: string) => corpus('edge-cases').find((known) => known.name === name)!;
const problemOf = (instance: Instance) => toTicks(indexInstance(instance)).optimistic;

let solver: MilpSolver;
beforeAll(async () => {
  solver = await loadSolver('wasm');
});

/** The solver's word on the bare model, without the engine's exact check to mend it. */
function hasSolution(matrix: Matrix): boolean {
  const { status } = solver(matrix, { seconds: 100, nodes: Infinity, seed: 0 });
  expect(status).not.toBe('stopped');
  return status === 'feasible';
}

describe('the repair', () => {
  const threeTies = edgeCase('three-ties');

  it('is needed: without it three jobs of WCET 1 fit into 2', () => {
    const problem = problemOf(threeTies);
    const rows = new MatrixBuilder(false);
    const jobs = step1Jobs(problem, givenWindows(problem, 2), rows);
    step2Edges(jobs);
    const context = { ...processorsOf(jobs)[0], rows, M: 3 };
    const [x, y] = [step3Order(context, 'x'), step3Order(context, 'y')];
    step5Demand(context, x, y, step4Contributions(context, x, y));
    expect(hasSolution(rows.matrix())).toBe(true);
  });

  it('is enough', () => {
    const at = (deadline: number) => buildModel(threeTies, { deadline, formulation: 'figure3' });
    expect([1, 2, 3].map(at).map(hasSolution)).toEqual([false, false, true]);
  });
});

describe('buildModel', () => {
  it.each([
    { formulation: 'tight', maxJobs: 6, numRuns: 100 },
    { formulation: 'figure3', maxJobs: 4, numRuns: 30 },
  ] as const)('$formulation is exact by itself', ({ formulation, maxJobs, numRuns }) => {
    fc.assert(
      fc.property(tinyInstances({ maxJobs, mixed: true }), (instance) => {
        for (const [deadline, isMet] of decisionsAround(exhaustiveOptimum(instance))) {
          expect(hasSolution(buildModel(instance, { deadline, formulation }))).toBe(isMet);
        }
      }),
      { seed: 7, numRuns },
    );
  });

  it('tight loses no schedule by using identical processors in order', () => {
    fc.assert(
      fc.property(tinyInstances({ maxJobs: 5 }), ({ jobs, edges }) => {
        const free = jobs.map(({ id, wcet, release, deadline }) => {
          const options = ['A', 'B'].map((processor) => ({ processor, wcet: wcet! }));
          return { id, release, deadline, options };
        });
        const instance = { jobs: free, edges };
        expect(buildModel(instance).rowNames).toContain('symmetry_1_p2');
        for (const [deadline, isMet] of decisionsAround(exhaustiveOptimum(instance))) {
          expect(hasSolution(buildModel(instance, { deadline }))).toBe(isMet);
        }
      }),
      { seed: 7, numRuns: 20 },
    );
  });

  it("has the paper's variables for Example 1", () => {
    const { columnNames } = buildModel(edgeCase('example-1'), {
      deadline: 7,
      formulation: 'figure3',
    });
    const count = (symbol: string) => columnNames.filter((name) => name[0] === symbol).length;
    // Three jobs on one processor and two on the other: 3 + 1 pairs, and 27 + 8 triples.
    expect([...'sfxyc'].map(count)).toEqual([5, 5, 4, 4, 35]);
    expect(columnNames).toContain('c_1_2_3');
  });

  it('states the tick, and whether times were rounded', () => {
    expect(buildModel(edgeCase('decimals'))).toMatchObject({ tick: 0.1, isExact: true });
    expect(buildModel(independentJobs([0.4816000582650304, 1e3])).isExact).toBe(false);
  });

  it.each(FORMULATIONS)('%s has unique names, and is within its estimate', (formulation) => {
    const dense = independentJobs(Array.from({ length: 12 }, (_, index) => index + 2));
    for (const instance of [...corpus('mixed'), ...corpus('small'), dense]) {
      const model = buildModel(instance, { formulation, deadline: instance.meta?.optimum ?? 99 });
      expect(new Set(model.columnNames).size).toBe(model.columnLower.length);
      expect(new Set(model.rowNames).size).toBe(model.rowLower.length);
      const estimate = estimateEntries(problemOf(instance), formulation);
      expect(model.entryValue.length).toBeLessThanOrEqual(estimate);
    }
  });

  it('refuses a model from its estimated size', () => {
    const instance = independentJobs(Array(150).fill(1));
    expect(() => buildModel(instance, { formulation: 'figure3' })).toThrow(
      expect.objectContaining({ code: 'TOO_LARGE', message: expect.stringContaining('2 GiB') }),
    );
    expect(whyTooLarge(problemOf(instance), 'tight', 2 ** 31)).toBeUndefined();
  });
});
