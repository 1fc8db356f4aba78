import fc from 'fast-check';
import type { Instance, Job } from '../../src/index.js';

export interface TinySystemShape {
  /** 4 by default. The oracle slows down beyond that. */
  maxJobs?: number;
  /** Whether chains get limits. True by default. */
  limits?: boolean;
}

const PROCESSORS = ['P1', 'P2', 'P3'];
/** The periods of one system come from one of these lists. */
const FAMILIES = [[2, 4], [3], [2, 3, 6], [3, 6], [4, 8], [5, 10], [4, 6], [4, 6, 12]];

/** The value in one case of `oneIn`, and otherwise `undefined`, to which it also shrinks. */
function rarely<T>(oneIn: number, value: fc.Arbitrary<T>) {
  return fc
    .tuple(fc.nat(oneIn - 1), value)
    .map(([die, drawn]) => (die === oneIn - 1 ? drawn : undefined));
}

function jobIn(periods: number[]) {
  const option = fc.record({
    processor: fc.constantFrom('P1', 'P1', ...PROCESSORS),
    wcet: fc.constantFrom(1, 0, 1, 1, 1, 2, 2, 3),
  });
  const options = fc.uniqueArray(option, {
    minLength: 2,
    maxLength: 2,
    selector: ({ processor }) => processor,
  });
  const longest = periods.at(-1)!;
  return fc.record({
    pinned: option,
    options: rarely(5, options),
    period: fc.constantFrom(...periods),
    /** Whether a job that an edge gives its period states it as well. */
    restates: fc.boolean(),
    release: rarely(2, fc.nat(longest + 3)),
    /** From the release to the deadline. */
    window: rarely(2, fc.integer({ min: 1, max: Math.min(longest + 4, 12) })),
    maxJitter: rarely(4, fc.nat(2)),
  });
}

/**
 * Periodic instances that the oracle can solve: with offsets, also past the period, deadlines
 * beyond the period and the hyperperiod, jitter limits, options, both kinds of processor, edges
 * with delays and transfers, and zero WCETs. They have the chain `goal` and up to two more, and a
 * chain may name a job more than once.
 */
export function tinySystems({ maxJobs = 4, limits = true }: TinySystemShape = {}) {
  const someJob = fc.nat(maxJobs * 10);
  const edge = fc.record({
    ends: fc.tuple(someJob, someJob),
    delay: rarely(4, fc.nat(2)),
    transfer: rarely(3, fc.nat(2)),
  });
  const limit = (min: number, max: number) =>
    limits ? rarely(3, fc.integer({ min, max })) : fc.constant(undefined);
  const chain = fc.record({
    jobs: fc.array(someJob, { minLength: 2, maxLength: 4 }),
    mayRepeat: rarely(4, fc.constant(true)),
    maxAge: limit(2, 14),
    maxReaction: limit(6, 24),
  });
  const systems = fc.record({
    jobs: fc
      .constantFrom(...FAMILIES)
      .chain((periods) => fc.array(jobIn(periods), { minLength: 2, maxLength: maxJobs })),
    edges: fc.array(edge, { maxLength: 2 }),
    chains: fc.array(chain, { minLength: 1, maxLength: 3 }),
    nonPreemptive: fc.subarray(PROCESSORS),
    deadline: rarely(8, fc.integer({ min: 4, max: 14 })),
    /** Whether the first job's period is given as the instance's. */
    hasDefault: rarely(5, fc.constant(true)),
    /** Otherwise the list of jobs would always be in a topological order. */
    isReversed: fc.boolean(),
  });
  return fc.noBias(systems).map(({ jobs, chains, hasDefault, ...system }): Instance => {
    const name = (job: number) => `t${job % jobs.length}`;
    const edges = system.edges
      .map(({ ends, ...lags }) => ({ ends: ends.map((end) => end % jobs.length).sort(), ...lags }))
      .filter(({ ends }) => ends[0] !== ends[1]);
    const giver = [...jobs.keys()];
    for (const { ends } of [...edges, ...edges]) {
      giver[ends[0]] = giver[ends[1]] = Math.min(giver[ends[0]], giver[ends[1]]);
    }
    const listed = jobs.map(
      ({ pinned, options, restates, release, window, maxJitter }, job): Job => {
        const isStated = restates || (giver[job] === job && !(hasDefault && job === 0));
        return {
          id: name(job),
          ...(options ? { options } : pinned),
          period: isStated ? jobs[giver[job]].period : undefined,
          release,
          deadline: window && (release ?? 0) + window,
          maxJitter,
        };
      },
    );
    const instance = {
      period: hasDefault && jobs[0].period,
      deadline: system.deadline,
      processors: system.nonPreemptive.map((id) => ({ id, preemptive: false })),
      jobs: system.isReversed ? listed.reverse() : listed,
      edges: edges.map(({ ends, ...lags }) => ({
        from: name(ends[0]),
        to: name(ends[1]),
        ...lags,
      })),
      chains: chains.map(({ jobs: path, mayRepeat, ...most }, index) => {
        const distinct = [...new Set([...path, path[0] + 1].map(name))].slice(0, path.length);
        const id = index === 0 ? 'goal' : `other${index}`;
        return { id, jobs: mayRepeat ? path.map(name) : distinct, ...most };
      }),
    };
    return JSON.parse(JSON.stringify(instance));
  });
}
