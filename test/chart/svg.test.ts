import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { axisTicks } from '../../src/core/chart/draw/axis.js';
import { minimize, renderChart, type Result } from '../../src/index.js';
import { corpus } from '../support/corpus.js';
import { chain, edgeCase, PLATFORM, PLATFORM_RESULT, solved } from './instances.js';

const texts = (svg: string) =>
  [...svg.matchAll(/<text[^>]*>([^<]*)/g)].map(([, text]) => text.replaceAll('&quot;', '"'));
const drawingOf = (svg: string, job: string) => svg.split(`<title>${job}: `)[1].split('</g>')[0];

describe('the SVG chart', () => {
  it('names pieces by their exact length, and shows the unit and every symbol used', async () => {
    expect(texts(await renderChart(PLATFORM, PLATFORM_RESULT))).toEqual(
      expect.arrayContaining([
        'platform · Feasible: makespan 0.7 ms, deadline 0.7 ms',
        'long (0.2 of 0.6)',
        'long (0.4 of 0.6)',
        'infer (0.3)',
        'non-preemptive',
        'time (ms)',
        'preempted',
        'WCET 0',
        'release',
        'own deadline',
      ]),
    );
  });

  it('draws boxes and the deadline to the scale of the axis', async () => {
    const svg = await renderChart(PLATFORM, PLATFORM_RESULT);
    const tick = (time: number) => new RegExp(`<text x="([\\d.]+)"[^>]*>${time}<`).exec(svg)![1];
    const outline = /d="M([^Z]*)Z/.exec(drawingOf(svg, 'infer'))![1].split(' ');
    expect([outline[4], outline[0]]).toEqual([tick(0.4), tick(0.7)]);
    expect(svg).toMatch(new RegExp(`<line x1="${tick(0.7)}"[^>]*stroke-width="2"`));
  });

  it('shows the best schedule of an infeasible instance, late jobs and the conflict', async () => {
    const [instance, result] = await solved(edgeCase('join', 6));
    const svg = await renderChart(instance, result, { best: await minimize(instance) });
    expect(texts(svg)).toContain('Shown is the shortest schedule: makespan 7, 1 job late.');
    const having = (mark: string) =>
      ['fast', 'slow', 'fuse'].filter((job) => drawingOf(svg, job).includes(mark));
    expect(having('dagline-late')).toEqual(['fuse']);
    expect(having('stroke-width="2.2"')).toEqual(['slow', 'fuse']);
  });

  it("describes a given conflict in place of the result's reason", async () => {
    const svg = await renderChart(...(await solved(edgeCase('join', 6))), { conflict: ['fast'] });
    expect(texts(svg)).toContain('Conflict: "fast".');
    expect(svg).not.toContain('The path');
  });

  it("still shows a schedule where the jobs' own deadlines rule out all", async () => {
    const shown = texts(await renderChart(...(await solved(edgeCase('own-deadlines-clash')))));
    expect(shown).toContain("Shown is a heuristic's schedule: makespan 5, 1 job late.");
    expect(shown).toContain('overloaded interval');
  });

  it('never calls a late schedule from minimize feasible', async () => {
    const result: Result = { ...PLATFORM_RESULT, deadline: undefined };
    const svg = await renderChart({ ...PLATFORM, deadline: 0.5 }, result);
    expect(svg).toContain('Best found, but late: makespan 0.7 ms, deadline 0.5 ms');
    expect(svg).not.toContain('Feasible');
  });

  it('names a far deadline instead of crushing the schedule', async () => {
    const shown = texts(await renderChart(...(await solved(edgeCase('join', 1e6)))));
    expect(shown).toEqual(expect.arrayContaining(['deadline 1000000 →', 'fast (1)']));
  });

  it('orders lanes as listed, then by name', async () => {
    const jobs = ['P10', 'P2', 'io'].map((processor, id) => ({ id, wcet: 1, processor }));
    const instance = { deadline: 1, processors: [{ id: 'io' }], jobs };
    const svg = await renderChart(...(await solved(instance)), { heading: false });
    expect(texts(svg).slice(0, 3)).toEqual(['io', 'P2', 'P10']);
  });

  it('stays small for a huge schedule, and says that arrows are left out', async () => {
    const svg = await renderChart(...chain(20_000));
    expect(svg.length).toBeLessThan(20_000);
    expect(svg).toContain('19999 precedence arrows are left out');
  });

  it('has only finite coordinates and no negative size, whatever the instance', async () => {
    const instances = [...corpus('edge-cases'), ...corpus('mixed'), { jobs: [] }];
    for (const instance of instances) {
      const svg = await renderChart(
        { ...instance, deadline: 5 },
        { status: 'unknown', seconds: 0 },
      );
      expect(svg).not.toMatch(/NaN|Infinity|undefined|(width|height)="-/);
    }
  });

  it('is what the docs show', async () => {
    const image = readFileSync(join(__dirname, '../../docs/images/example-1.svg'), 'utf8');
    const rows = [
      ['v2', 'P1', 0, 2],
      ['v1', 'P1', 2, 4],
      ['v3', 'P1', 4, 7],
      ['v4', 'P2', 2, 4],
      ['v5', 'P2', 4, 6],
    ] as const;
    const schedule = rows.map(([job, processor, start, end]) => ({ job, processor, start, end }));
    const result: Result = { status: 'feasible', schedule, seconds: 0 };
    expect(await renderChart(edgeCase('example-1', 7), result)).toBe(image);
  });

  it.each([
    ['INVALID_RESULT', edgeCase('join'), PLATFORM_RESULT, {}],
    ['INVALID_RESULT', PLATFORM, undefined, {}],
    ['UNKNOWN_ID', PLATFORM, PLATFORM_RESULT, { conflict: ['nobody'] }],
    ['INVALID_OPTION', PLATFORM, PLATFORM_RESULT, { format: 'png' }],
    ['INVALID_OPTION', PLATFORM, PLATFORM_RESULT, { widht: 900 }],
  ])('refuses bad input with %s', async (code, instance, result, options) => {
    await expect(renderChart(instance, result!, options as object)).rejects.toMatchObject({ code });
  });
});

it('puts axis ticks on round decimals', () => {
  expect(axisTicks(0, 0.45, 5)).toEqual([0, 0.1, 0.2, 0.3, 0.4]);
  expect(axisTicks(13, 61, 3)).toEqual([20, 40, 60]);
  expect(axisTicks(2, 2, 3)).toEqual([2]);
});
