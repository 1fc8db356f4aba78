import fc from 'fast-check';
import type { Instance, Job } from '../../src/index.js';
import { decimal, mapTimes } from './times.js';

export interface TinyShape {
  /** 6 by default. The oracle slows down beyond 7. */
  maxJobs?: number;
  /** Adds non-preemptive processors and jobs with `options`. */
  mixed?: boolean;
}

const PROCESSORS = ['P1', 'P2', 'P3'];

/** The value in one case of `oneIn`, and otherwise `undefined`, to which it also shrinks. */
function sometimes<T>(oneIn: number, value: fc.Arbitrary<T>) {
  const never = { arbitrary: fc.constant(undefined), weight: oneIn - 1 };
  return fc.oneof({ withCrossShrink: true }, never, { arbitrary: value, weight: 1 });
}

function withoutUndefined<T>(value: T): T {
  return JSON.parse(JSON.stringify(value));
}

/**
 * Instances that `exhaustiveOptimum` can solve, with releases, own deadlines, delays, transfers,
 * repeated edges and zero WCETs, and with no end-to-end deadline.
 */
export function tinyInstances({ maxJobs = 6, mixed = false }: TinyShape = {}) {
  const option = fc.record({
    processor: fc.constantFrom('P1', 'P2', ...PROCESSORS),
    wcet: fc.constantFrom(1, 0, 1, 2, 2, 3, 3, 4),
  });
  const options = fc.uniqueArray(option, { minLength: 2, selector: ({ processor }) => processor });
  const job = fc.record({
    pinned: option,
    options: mixed ? sometimes(3, options) : fc.constant(undefined),
    release: sometimes(4, fc.nat(5)),
    deadline: sometimes(6, fc.integer({ min: 2, max: Math.max(14, 2 * maxJobs) })),
    // Edges follow the rank, so the order of the list is not a topological one.
    rank: fc.nat(maxJobs),
  });
  const edge = fc.record({
    ends: fc.tuple(fc.nat(maxJobs * 10), fc.nat(maxJobs * 10)),
    delay: sometimes(4, fc.nat(3)),
    transfer: sometimes(3, fc.nat(3)),
  });
  const jobCount = fc.oneof(fc.integer({ min: 1, max: maxJobs }), fc.constant(maxJobs));
  return fc
    .record({
      jobs: jobCount.chain((count) => fc.array(job, { minLength: count, maxLength: count })),
      edges: fc.array(edge, { maxLength: maxJobs + 2 }),
      nonPreemptive: fc.subarray(mixed ? PROCESSORS : []),
    })
    .map(({ jobs, edges, nonPreemptive }): Instance => {
      const byRank = (a: number, b: number) => jobs[a].rank - jobs[b].rank || a - b;
      return withoutUndefined({
        processors: mixed ? nonPreemptive.map((id) => ({ id, preemptive: false })) : undefined,
        jobs: jobs.map(({ pinned, options, release, deadline }, index): Job => {
          return { id: `j${index}`, ...(options ? { options } : pinned), release, deadline };
        }),
        edges: edges.flatMap(({ ends, delay, transfer }) => {
          const [from, to] = ends.map((end) => end % jobs.length).sort(byRank);
          return from === to ? [] : [{ from: `j${from}`, to: `j${to}`, delay, transfer }];
        }),
      });
    });
}

/**
 * Small whole times become decimals of up to 13 digits: multiples of 10^`power` that all but tie,
 * or that lie magnitudes apart.
 */
export function withAnyTimes(instances: fc.Arbitrary<Instance>) {
  return fc
    .record({
      whole: instances,
      magnitude: fc.constantFrom(0, 1, 2, 3, 4, 5, 7, 9, 11),
      noise: fc.array(fc.nat(999), { minLength: 17, maxLength: 17 }),
      power: fc.constantFrom(0, -1, -3, -6, -12, -40, 3, 30),
    })
    .map(({ whole, magnitude, noise, power }) => {
      const unit = 10 ** magnitude;
      let count = 0;
      const widen = (time: number) => time * unit + (noise[count++ % noise.length] % unit);
      return { instance: mapTimes(whole, (time) => decimal(widen(time), power)), power };
    });
}
