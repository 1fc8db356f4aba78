import { hasPeriods } from '../model/dag.js';
import { decimalOf } from '../model/decimal.js';
import { DaglineError } from '../model/errors.js';
import { indexSystem } from '../model/index-instance.js';
import type { Chain, Instance } from '../model/instance.js';
import { MAX_RUNS } from '../model/limits.js';
import { Random } from '../support/random.js';
import { checkTable } from '../verify/table/check-table.js';
import { type Recipe, refuse } from './options.js';
import { type PeriodicJob, plantTable } from './planted-table.js';

// The figures of an engine control, from Kramer, Ziegenbein and Hamann, "Real World Automotive
// Benchmarks For Free" (WATERS 2015). Their 15% of jobs that follow the crankshaft have no period,
// and are left out.

/** The period in µs, its share of the jobs in per cent, and their mean execution time in 10 ns. */
const RATES = [
  { period: 1000, share: 3, work: 500 },
  { period: 2000, share: 2, work: 420 },
  { period: 5000, share: 2, work: 1104 },
  { period: 10_000, share: 25, work: 1009 },
  { period: 20_000, share: 25, work: 874 },
  { period: 50_000, share: 3, work: 1756 },
  { period: 100_000, share: 20, work: 1053 },
  { period: 200_000, share: 1, work: 256 },
  { period: 1_000_000, share: 4, work: 43 },
];
/** In tenths: how many rates a chain passes through, and how many jobs it has at each. */
const RATES_IN_A_CHAIN = [1, 1, 1, 1, 1, 1, 1, 2, 2, 3];
const JOBS_AT_A_RATE = [2, 2, 2, 3, 3, 3, 3, 4, 4, 5];

/** Every period divides it. */
const SECOND = 1_000_000;
/** Before they are scaled to the load, the WCETs of one rate differ by up to this factor. */
const SPREAD = 20;
const STREAMS = { periods: 0, wcets: 1, pins: 2, chains: 3, table: 4 };

type Rate = (typeof RATES)[number];

/** A periodic system whose chains have limits that a planted table meets. */
export function automotive(recipe: Recipe): Omit<Instance, 'name'> {
  const processors = Array.from({ length: recipe.processors }, (_, at) => ({ id: `P${at + 1}` }));
  const jobs = drawJobs(recipe, drawRates(recipe));
  const random = new Random(recipe.seed, STREAMS.chains);
  const chains = Array.from({ length: recipe.chains }, (_, index) => ({
    id: `c${index + 1}`,
    jobs: drawPath(jobs, random),
  }));
  return { unit: 'us', processors, jobs, chains: withLimits(recipe, jobs, chains) };
}

/** Each rate gets its share to within one job, so that ten times the jobs have ten times the runs. */
function drawRates({ jobs, seed }: Recipe): Rate[] {
  const random = new Random(seed, STREAMS.periods);
  const deck = RATES.flatMap((rate) => Array<Rate>(rate.share).fill(rate));
  const offset = random.below(deck.length);
  const rates = Array.from(
    { length: jobs },
    (_, job) => deck[Math.floor((job * deck.length + offset) / jobs)],
  );
  const runs = rates.reduce((sum, { period }) => sum + SECOND / period, 0);
  if (runs > MAX_RUNS) {
    throw new DaglineError(
      'TOO_LARGE',
      `jobs: their ${runs} runs exceed the limit of ${MAX_RUNS}.`,
    );
  }
  return random.shuffled(rates);
}

function drawJobs({ seed, processors, load }: Recipe, rates: readonly Rate[]): PeriodicJob[] {
  const wcets = new Random(seed, STREAMS.wcets);
  const weights = rates.map(({ work }) => wcets.between(work, SPREAD * work));
  const pins = new Random(seed, STREAMS.pins).shuffled(rates.map((_, job) => job % processors));
  const jobs = rates.map(({ period }, job) => ({
    id: `j${job + 1}`,
    wcet: weights[job],
    processor: `P${pins[job] + 1}`,
    period,
  }));
  const byProcessor = Array.from({ length: processors }, (): PeriodicJob[] => []);
  jobs.forEach((job, index) => byProcessor[pins[index]].push(job));
  for (const own of byProcessor) scaleToLoad(own, load);
  return jobs;
}

/** Each job gets 1 µs and its part of the rest. What rounding takes from one goes to slower ones. */
function scaleToLoad(jobs: PeriodicJob[], load: number): void {
  const runsOf = ({ period }: PeriodicJob): number => SECOND / period;
  let spare = jobs.reduce((left, job) => left - runsOf(job), Math.round(load * SECOND));
  let weight = jobs.reduce((sum, job) => sum + job.wcet * runsOf(job), 0);
  if (spare < 0) {
    refuse('load', `${jobs.length} jobs on one processor exceed ${load} even at 1 µs each.`);
  }
  for (const job of jobs.sort((a, b) => a.period - b.period)) {
    const extra = Math.floor((spare * job.wcet) / weight);
    spare -= extra * runsOf(job);
    weight -= job.wcet * runsOf(job);
    job.wcet = 1 + extra;
  }
}

/** A small system may lack the jobs for the shape that was drawn, and gives what it has. */
function drawPath(jobs: readonly PeriodicJob[], random: Random): string[] {
  const path: string[] = [];
  let left = jobs;
  let rates = random.pick(RATES_IN_A_CHAIN);
  while (left.length > 0 && (rates-- > 0 || path.length < 2)) {
    const { period } = random.pick(left);
    const peers = left.filter((job) => job.period === period);
    const count = Math.min(peers.length, random.pick(JOBS_AT_A_RATE));
    path.push(...random.shuffled(random.sample(count, peers.length)).map((at) => peers[at].id));
    left = left.filter((job) => job.period !== period);
  }
  return path;
}

/** The chains take turns in limiting their age and their reaction. */
function withLimits({ seed, room }: Recipe, jobs: PeriodicJob[], chains: Chain[]): Chain[] {
  const dag = indexSystem({ jobs, chains });
  if (!hasPeriods(dag)) return chains;
  const order = new Random(seed, STREAMS.table).shuffled(jobs);
  const planted = checkTable(dag, { schedule: plantTable(order, dag.hyperperiod) });
  for (const { message } of planted.violations) {
    throw new DaglineError('FAULT', `The planted table does not hold: ${message}`);
  }
  return planted.chains.map(({ age, reaction }, index) => ({
    ...chains[index],
    ...(index % 2 === 0 ? { maxAge: widen(age, room) } : { maxReaction: widen(reaction, room) }),
  }));
}

/** A whole `latency` times 1 + `room`, which is below 10, rounded down exactly. */
function widen(latency: number, room: number): number {
  const { digits, exponent } = decimalOf(room);
  return latency + Number((BigInt(latency) * digits) / 10n ** BigInt(-exponent));
}
