import type { Random } from '../../dist/core/support/random.js';
import type { EdgeObject, Instance, Job } from '../../dist/index.js';
import { pick, range, shuffled } from './dice.js';

interface Graph {
  readonly jobs: Job[];
  readonly edges: EdgeObject[];
}

/** About `size` jobs, with ids from `first` upward, on the processors from 0 to before `width`. */
type Shape = (random: Random, first: number, size: number, width: number) => Graph;

/** Few different WCETs make twins, which the rules of symmetry feed on. */
function wcetsOf(random: Random): () => number {
  const most = pick(random, [2, 9, 99]);
  return () => (random.oneIn(25) ? 0 : random.between(1, most));
}

/** Chains that visit each processor once. In a flexible shop a step has a choice of them. */
const shop: Shape = (random, first, size, width) => {
  const wcet = wcetsOf(random);
  const mostOptions = pick(random, [1, 1, 2, 3]);
  const graph: Graph = { jobs: [], edges: [] };
  while (graph.jobs.length + width <= size) {
    shuffled(random, range(width)).forEach((home, step) => {
      const id = first + graph.jobs.length;
      const options = range(random.between(1, Math.min(width, mostOptions))).map((offset) => ({
        processor: (home + offset) % width,
        wcet: wcet(),
      }));
      graph.jobs.push(options.length > 1 ? { id, options } : { id, ...options[0] });
      if (step > 0) graph.edges.push({ from: id - 1, to: id });
    });
  }
  return graph;
};

/** Forks and joins on processors that are identical, or identical but for one job. */
const forksAndJoins: Shape = (random, first, size, width) => {
  const wcet = wcetsOf(random);
  const jobs = range(size).map((index): Job => {
    const time = wcet();
    const options = range(width).map((processor) => ({ processor, wcet: time }));
    return { id: first + index, options };
  });
  const odd = random.below(size);
  if (random.oneIn(3)) jobs[odd] = { id: first + odd, processor: width - 1, wcet: wcet() };
  const edges: EdgeObject[] = [];
  for (let fork = first, last = first + size - 1; fork + 1 < last;) {
    const join = Math.min(last, fork + random.between(3, 14));
    for (let id = fork + 1; id < join; id++)
      edges.push({ from: fork, to: id }, { from: id, to: join });
    fork = join;
  }
  return { jobs, edges };
};

const sparse: Shape = (random, first, size, width) => {
  const wcet = wcetsOf(random);
  return {
    jobs: range(size).map((at) => ({
      id: first + at,
      processor: random.below(width),
      wcet: wcet(),
    })),
    edges: range(random.between(size, 2 * size)).map(() => {
      const [from, to] = random.sample(2, size);
      return { from: first + from, to: first + to };
    }),
  };
};

/** Each section ends in one job, which all of the next one waits for. */
const sections: Shape = (random, first, size, width) => {
  const graph: Graph = { jobs: [], edges: [] };
  while (graph.jobs.length + 10 <= size) {
    const next = first + graph.jobs.length;
    const length = Math.min(random.between(9, 16), size - graph.jobs.length - 1);
    const { jobs, edges } = pick(random, [shop, forksAndJoins, sparse])(
      random,
      next,
      length,
      width,
    );
    const cut = next + jobs.length;
    for (const { id } of jobs) {
      if (next > first) edges.push({ from: next - 1, to: id });
      edges.push({ from: id, to: cut });
    }
    graph.jobs.push(...jobs, { id: cut, processor: 0, wcet: random.below(3) });
    graph.edges.push(...edges);
  }
  return graph;
};

/** Of about 20 to 80 jobs: beyond the oracle, and large enough for every part of the search. */
export function mediumInstance(random: Random): Instance {
  const width = random.between(2, 7);
  const shape = pick(random, [shop, shop, forksAndJoins, sparse, sections]);
  const { jobs, edges } = shape(random, 0, random.between(24, 80), width);
  const work = jobs.reduce((sum, job) => sum + (job.wcet ?? job.options![0].wcet), 0);
  const mean = Math.ceil(work / jobs.length);
  // Each feature is absent from most instances, since some techniques need it to be.
  const feature = (key: string, least: number, most: number): (() => object) => {
    const oneIn = pick(random, [1, 4, 12, 1e9, 1e9, 1e9, 1e9, 1e9]);
    return () => (random.oneIn(oneIn) ? { [key]: random.between(least, most) } : {});
  };
  const release = feature('release', 0, 4 * mean);
  const deadline = feature('deadline', Math.ceil(work / width), work);
  const [delay, transfer] = [feature('delay', 0, mean), feature('transfer', 0, mean)];
  const preemptiveOneIn = pick(random, [1, 2, 1e9, 1e9]);
  return {
    processors: range(width).map((id) => ({ id, preemptive: random.oneIn(preemptiveOneIn) })),
    jobs: jobs.map((job) => ({ ...job, ...release(), ...deadline() })),
    edges: edges.map((edge) => ({ ...edge, ...delay(), ...transfer() })),
  };
}
