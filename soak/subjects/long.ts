import { SHAPES } from '../../dist/core/generate/options.js';
import { generate } from '../../dist/index.js';
import { pick } from '../instances/dice.js';
import type { Subject } from '../subject.js';
import { medium } from './medium.js';

/** DAGs that are long enough for raised heads, exact windows, slabs and local sweeps. */
export const long: Subject = {
  name: 'long',
  share: 1,
  draw(random) {
    const { jobs, ...rest } = generate({
      jobs: random.between(150, 550),
      processors: random.between(2, 6),
      shape: pick(random, [...SHAPES]),
      maxWcet: pick(random, [3, 20, 100]),
      nonPreemptive: pick(random, [undefined, undefined, ['P1']]),
      seed: random.below(2 ** 31),
    });
    const hasReleases = random.oneIn(3);
    const released = jobs.map((job, index) =>
      hasReleases && random.oneIn(20) ? { ...job, release: random.below(1 + index) } : job,
    );
    return { ...rest, deadline: undefined, jobs: released };
  },
  examine: medium.examine,
};
