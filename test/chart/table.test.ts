import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { buildScene } from '../../src/core/chart/build-scene.js';
import { packScene, unpackScene } from '../../src/core/chart/draw/pack.js';
import { unwrapped } from '../../src/core/chart/draw/runs.js';
import { type ChartOptions, type Instance, renderChart, type Result } from '../../src/index.js';
import { tinySystems } from '../support/periodic-arbitraries.js';
import { exhaustiveTable } from '../support/periodic-oracle.js';
import { CRUISE, CRUISE_RESULT, manyRuns } from './tables.js';

const INFEASIBLE: Result = { status: 'infeasible', seconds: 0 };
const TIGHT: Instance = { ...CRUISE, chains: [{ ...CRUISE.chains![0], maxAge: 50 }] };

const draw = (options: ChartOptions = {}) => renderChart(CRUISE, CRUISE_RESULT, options);

describe('the chart of a table', () => {
  it('is what the docs show', async () => {
    await expect(await draw()).toMatchFileSnapshot('../../docs/images/cruise-control.svg');
  });

  it('traces the minimized latency, unless the options name another', async () => {
    const minimized = { chain: 'keep-distance', latency: 'reaction' } as const;
    const result = { ...CRUISE_RESULT, minimized };
    expect(await renderChart(CRUISE, result)).toContain('Worst reaction of keep-distance: 77 ms');
    expect(await renderChart(CRUISE, result, { latency: 'age' })).toContain(
      'Worst age of keep-distance: 67 ms, limit 70 ms',
    );
    await expect(draw({ chain: 'other' })).rejects.toMatchObject({ code: 'UNKNOWN_ID' });
  });

  it('names a missed limit, and refuses a table with other faults', async () => {
    expect(await renderChart(TIGHT, CRUISE_RESULT)).toContain('but over a limit');
    const partial = { ...CRUISE_RESULT, schedule: CRUISE_RESULT.schedule!.slice(0, -1) };
    await expect(renderChart(CRUISE, partial)).rejects.toThrow('"brake" (run 3) never runs');
    const broken = { ...CRUISE_RESULT, schedule: [{ ...partial.schedule[0], end: NaN }] };
    await expect(renderChart(CRUISE, broken)).rejects.toMatchObject({ code: 'INVALID_RESULT' });
  });

  it('shows the best table for an infeasible result, and else only the loads', async () => {
    const withBest = await renderChart(TIGHT, INFEASIBLE, { best: CRUISE_RESULT });
    expect(withBest).toMatch(/Infeasible.*best table found.*over the limit 50 ms/s);
    const without = await renderChart(TIGHT, INFEASIBLE, { conflict: ['plan'] });
    expect(without).toMatch(/Conflict: &quot;plan.*no table to show.*>85%<.*>40%</s);
    expect(without).not.toContain('radar');
  });

  it('stays small however many runs there are', async () => {
    const svg = await renderChart(...manyRuns(10_000));
    expect(svg.length).toBeLessThan(40_000);
    expect(svg).toContain('Worst age of logged: 0.06');
  });

  it("keeps every run's times and every path's length, also on the way to the page", async () => {
    let wrapped = 0;
    for (const instance of fc.sample(tinySystems({ limits: false }), { seed: 2, numRuns: 80 })) {
      const schedule = exhaustiveTable(instance);
      if (!schedule) continue;
      const result: Result = { status: 'feasible', schedule, seconds: 0 };
      const scene = buildScene(instance, result, { format: 'html' });
      expect(unpackScene(packScene(scene))).toEqual(scene);
      const times = scene.jobs.flatMap((job) =>
        unwrapped(scene, job).pieces.map(({ start, end }) => [job.id, job.run!.index, start, end]),
      );
      expect(times.sort()).toEqual(
        schedule.map(({ job, run, start, end }) => [job, run, start, end]).sort(),
      );
      for (const { from, value, steps } of scene.table!.paths) {
        const { job, lap } = steps.at(-1)!;
        expect(unwrapped(scene, scene.jobs[job], lap).end).toBe(from + value);
      }
      expect(await renderChart(instance, result)).not.toMatch(/NaN|Infinity|undefined/);
      wrapped += scene.jobs.filter(({ start, end, wcet }) => wcet > 0 && end <= start).length;
    }
    expect(wrapped).toBeGreaterThan(0);
  });
});

describe('the exports of a table', () => {
  it('dispatch one hyperperiod, and tell which stretches come from an earlier one', async () => {
    const rows = (await draw({ format: 'csv' })).trim().split('\n');
    expect([...rows.slice(0, 3), rows.at(-1)]).toEqual([
      'processor,job,start,end,unit,run,lap,hyperperiod',
      'cpu,plan,0,2,ms,1,1,40',
      'cpu,brake,4,7,ms,0,0,40',
      'cpu,plan,37,40,ms,1,0,40',
    ]);
  });

  it('dispatch nothing for an infeasible result', async () => {
    const csv = await renderChart(TIGHT, INFEASIBLE, { best: CRUISE_RESULT, format: 'csv' });
    expect(csv.trim().split('\n')).toHaveLength(1);
  });

  it('trace the runs and the worst path', async () => {
    const { traceEvents } = JSON.parse(await draw({ format: 'json' }));
    const slices = (wanted: string) =>
      traceEvents
        .filter(({ cat }) => cat === wanted)
        .map(({ name, ts, dur }) => `${name} ${ts / 1000}+${dur / 1000}`);
    expect(slices('job')).toEqual(expect.arrayContaining(['plan 37+3', 'plan 0+2']));
    expect(slices('path')).toEqual([
      'age of keep-distance: 67 ms, limit 70 ms 10+67',
      'radar #0 10+4',
      'track #0 14+16',
      'plan #0 57+12',
      'brake #3 74+3',
    ]);
  });
});
