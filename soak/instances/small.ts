import type { Random } from '../../dist/core/support/random.js';
import type { EdgeObject, Instance, Job } from '../../dist/index.js';
import { decimal, mapTimes } from '../../test/support/times.js';
import { pick, range, shuffled } from './dice.js';

/** An instance with every feature now and then, in whole numbers that the oracle can count to. */
export function smallInstance(random: Random, jobCount: number): Instance {
  const ids = range(random.between(jobCount > 2 ? 2 : 1, 3));
  const sometimes = (key: string, oneIn: number, most: number): object =>
    random.oneIn(oneIn) ? { [key]: random.between(0, most) } : {};
  const wcet = (): number => pick(random, [0, 1, 1, 2, 2, 3, 3, 4, 5]);
  const choosesOneIn = pick(random, [3, 3, 1e9]);
  const placement = (): object => {
    if (!random.oneIn(choosesOneIn)) return { processor: pick(random, ids), wcet: wcet() };
    const common = random.oneIn(2) ? wcet() : undefined;
    const offered = shuffled(random, ids).slice(0, random.between(2, 3));
    return { options: offered.map((processor) => ({ processor, wcet: common ?? wcet() })) };
  };
  const jobs = range(jobCount).map((id): Job => ({
    id,
    ...placement(),
    ...sometimes('release', 4, 5),
    ...(random.oneIn(6) && { deadline: random.between(3, 4 + 2 * jobCount) }),
  }));
  const edges = range(jobCount > 1 ? random.below(jobCount + 3) : 0).map((): EdgeObject => {
    const [from, to] = random.sample(2, jobCount);
    return { from, to, ...sometimes('delay', 4, 3), ...sometimes('transfer', 3, 3) };
  });
  const processors = ids.map((id) => ({ id, preemptive: random.oneIn(2) }));
  return { processors, jobs: shuffled(random, jobs), edges };
}

/** Whole times up to about 10^`digits`, that all but tie or that lie magnitudes apart. */
export function widened(random: Random, instance: Instance, digits: number): Instance {
  const unit = random.between(1, 10 ** random.between(0, digits - 1));
  const noise = pick(random, [1, 10, unit]);
  const shrinksOneIn = pick(random, [4, 1e9]);
  const wide = mapTimes(instance, (time) => time * unit + random.below(noise));
  const shrunk = (time: number): number => Math.ceil(time / 10 ** random.between(1, digits));
  return mapTimes(wide, (time) => (random.oneIn(shrinksOneIn) ? shrunk(time) : time), ['wcet']);
}

/** Times of any magnitude: whole, decimal, or with more digits than fit, as measured ones have. */
export function withAnyTimes(random: Random, instance: Instance): Instance {
  return inAnyUnit(random, widened(random, instance, 12));
}

/** Whole times in another unit, which keeps equal ones equal. */
export function inAnyUnit(random: Random, whole: Instance): Instance {
  if (random.oneIn(5)) return mapTimes(whole, (time) => time / 7);
  const power = pick(random, [0, 0, -1, -3, -6, -9, random.between(-200, 200)]);
  return mapTimes(whole, (time) => decimal(time, power));
}
