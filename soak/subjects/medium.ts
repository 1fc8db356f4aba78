import { Enclosure } from '../enclosure.js';
import { pick } from '../instances/dice.js';
import { mirrored, reordered } from '../instances/guises.js';
import { mediumInstance } from '../instances/medium.js';
import { demand, type Subject } from '../subject.js';

/** Shops, forks and joins, and sections in series: by proofs, in other guises, across engines. */
export const medium: Subject = {
  name: 'medium',
  share: 4,
  draw: mediumInstance,
  async examine(instance, lab, random) {
    const { searches } = lab.engines;
    // Some techniques set in only once the others have stalled.
    const effort = pick(random, [10, 10, 30, 100]);
    const known = new Enclosure();
    known.add('a proof', await lab.prove(pick(random, searches), 'minimize', instance, { effort }));
    // Without a proof to write, the search may use rules that the checker does not know.
    for (const engine of searches) {
      const options = { effort, seed: random.below(1000), threads: random.oneIn(8) ? 2 : 1 };
      const guise = reordered(random, instance);
      known.add(engine.name, await lab.solve(engine, 'minimize', guise, options));
    }
    if (known.most === Infinity) return;

    const lastRelease = Math.max(0, ...instance.jobs.map(({ release = 0 }) => release));
    for (const deadline of [known.most, known.most - 1].filter((time) => time >= lastRelease)) {
      const engine = pick(random, searches);
      const options = { effort, deadline };
      known.add(engine.name, await lab.prove(engine, 'check', instance, options));
      known.add(engine.name, await lab.solve(engine, 'check', instance, options));
      const { status } = await lab.solve(engine, 'check', mirrored(instance, deadline), options);
      const isWrong =
        status === 'feasible'
          ? deadline < known.least
          : status === 'infeasible' && deadline >= known.most;
      demand(!isWrong, 'time may run backward', { engine: engine.name, deadline, status, known });
    }
  },
};
