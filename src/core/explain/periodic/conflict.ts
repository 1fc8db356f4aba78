import { decimalOf } from '../../model/decimal.js';
import type { Instance } from '../../model/instance.js';
import { safeNumberOf } from '../../model/long-digits.js';
import type { Reason } from '../../model/result.js';
import type { Conflict } from '../explanation.js';
import { ifItFits, type Inquiry } from '../inquiry.js';
import { Shrinker } from '../shrinker.js';
import { jobsWithWork, withWcets } from '../variant.js';
import { periodicInstanceOf, type System, withoutIdleChains } from './system.js';

const LATENCIES = ['age', 'reaction'] as const;
/** More than the error of a sum of doubles along any path. */
const ROUNDING_ROOM = 1 + 1e-9;

/** All that a conflict can hold. There are two limits for each chain, and one of the rest per job. */
interface Parts<T> {
  readonly work: T[];
  readonly deadlines: T[];
  readonly jitters: T[];
  readonly limits: T[];
}

/**
 * Shrinks the set of all WCETs, deadlines and limits of an infeasible system.
 *
 * Dropping a part never spoils a table. That holds for a WCET too, although the room for jitter
 * shrinks with it: every run keeps its start and ends that much sooner, so data only gets fresher.
 */
export async function findPeriodicConflict(
  inquiry: Inquiry,
  given: System,
  reason: Reason | undefined,
): Promise<Conflict> {
  const { jobIds, chains, topologicalOrder } = given;
  const split = <T>(all: readonly T[]): Parts<T> => {
    const [work, deadlines, jitters] = [0, 1, 2].map((at) =>
      all.slice(at * jobIds.length, (at + 1) * jobIds.length),
    );
    return { work, deadlines, jitters, limits: all.slice(3 * jobIds.length) };
  };
  const inConflict = [
    ...jobsWithWork(given),
    ...jobIds.map((_, job) => statedDeadline(given, job) < Infinity || isLast(given, job)),
    ...given.maxJitter.map(Number.isFinite),
    ...chains.flatMap(({ maxAge, maxReaction }) => [maxAge, maxReaction].map(Number.isFinite)),
  ];
  const far = farDeadlines(given);
  const shrinker = new Shrinker(inquiry, inConflict, (isKept, seconds) =>
    ifItFits(inquiry.check(leanInstanceOf(withOnly(given, split(isKept), far)), seconds)),
  );

  const { work, deadlines, jitters, limits } = split([...inConflict.keys()]);
  const named = new Set(reason?.jobs);
  const isNamed = (job: number): boolean => named.has(jobIds[job]);
  // Fewer limits make all later solves easier, and wide windows make them harder.
  function* groups(): Generator<number[]> {
    yield* [limits, jitters, work.filter((job) => !isNamed(job)), work.filter(isNamed)];
    const matters = jobsThatMatter(withOnly(given, split(inConflict), far));
    yield deadlines.filter((_, job) => !matters[job]);
    yield topologicalOrder.map((job) => deadlines[job]);
  }
  await shrinker.shrink(groups());

  const kept = split(inConflict);
  const idsOf = (isKept: readonly boolean[]): string[] => jobIds.filter((_, job) => isKept[job]);
  return {
    jobs: idsOf(kept.work),
    deadlines: idsOf(kept.deadlines),
    jitters: idsOf(kept.jitters),
    chains: chains
      .flatMap(({ id }) => LATENCIES.map((latency) => ({ chain: id, latency })))
      .filter((_, limit) => kept.limits[limit]),
    minimal: shrinker.isMinimal,
  };
}

function statedDeadline({ deadline, limit }: System, job: number): number {
  return Math.min(deadline[job], limit);
}

function isLast({ outgoing }: System, job: number): boolean {
  return outgoing.first[job] === outgoing.first[job + 1];
}

function withOnly(given: System, isKept: Parts<boolean>, far: readonly number[]): System {
  const keptIf = (condition: boolean, limit: number): number => (condition ? limit : Infinity);
  return withoutIdleChains({
    ...withWcets(given, (wcet, job) => (isKept.work[job] ? wcet : 0)),
    limit: Infinity,
    // A last job with no deadline would get the default one, which may be tighter than its own.
    deadline: isKept.deadlines.map((isDue, job) =>
      isDue ? statedDeadline(given, job) : keptIf(isLast(given, job), far[job]),
    ),
    maxJitter: given.maxJitter.map((most, job) => keptIf(isKept.jitters[job], most)),
    chains: given.chains.map((chain, index) => ({
      ...chain,
      maxAge: keptIf(isKept.limits[2 * index], chain.maxAge),
      maxReaction: keptIf(isKept.limits[2 * index + 1], chain.maxReaction),
    })),
  });
}

/**
 * Deadlines that are as good as none. To number a job's runs from the next one on changes nothing
 * in the repeated table, and gains a period. That can be done until some run starts within a period
 * of being ready, and all other runs end within a hyperperiod of that start.
 */
function farDeadlines(given: System): number[] {
  const { incoming, edgeFrom, edgeDelay, edgeTransfer, period, hyperperiod } = given;
  const far = [...given.release];
  for (const job of given.topologicalOrder) {
    for (let at = incoming.first[job]; at < incoming.first[job + 1]; at++) {
      const edge = incoming.items[at];
      far[job] = Math.max(far[job], far[edgeFrom[edge]] + edgeDelay[edge] + edgeTransfer[edge]);
    }
    far[job] += period[job] + hyperperiod;
  }
  // Whole periods bring no new digits into the instance.
  return far.map((time, job) => {
    const { digits, exponent } = decimalOf(period[job]);
    const periods = Math.ceil((time / period[job]) * ROUNDING_ROOM);
    return safeNumberOf(digits * BigInt(periods), exponent, 'up');
  });
}

/** All but the jobs that take no time and that nothing hangs on. */
function jobsThatMatter(system: System): boolean[] {
  const { release, deadline, edgeFrom, edgeTo, chains } = system;
  const matters = jobsWithWork(system).map((works, job) => works || release[job] >= deadline[job]);
  for (const jobs of [edgeFrom, edgeTo, ...chains.map(({ jobs }) => jobs)]) {
    for (const job of jobs) matters[job] = true;
  }
  return matters;
}

/** Leaves out the runs of the jobs that do not matter, which may be most. */
function leanInstanceOf(system: System): Instance {
  const matters = jobsThatMatter(system);
  const instance = periodicInstanceOf(system);
  const jobs = instance.jobs.filter((_, job) => matters[job]);
  const spare = instance.jobs[matters.indexOf(false)];
  if (!spare) return instance;
  // One stays to keep the hyperperiod, since a table that must repeat sooner is harder to find.
  const [processor] = system.processorIds;
  return {
    ...instance,
    jobs: [...jobs, { id: spare.id, wcet: 0, processor, period: system.hyperperiod }],
  };
}
