import { createHash } from 'node:crypto';
import { describe, expect, it } from 'vitest';
import { plantTable } from '../../src/core/generate/planted-table.js';
import { generate, type GenerateOptions } from '../../src/index.js';
import { tableOf } from '../verify-table/support.js';

function automotive(options: Partial<GenerateOptions> = {}) {
  return generate({ shape: 'automotive', jobs: 40, processors: 3, seed: 7, ...options });
}

describe('automotive systems', () => {
  it('keep their bytes for ever', () => {
    const digest = createHash('sha256').update(JSON.stringify(automotive())).digest('hex');
    expect(digest.slice(0, 16)).toMatchInlineSnapshot(`"00ee1005e47e1d5e"`);
  });

  it('have the shares of the periods', () => {
    const { jobs } = automotive({ jobs: 85 });
    const count = (ms: number) => jobs.filter(({ period }) => period === ms * 1000).length;
    expect([1, 2, 5, 10, 20, 50, 100, 200, 1000].map(count)).toEqual([
      3, 2, 2, 25, 25, 3, 20, 1, 4,
    ]);
  });

  it.each([0.3, 0.8, 1])('load each processor to just under %d', (load) => {
    const { jobs, processors } = automotive({ jobs: 100, load });
    for (const { id } of processors!) {
      const own = jobs.filter(({ processor }) => processor === id);
      const work = own.reduce((sum, { wcet, period }) => sum + wcet! * (1e6 / period!), 0);
      expect(work).toBeLessThanOrEqual(load * 1e6);
      expect(work).toBeGreaterThan(load * 1e6 - 100);
    }
  });

  it('have chains of one to three rates, most of them of one', () => {
    const { jobs, chains } = automotive({ jobs: 85, chains: 300 });
    const periodOf = new Map(jobs.map(({ id, period }) => [id, period]));
    const rates = chains!.map((chain) => new Set(chain.jobs.map((id) => periodOf.get(id))).size);
    expect(new Set(rates)).toEqual(new Set([1, 2, 3]));
    expect(rates.filter((count) => count === 1).length / 300).toBeCloseTo(0.7, 1);
    expect(chains!.every(({ jobs }) => new Set(jobs).size === jobs.length)).toBe(true);
  });

  it('change only their limits with the room', () => {
    const [tight, roomy] = [automotive({ room: 0 }), automotive({ room: 0.25 })];
    const limits = ({ chains }: typeof tight) => chains!.map((c) => c.maxAge ?? c.maxReaction!);
    expect(roomy.jobs).toEqual(tight.jobs);
    expect(limits(roomy)).toEqual(limits(tight).map((limit) => Math.floor(limit * 1.25)));
  });

  it('come in the smallest sizes too', () => {
    expect(automotive({ jobs: 1 }).chains).toEqual([]);
    expect(automotive({ jobs: 2, chains: 1 }).chains![0].jobs).toHaveLength(2);
  });

  it('rest on a table that fixed priorities could not give', () => {
    const jobs = [
      { id: 'slow', wcet: 3, processor: 'P', period: 6 },
      { id: 'fast', wcet: 2, processor: 'P', period: 4 },
    ];
    const runs =
      'fast#0 P 0 2, slow#0 P 2 4, slow#0 P 4 5, fast#1 P 5 6, fast#1 P 6 7, slow#1 P 7 8';
    expect(plantTable(jobs, 12)).toEqual(tableOf(`${runs}, fast#2 P 8 10, slow#1 P 10 12`));
  });

  it.each([
    [{ tightness: 0.5 }, 'tightness: the shape automotive takes only load, chains and room.'],
    [{ shape: 'layered', load: 0.5 }, 'load: only the shape automotive takes it'],
    [{ jobs: 1, chains: 1 }, 'a chain needs at least 2 jobs'],
    [{ jobs: 1000, processors: 1, load: 0.01 }, 'exceed 0.01 even at 1 µs each'],
    [{ jobs: 20_000 }, 'runs exceed the limit'],
  ] as const)('refuse %o', (options, message) => {
    expect(() => automotive(options)).toThrow(message);
  });
});
