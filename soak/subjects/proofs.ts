import { Enclosure } from '../enclosure.js';
import { reordered } from '../instances/guises.js';
import { smallInstance, withAnyTimes } from '../instances/small.js';
import { isDecided } from '../lab.js';
import { demand, type Subject } from '../subject.js';

/** Small instances with times of any magnitude, where a checked proof stands in for the oracle. */
export const proofs: Subject = {
  name: 'proofs',
  share: 2,
  draw: (random) => withAnyTimes(random, smallInstance(random, random.between(3, 12))),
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
