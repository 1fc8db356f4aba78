import { Random } from '../../src/core/support/random.js';

const PERIODS = [1000, 2000, 4000, 6000];

/** Too large and too finely timed for the oracle: 4 to 8 jobs, with a chain `goal` of no limit. */
export function mediumSystem(seed: number) {
  const random = new Random(seed, 0);
  const pick = (list) => list[random.below(list.length)];
  const count = random.between(4, 8);
  const jobs = Array.from({ length: count }, (_, index) => {
    const period = pick(PERIODS);
    const wcet = random.between(1, Math.floor(period / count));
    const release = random.oneIn(2) ? random.below(period) : 0;
    const options = ['a', 'b'].map((processor) => ({ processor, wcet: wcet + random.below(50) }));
    return {
      id: `t${index}`,
      ...(random.oneIn(6) ? { options } : { wcet, processor: pick(['a', 'a', 'b']) }),
      period,
      release,
      ...(random.oneIn(3) && { deadline: release + random.between(period / 2, 2 * period) }),
      ...(random.oneIn(4) && { maxJitter: pick([0, 0, 300]) }),
    };
  });
  const edges = jobs
    .slice(1)
    .flatMap((job, index) =>
      job.period === jobs[index].period && random.oneIn(2)
        ? [{ from: jobs[index].id, to: job.id, transfer: random.below(20) }]
        : [],
    );
  const chain = () => Array.from({ length: random.between(2, 4) }, () => pick(jobs).id);
  return {
    processors: [{ id: 'a' }, { id: 'b', preemptive: !random.oneIn(3) }],
    jobs,
    edges,
    chains: [
      { id: 'goal', jobs: chain() },
      { id: 'other', jobs: chain(), maxReaction: 16_000 },
    ],
  };
}
