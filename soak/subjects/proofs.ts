import type { Random } from '../../dist/core/support/random.js';
import type { Instance } from '../../dist/index.js';
import { packedInstance, twinsInstance } from '../../test/support/alike.js';
import { Enclosure } from '../enclosure.js';
import { reordered } from '../instances/guises.js';
import { inAnyUnit, smallInstance, withAnyTimes } from '../instances/small.js';
import { isDecided } from '../lab.js';
import { demand, type Subject } from '../subject.js';

function draw(random: Random): Instance {
  if (random.oneIn(2)) return withAnyTimes(random, smallInstance(random, random.between(3, 12)));
  const below = (count: number): number => random.below(count);
  const instance = random.oneIn(8)
    ? packedInstance(below, random.between(11, 14))
    : twinsInstance(below, random.between(3, 10));
  return inAnyUnit(random, reordered(random, instance));
}

/** Small instances with times of any magnitude, where a checked proof stands in for the oracle. */
export const proofs: Subject = {
  name: 'proofs',
  share: 2,
  draw,
  async examine(instance, lab, random) {
    const known = new Enclosure();
    for (const engine of lab.engines.searches) {
      const best = await lab.prove(engine, 'minimize', instance);
      const isExcused = isDecided('minimize', best) || best.resolution !== undefined;
      demand(isExcused, 'only rounding leaves a small instance open', { engine: engine.name });
      known.add(engine.name, best);
      known.add(engine.name, await lab.solve(engine, 'minimize', reordered(random, instance)));
      if (known.most === Infinity) continue;
      for (const deadline of [known.most, known.most * (1 - 0.5 ** random.between(2, 52))]) {
        known.add(engine.name, await lab.prove(engine, 'check', instance, { deadline }));
      }
    }
  },
};
