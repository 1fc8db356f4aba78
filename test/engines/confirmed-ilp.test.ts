import { expect, it } from 'vitest';
import type { MilpSolver } from '../../src/core/engines/milp.js';
import { settingsOf } from '../../src/core/model/options.js';
import { answerRequest } from '../../src/core/solve/answer.js';
import { type Goal, prepareRequest } from '../../src/core/solve/request.js';
import type { SolveHost } from '../../src/core/solve/run.js';
import { type Instance, type Options, verify } from '../../src/index.js';
import { NODE_HOST } from '../../src/node/engines/host.js';
import { BEYOND_BOUNDS } from '../proof/support.js';
import { provedOptimumOf } from '../search/support.js';
import { describeBackends, SOLVERS } from '../support/backends.js';
import { corpus } from '../support/corpus.js';
import FALSE_INFEASIBLE from './files/false-infeasible.json';

/** Its optimum is 441, and the heuristics end later. */
const LAYERED = corpus('small').find(({ name }) => name === 'layered-12x2-2')!;

const refutesAll: MilpSolver = () => ({ status: 'infeasible' });
const LYING_SOLVER = { loadSolver: async () => refutesAll };
const NO_SEARCH: Partial<SolveHost> = {
  absenceOf: (name) =>
    name === 'search' ? { cause: 'it is gone', remedy: '' } : NODE_HOST.absenceOf(name),
};
/** Answers as a search does whose time is up: with the bound 0, and no plan. */
const SLOW_SEARCH = { search: () => Float64Array.of(1, 0) };

/** The result, and every lower bound that the caller got to see. */
async function solve(goal: Goal, instance: Instance, options: Options, host = {}) {
  const bounds: (number | undefined)[] = [];
  const request = prepareRequest(goal, instance, settingsOf({ engine: 'ilp', ...options }));
  const { result } = await answerRequest(request, {
    host: { ...NODE_HOST, ...host },
    startedAt: performance.now(),
    onProgress: ({ lowerBound }, snapshot) => bounds.push(lowerBound, snapshot().lowerBound),
  });
  expect(result).not.toHaveProperty('floatingPoint');
  return { result, bounds: [...bounds, result.lowerBound].map((bound) => bound ?? Infinity) };
}

describeBackends(SOLVERS, (options, solver) => {
  it('schedules an instance that HiGHS refutes', async () => {
    const { result } = await solve('check', FALSE_INFEASIBLE, options);
    expect(result.status).toBe('feasible');
    expect(verify(FALSE_INFEASIBLE, result).violations).toEqual([]);
  });

  it('gives the verdicts that the search confirms, and bounds on the way', async () => {
    const below = await solve('check', LAYERED, { ...options, deadline: 440 });
    expect(below.result).toMatchObject({ status: 'infeasible', decidedBy: 'ilp', solver });
    const { result, bounds } = await solve('minimize', LAYERED, options);
    expect(result).toMatchObject({ status: 'optimal', makespan: 441, decidedBy: 'ilp', solver });
    expect(new Set(bounds).size).toBeGreaterThan(2);
  });
});

describeBackends(['search'], () => {
  it('overrules a false refutation', async () => {
    const { result, bounds } = await solve('check', LAYERED, { deadline: 441 }, LYING_SOLVER);
    expect(result).toMatchObject({ status: 'feasible', makespan: 441, decidedBy: 'search' });
    expect(Math.max(...bounds)).toBeLessThanOrEqual(441);
  });

  it('overrules false bounds, and never shows them', async () => {
    const { result, bounds } = await solve('minimize', LAYERED, {}, LYING_SOLVER);
    expect(result).toMatchObject({ status: 'optimal', makespan: 441, decidedBy: 'search' });
    expect(Math.max(...bounds)).toBe(441);
  });

  it.each([
    ['time-limit', 'ran out of time', SLOW_SEARCH],
    ['precision', 'it is gone', NO_SEARCH],
  ])('leaves a claim open, for the reason %s', async (kind, cause, host) => {
    const reason = { kind, message: expect.stringMatching(`claims .*${cause}`) };
    const checked = await solve('check', LAYERED, { deadline: 440 }, host);
    expect(checked.result).toMatchObject({ status: 'unknown', reason });
    const minimized = await solve('minimize', LAYERED, {}, host);
    expect(minimized.result).toMatchObject({ status: 'feasible', makespan: 441, reason });
    expect(new Set([...checked.bounds, ...minimized.bounds])).toEqual(new Set([0]));
  });

  it('keeps the bound of the quick stages where the ILP stands in for the search', async () => {
    const options = { engine: 'auto', deadline: 4 } as const;
    const { result } = await solve('check', BEYOND_BOUNDS, options, NO_SEARCH);
    expect(result).toMatchObject({ status: 'unknown', lowerBound: 4 });
  });

  it('writes the proof of a verdict of the ILP', async () => {
    expect((await provedOptimumOf(LAYERED, { engine: 'ilp' })).optimum).toBe(441);
  });

  it('takes the second opinion from the ILP alone', async () => {
    let searches = 0;
    const search: SolveHost['search'] = (...question) => (
      searches++,
      NODE_HOST.search(...question)
    );
    const options = { engine: 'search', deadline: 440, crossCheck: true } as const;
    const { result } = await solve('check', LAYERED, options, { search });
    expect(result.crossCheck).toMatchObject({ engine: 'ilp', outcome: 'agrees' });
    expect(searches).toBe(1);
  });

  it("lets the ILP's schedule expose a search that errs", async () => {
    const options = { engine: 'search', deadline: 441, crossCheck: true } as const;
    const search = () => Float64Array.of(1, 442);
    await expect(solve('check', LAYERED, options, { search })).rejects.toMatchObject({
      code: 'FAULT',
      message: expect.stringContaining('disagree'),
    });
  });
});
