import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { afterEach, beforeAll, describe, expect, it, vi } from 'vitest';
import * as distances from '../../src/core/ilp/distances.js';
import { formulate } from '../../src/core/ilp/formulate.js';
import { MatrixBuilder } from '../../src/core/ilp/matrix.js';
import { indexInstance } from '../../src/core/model/index-instance.js';
import { toTicks } from '../../src/core/model/ticks.js';
import { generate } from '../../src/index.js';
import { ROOT, scratchFolder } from '../cli/dagline.js';
import { describeBackends, hasBackend, SOLVERS } from '../support/backends.js';
import { corpus } from '../support/corpus.js';

afterEach(() => vi.restoreAllMocks());

it('building a model looks at the clock before it has done quadratic work', () => {
  const jobs = 400;
  const problem = toTicks(indexInstance(generate({ jobs, processors: 100, seed: 1 }))).optimistic;
  const { distancesOf } = distances;
  let [lookups, most] = [0, 0];
  vi.spyOn(distances, 'distancesOf').mockImplementation((...args) => {
    const distance = distancesOf(...args);
    return (from, to) => {
      most = Math.max(most, ++lookups);
      return distance(from, to);
    };
  });
  formulate(problem, problem.horizon, 'tight', new MatrixBuilder(false, () => (lookups = 0)));
  expect(most).toBeGreaterThanOrEqual(jobs);
  expect(most).toBeLessThan(4 * jobs);
});

// Where a native solver was built, there is a compiler.
const canStep = process.platform === 'linux' && (hasBackend('cbc') || hasBackend('highs'));

describe.runIf(canStep)('when the wall clock steps by an hour', () => {
  const shim = join(scratchFolder(), 'stepping-clock.so');
  beforeAll(() => {
    execFileSync('c++', ['-shared', '-fPIC', '-o', shim, join(__dirname, 'stepping-clock.cpp')]);
  });

  const script = `
    const { loadSolver } = require('./dist/node/engines/host.js');
    const { buildModel } = require('./dist/core/ilp/model.js');
    const model = buildModel(JSON.parse(process.argv[2]), { deadline: 441 });
    loadSolver(process.argv[1]).then((solve) => {
      const begun = Date.now();
      process.env.CLOCK_STEP = '3600';
      const { status } = solve(model, { seconds: 600, nodes: Infinity, seed: 0 });
      while (process.env.CLOCK_STEP) Date.now();
      console.log(status, Math.floor((Date.now() - begun) / 3600e3));
    });`;

  describeBackends(SOLVERS, (_, solver) => {
    it('the solver goes on to its solution', () => {
      const instance = corpus('small').find(({ name }) => name === 'layered-12x2-2');
      const args = ['-e', script, solver, JSON.stringify(instance)];
      const env = { ...process.env, LD_PRELOAD: shim };
      expect(String(execFileSync(process.execPath, args, { cwd: ROOT, env }))).toBe('feasible 1\n');
    });
  });
});
