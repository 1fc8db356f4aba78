import fc from 'fast-check';
import { expect, it, vi } from 'vitest';
import { verify } from '../../src/index.js';
import { indexInstance } from '../../src/core/model/index-instance.js';
import { settingsOf } from '../../src/core/model/options.js';
import { toTicks } from '../../src/core/model/ticks.js';
import { runSearch } from '../../src/core/engines/search.js';
import { runPipeline } from '../../src/core/solve/pipeline.js';
import { prepareRequest } from '../../src/core/solve/request.js';
import { isBestButForRounding, roundingMargin } from '../../src/core/solve/rounding.js';
import { runExactStage, runQuickStages } from '../../src/core/solve/stages.js';
import { NODE_HOST } from '../../src/node/engines/host.js';
import { tinyInstances } from '../support/arbitraries.js';
import { describeBackends } from '../support/backends.js';
import { corpus } from '../support/corpus.js';
import { exhaustiveOptimum } from '../support/oracle.js';
import { decimal, mapTimes } from '../support/times.js';

vi.mock('../../src/core/engines/search.js', { spy: true });

const NUM_RUNS = 300;
const WORK_TIMES = ['wcet', 'release', 'delay', 'transfer'];

async function solve(goal, instance, options = {}) {
  const request = prepareRequest(goal, instance, settingsOf(options));
  const { result, isFinal } = await runPipeline(request, {
    host: NODE_HOST,
    startedAt: performance.now(),
  });
  expect(isFinal).toBe(true);
  if (result.schedule) expect(verify(instance, result).violations).toEqual([]);
  return result;
}

/** The times as measured values, each a little off a seventh of what it was. */
const measured = (instance) => mapTimes(instance, (time) => time / 7);

describeBackends(['search'], () => {
  const instances = tinyInstances({ maxJobs: 5, mixed: true });
  const engines = fc.constantFrom('auto', 'search');

  it.each([0, -3, -200, 12, 200])('agrees with the oracle in units of 1e%i', async (power) => {
    const scale = (time) => decimal(time, power);
    await fc.assert(
      fc.asyncProperty(instances, engines, async (whole, engine) => {
        const optimum = exhaustiveOptimum(whole);
        const instance = mapTimes(whole, scale);
        const best = await solve('minimize', instance, { engine });
        if (optimum === null) return void expect(best.status).toBe('infeasible');
        expect(best).toMatchObject({ status: 'optimal', makespan: scale(optimum), gap: 0 });
        const at = (deadline) => solve('check', instance, { engine, deadline: scale(deadline) });
        expect((await at(optimum)).status).toBe('feasible');
        if (optimum > 0) expect((await at(optimum - 2 ** -20)).status).toBe('infeasible');
      }),
      { seed: 1, numRuns: NUM_RUNS / 3 },
    );
  });

  it('encloses the optimum of measured values', async () => {
    await fc.assert(
      fc.asyncProperty(instances, engines, async (whole, engine) => {
        // Half a unit of room keeps the jobs' own deadlines clear of the rounding.
        const instance = measured(mapTimes(whole, (time) => time + 0.5, ['deadline']));
        const optimum = exhaustiveOptimum(whole);
        const result = await solve('minimize', instance, { engine });
        if (optimum === null) return void expect(result.status).toBe('infeasible');
        expect(result.lowerBound).toBeLessThanOrEqual((optimum / 7) * (1 + 1e-15));
        expect(result.makespan).toBeGreaterThanOrEqual((optimum / 7) * (1 - 1e-15));
        expect(result.status === 'optimal' || isBestButForRounding(result)).toBe(true);
      }),
      { seed: 1, numRuns: NUM_RUNS },
    );
  });

  it('searches measured values once, with all the time', async () => {
    for (const whole of corpus('fifty').slice(0, 12)) {
      vi.mocked(runSearch).mockClear();
      const result = await solve('minimize', measured(whole), { engine: 'search' });
      const [[task], ...later] = vi.mocked(runSearch).mock.calls;
      expect(task.endsAt - performance.now()).toBeGreaterThan(30_000);
      expect(later).toEqual([]);
      expect(result.makespan).toBeCloseTo(whole.meta.optimum / 7, 8);
      expect(isBestButForRounding(result)).toBe(true);
    }
  });

  it('says "optimal" if the rounded times have no part in the optimum', async () => {
    const jobs = [
      { id: 'a', wcet: 10, processor: 'p' },
      { id: 'b', wcet: 0.4816000582650304, processor: 'q' },
    ];
    expect(await solve('minimize', { jobs })).toMatchObject({ status: 'optimal', makespan: 10 });
  });

  it("blames precision if a job's own deadline hangs on the rounding", async () => {
    const time = 0.4816000582650304;
    const jobs = [{ id: 'a', wcet: time, processor: 'p', deadline: time }];
    expect(await solve('minimize', { jobs })).toMatchObject({
      status: 'unknown',
      reason: { kind: 'precision' },
    });
  });
});

it('the rounding margin covers the distance between the two optima', () => {
  fc.assert(
    fc.property(tinyInstances({ maxJobs: 5, mixed: true }), (whole) => {
      const instance = mapTimes(whole, () => undefined, ['deadline']);
      const [up, down] = [Math.ceil, Math.floor].map((round) =>
        mapTimes(instance, (time) => round(time * 0.7), WORK_TIMES),
      );
      const margin = roundingMargin({
        pessimistic: indexInstance(up),
        optimistic: indexInstance(down),
      });
      expect(exhaustiveOptimum(up) - exhaustiveOptimum(down)).toBeLessThanOrEqual(margin);
    }),
    { seed: 1, numRuns: NUM_RUNS },
  );
});

it('an engine that bounds the makespan above a schedule is a fault', async () => {
  const jobs = [1, 2].map((id) => ({ id, wcet: 1, processor: 'p' }));
  const problem = toTicks(indexInstance({ jobs })).pessimistic;
  const known = runQuickStages(problem, 'minimize', 2, Infinity);
  const engine = { name: 'search', run: () => ({ lowerBound: 3 }) };
  await expect(
    runExactStage(engine, { problem, goal: 'minimize' }, known, () => {}),
  ).rejects.toMatchObject({ code: 'FAULT' });
});
