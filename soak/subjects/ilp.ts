import type { Options } from '../../dist/index.js';
import { Enclosure } from '../enclosure.js';
import { smallInstance, withAnyTimes } from '../instances/small.js';
import { isOverruled } from '../lab.js';
import { demand, type Subject } from '../subject.js';

const MOST_JOBS_FOR_FIGURE3 = 5;
const BRIEFLY: Options = { timeLimit: 2 };

/** Every solver and formulation against the proved answer of the search. */
export const ilp: Subject = {
  name: 'ilp',
  share: 2,
  draw(random) {
    const whole = smallInstance(random, random.between(2, random.oneIn(2) ? 6 : 14));
    return random.oneIn(3) ? whole : withAnyTimes(random, whole);
  },
  async examine(instance, lab, random) {
    const known = new Enclosure();
    known.add('a proof', await lab.prove(lab.engines.searches[0], 'minimize', instance));
    const isTiny = instance.jobs.length <= MOST_JOBS_FOR_FIGURE3;
    const formulation = isTiny && random.oneIn(2) ? 'figure3' : 'tight';
    const engines = lab.engines.ilps.filter(({ options }) => options.formulation === formulation);
    const goal = known.most === Infinity || random.oneIn(4) ? 'minimize' : 'check';
    const deadline = random.oneIn(3) ? known.most * (1 - 0.5 ** random.between(4, 52)) : known.most;
    const options = goal === 'check' ? { ...BRIEFLY, deadline } : BRIEFLY;
    const ask = random.oneIn(2) ? 'prove' : 'solve';

    let faults = 0;
    for (const engine of engines) {
      const result = await lab[ask](engine, goal, instance, options);
      known.add(engine.name, result);
      if (isOverruled(engine, result) || result.reason?.kind === 'solver-failed') faults++;
    }
    // One solver errs now and then, and the search is there for that. All err only on a bad model.
    const isModelSound = faults < engines.length || engines.length < 2;
    demand(isModelSound, 'some solver gets the model right', { formulation, goal, options });
  },
};
