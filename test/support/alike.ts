import type { EdgeObject, Instance, Job } from '../../src/index.js';

/** A seeded source of whole numbers below a given one. */
type Below = (count: number) => number;

const range = (count: number): number[] => [...Array(count).keys()];

function onAll(count: number, wcet: number): { processor: number; wcet: number }[] {
  return range(count).map((processor) => ({ processor, wcet }));
}

/** Groups of twins on processors that are alike. In half of them, one trait spoils a likeness. */
export function twinsInstance(below: Below, jobCount: number): Instance {
  const sometimes = (most: number): number => (below(3) === 0 ? below(most + 1) : 0);
  const width = 2 + below(2);
  const isPreemptive = below(2) === 0;
  const processors = range(width).map((id) => ({ id, preemptive: isPreemptive }));
  const pinsOneIn = [1, 4, 1e6][below(3)];
  const jobs: Job[] = [];
  const edges: EdgeObject[] = [];
  const groups: number[][] = [];
  while (jobs.length < jobCount) {
    const size = Math.min(jobCount - jobs.length, 1 + below(3));
    const group = range(size).map((at) => jobs.length + at);
    const wcet = below(5);
    const traits = {
      options: below(pinsOneIn) === 0 ? [{ processor: below(width), wcet }] : onAll(width, wcet),
      release: sometimes(3),
      ...(below(8) === 0 && { deadline: 4 + below(2 * jobCount) }),
    };
    jobs.push(...group.map((id) => ({ id, ...traits })));
    for (const senders of groups.filter(() => below(2) === 0)) {
      const lags = { delay: sometimes(2), transfer: sometimes(4) };
      edges.push(...senders.flatMap((from) => group.map((to) => ({ from, to, ...lags }))));
    }
    groups.push(group);
  }

  const [job, edge] = [below(jobCount), below(Math.max(1, edges.length))];
  const [option, ...others] = jobs[job].options!;
  const spoilers = [
    () => (jobs[job] = { ...jobs[job], release: 1 + below(4) }),
    () => (jobs[job] = { ...jobs[job], deadline: 1 + below(2 * jobCount) }),
    () => (jobs[job] = { ...jobs[job], options: [{ ...option, wcet: below(7) }, ...others] }),
    () => (jobs[job] = { ...jobs[job], options: [others.at(-1) ?? option] }),
    () => (processors[below(width)].preemptive = !isPreemptive),
    () => edges.splice(edge, 1),
    () => edges[edge] && (edges[edge] = { ...edges[edge], delay: 1 + below(4) }),
    () => edges[edge] && (edges[edge] = { ...edges[edge], transfer: 1 + below(6) }),
  ];
  if (below(2) === 0) spoilers[below(spoilers.length)]();
  return { processors, jobs, edges };
}

/** A fork, a join or jobs without edges: what packings decide, once there are a dozen jobs. */
export function packedInstance(below: Below, jobCount: number): Instance {
  const width = 2 + below(3);
  const shape = ['fork', 'join', 'released', 'followed'][below(4)];
  const isStar = shape === 'fork' || shape === 'join';
  const isUnrelated = !isStar && below(2) === 0;
  const jobs = range(jobCount).map((id): Job => {
    const options = onAll(width, below(20) === 0 ? 0 : 10 + below(40));
    if (isUnrelated) for (const option of options) option.wcet += below(10);
    return { id, options, release: shape === 'released' ? below(60) : 0 };
  });
  const edges = range(jobCount - 1).map((at): EdgeObject => {
    const ends = shape === 'fork' ? { from: 0, to: at + 1 } : { from: at + 1, to: 0 };
    return { ...ends, [isStar ? 'transfer' : 'delay']: below(60) };
  });
  const preemptiveOneIn = [1, 2, 1e6, 1e6][below(4)];
  return {
    processors: range(width).map((id) => ({ id, preemptive: below(preemptiveOneIn) === 0 })),
    jobs,
    edges: shape === 'released' ? [] : edges,
  };
}
