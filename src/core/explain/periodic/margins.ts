import type { Result } from '../../model/result.js';
import type { ChainSlack, Explanation } from '../explanation.js';
import { difference, exactIf } from '../figures.js';
import { type Inquiry, LEAST_SECONDS, wasCutShort } from '../inquiry.js';
import { Factor } from './factor.js';
import { JobHeadroom, stepOf } from './headroom.js';
import {
  type Limit,
  limitsOf,
  periodicInstanceOf,
  type System,
  withoutIdleChains,
} from './system.js';

/** In a round the factor may take this part of the time left, and so may the chains after it. */
const SHARES = 3;
/** Each round gives a solve so many times the seconds of the round before. */
const PATIENCE = 3;

type Margins = Required<Pick<Explanation, 'chains' | 'headroom' | 'factor'>>;

/**
 * How much room a feasible system has, of which `table` is one table. The factor comes first, since
 * its few solves bound the headroom of all jobs, and a large system has time for little more.
 */
export async function findPeriodicMargins(
  inquiry: Inquiry,
  system: System,
  table: Result,
): Promise<Margins> {
  const given = withoutIdleChains(system);
  const step = stepOf(given);
  const factor = new Factor(inquiry, given);
  const chains = limitsOf(given).map((limit) => new LeastLatency(inquiry, given, limit, table));
  const jobs = given.jobIds.map((_, job) => new JobHeadroom(inquiry, given, job, step));
  const isOpen = (question: { isOpen: boolean }): boolean => question.isOpen;

  let secondsEach = Math.max(LEAST_SECONDS, PATIENCE * table.seconds);
  do {
    if (factor.search.isCutShort) await factor.search.narrow(secondsEach, inquiry.share(SHARES));
    jobs.forEach((headroom, job) => headroom.raise((exponent) => factor.growthOf(job, exponent)));
    await improveAll(inquiry, chains.filter(isOpen), secondsEach);
    for (const headroom of jobs.filter(isOpen)) {
      if (await inquiry.hasTime()) await headroom.narrow(secondsEach);
    }
    secondsEach *= PATIENCE;
  } while (
    (factor.search.isCutShort || chains.some(isOpen) || jobs.some(isOpen)) &&
    (await inquiry.hasTime())
  );
  return {
    chains: chains.map(({ slack }) => slack),
    factor: factor.figure,
    headroom: jobs.map(({ figure }, job) => ({ job: given.jobIds[job], ...figure })),
  };
}

async function improveAll(
  inquiry: Inquiry,
  chains: readonly LeastLatency[],
  secondsEach: number,
): Promise<void> {
  const reserved = inquiry.secondsLeft * (1 - 1 / SHARES);
  for (const chain of chains) {
    if (!(await inquiry.hasTime()) || inquiry.secondsLeft < reserved) return;
    await chain.improve(secondsEach);
  }
}

/** How far one latency of one chain can be brought down while all other limits hold. */
class LeastLatency {
  isOpen = true;
  private least: number;
  private isExact = false;

  constructor(
    private readonly inquiry: Inquiry,
    private readonly given: System,
    private readonly limit: Limit,
    table: Result,
  ) {
    this.least = this.latencyIn(table);
  }

  get slack(): ChainSlack {
    const { chain, latency, most } = this.limit;
    const figure = exactIf(this.isExact, difference(most, this.least, 'down'));
    return { chain, latency, limit: most, least: this.least, ...figure };
  }

  async improve(seconds: number): Promise<void> {
    const { chain, latency } = this.limit;
    const instance = periodicInstanceOf(this.given);
    const found = await this.inquiry.minimize(instance, seconds, { chain, latency });
    this.least = Math.min(this.least, this.latencyIn(found));
    this.isExact = found.status === 'optimal';
    this.isOpen = wasCutShort(found, seconds);
  }

  private latencyIn({ chains }: Result): number {
    return chains?.find(({ id }) => id === this.limit.chain)?.[this.limit.latency] ?? Infinity;
  }
}
