import { createHash } from 'node:crypto';
import { describe, expect, it } from 'vitest';
import { generate, type GenerateOptions } from '../../src/index.js';
import { SHAPES } from '../../src/core/generate/options.js';
import { deadlineAt } from '../../src/core/generate/tightness.js';
import { edgeObject, type Instance } from '../../src/core/model/instance.js';
import { Random } from '../../src/core/support/random.js';

const base = { jobs: 40, processors: 3, seed: 7 };

function digest(options: Partial<GenerateOptions>) {
  const text = JSON.stringify(generate({ ...base, ...options }));
  return createHash('sha256').update(text).digest('hex').slice(0, 16);
}

function linksOf({ edges = [] }: Instance) {
  return edges.map(edgeObject).map(({ from, to }) => [from, to].map((id) => +`${id}`.slice(1)));
}

describe('a seed gives the same bytes for ever', () => {
  // Users cite seeds in papers. If one of these fails, mend the code and never the digest.
  it.each<[Partial<GenerateOptions>, string]>([
    [{}, 'ca00619fd6a731e5'],
    [{ shape: 'fork-join' }, '50368224bcd2d15c'],
    [{ shape: 'erdos-renyi' }, '4df0bc05ee7ead87'],
    [{ shape: 'erdos-renyi', density: 0.3 }, 'e74ad96ebbc06050'],
    [{ shape: 'pipelines' }, 'ef40d2e60946081e'],
    [{ width: 7, minWcet: 0, maxWcet: 1000000000, tightness: 0.73 }, '014d90d7933f58aa'],
    [{ choice: 'identical', nonPreemptive: 'all' }, '1870d20802870713'],
    [{ choice: 'unrelated', maxTransfer: 20, nonPreemptive: ['P2'] }, 'dfca1039b6a7c3fb'],
    [{ seed: 9007199254740991 }, 'c8a5fc8f579d1f32'],
  ])('%j', (options, expected) => {
    expect(digest(options)).toBe(expected);
  });
});

describe.each(SHAPES)('%s', (shape) => {
  it('has exactly the jobs asked for, and each edge once and forward', () => {
    for (const jobs of [1, 2, 3, 4, 5, 6, 7, 11, 50, 333]) {
      for (let seed = 0; seed < 5; seed++) {
        const instance = generate({ jobs, processors: 1 + seed, seed, shape });
        const links = linksOf(instance);
        expect(instance.jobs).toHaveLength(jobs);
        expect(links.filter(([from, to]) => from >= to)).toEqual([]);
        expect(new Set(links.map(String)).size).toBe(links.length);
      }
    }
  });

  it('keeps its graph when the times and the platform change', () => {
    const changed = { maxWcet: 9, choice: 'unrelated', maxTransfer: 4, tightness: 1 } as const;
    expect(linksOf(generate({ ...base, shape, ...changed }))).toEqual(
      linksOf(generate({ ...base, shape })),
    );
  });
});

describe('shapes', () => {
  it('gives a fork-join one source and one sink, and nests its forks', () => {
    const links = linksOf(generate({ jobs: 300, processors: 2, shape: 'fork-join', width: 3 }));
    const successors = (job: number) => links.filter(([from]) => from === job).length;
    const counts = Array.from({ length: 299 }, (_, index) => successors(index + 1));
    expect(new Set(links.map(([, to]) => to)).size).toBe(299);
    expect(new Set(counts)).toEqual(new Set([1, 2, 3]));
    expect(counts.filter((count) => count > 1).length).toBeGreaterThan(20);
  });

  it('gives erdos-renyi the density asked for', () => {
    const edges = (density?: number) => generate({ ...base, shape: 'erdos-renyi', density }).edges;
    expect([undefined, 0, 0.5, 1].map((density) => edges(density)?.length)).toEqual([
      120, 0, 390, 780,
    ]);
  });

  it('gives pipelines as many sources as their width', () => {
    const links = linksOf(generate({ ...base, shape: 'pipelines', width: 6 }));
    expect(new Set(links.map(([, to]) => to)).size).toBe(40 - 6);
  });

  it('makes a chain of layers of width 1', () => {
    expect(linksOf(generate({ jobs: 3, processors: 1, width: 1 }))).toEqual([
      [1, 2],
      [2, 3],
    ]);
  });
});

describe('times and platform', () => {
  it('draws every WCET of the range and no other', () => {
    const { jobs } = generate({ ...base, minWcet: 0, maxWcet: 2 });
    expect(new Set(jobs.map(({ wcet }) => wcet))).toEqual(new Set([0, 1, 2]));
  });

  it('divides the longer of path and load by the tightness', () => {
    const fixed = { jobs: 9, minWcet: 10, maxWcet: 10, tightness: 0.9 };
    const independent = { ...fixed, shape: 'erdos-renyi', density: 0 } as const;
    expect(generate({ ...fixed, processors: 5, width: 1 }).deadline).toBe(100);
    expect(generate({ ...independent, processors: 1 }).deadline).toBe(100);
    expect(generate({ ...independent, processors: 2, choice: 'identical' }).deadline).toBe(50);
    // In doubles, 7 / 0.07 is just under 100.
    expect(deadlineAt(0.07, 7)).toBe(100);
  });

  it('offers identical or unrelated processors', () => {
    const distinct = (choice: GenerateOptions['choice']) =>
      generate({ ...base, choice }).jobs.map(
        ({ options }) => new Set(options?.map(({ wcet }) => wcet)).size,
      );
    expect(new Set(distinct('identical'))).toEqual(new Set([1]));
    expect(distinct('unrelated')).toContain(3);
  });

  it('marks non-preemptive processors', () => {
    const marks = (nonPreemptive: GenerateOptions['nonPreemptive']) =>
      generate({ ...base, nonPreemptive }).processors?.map(({ preemptive }) => preemptive);
    expect(marks(['P2'])).toEqual([undefined, false, undefined]);
    expect(marks('all')).toEqual([false, false, false]);
  });

  it('draws evenly, also with neighbouring seeds', () => {
    const counts = [0, 0, 0, 0, 0, 0];
    for (let seed = 0; seed < 6000; seed++) counts[new Random(seed, 0).below(6)]++;
    // The standard deviation is 29.
    for (const count of counts) expect(Math.abs(count - 1000)).toBeLessThan(120);
  });
});

it.each<[object, string]>([
  [{ jobs: undefined }, 'jobs: expected a whole number from 1 to 200000, but it is missing'],
  [{ jobs: 2.5 }, 'jobs: expected a whole number'],
  [{ shap: 'layered' }, 'Did you mean "shape"?'],
  [{ minWcet: 200 }, 'minWcet: 200 is more than maxWcet, 100'],
  [{ density: 0.5 }, 'only the shape erdos-renyi'],
  [{ shape: 'erdos-renyi', width: 2 }, 'give it a density'],
  [{ shape: 'fork-join', width: 1 }, 'at least 2 branches'],
  [{ nonPreemptive: ['gpu'] }, 'no processor "gpu"; they are P1 to P3'],
  [{ tightness: 0 }, 'tightness: expected a number from 0.01 to 2'],
  [{ jobs: 10_000, shape: 'erdos-renyi', density: 1 }, '49995000 edges exceed'],
  [{ jobs: 200_000, processors: 11, choice: 'identical' }, '2200000 options exceed'],
])('refuses %j', (options, message) => {
  expect(() => generate({ ...base, ...options })).toThrow(message);
});
