import { type Dag, filled, type IndexedChain, type PeriodicDag } from './dag.js';
import { hyperperiodOf } from './hyperperiod.js';
import { type Instance, isPeriodic, type Name } from './instance.js';
import { MAX_CHAIN_RUNS } from './limits.js';
import { quote } from './text.js';
import { refuseAt } from './validate.js';

/** The number of the job that an item of a list names. Throws if there is none. */
export type FindJob = (name: Name, list: 'edges' | 'chains', index: number) => number;

/** The DAG with its periods and chains, if the instance has any. */
export function withPeriods(instance: Instance, dag: Dag, findJob: FindJob): Dag | PeriodicDag {
  if (!isPeriodic(instance)) {
    refuseWhatNeedsPeriods(instance);
    return dag;
  }
  const period = periodsOf(instance, dag);
  const chains = indexChains(instance, findJob);
  const { hyperperiod, runCount } = hyperperiodOf(instance, period);
  refuseLongChains(instance, chains, runCount);
  const maxJitter = instance.jobs.map((job) => job.maxJitter ?? Infinity);
  return { ...dag, period, maxJitter, chains, hyperperiod, runCount };
}

function refuseWhatNeedsPeriods(instance: Instance): void {
  const cause = 'this is about jobs that repeat, but the instance has no "period".';
  if (instance.chains?.length) refuseAt('INVALID_INSTANCE', instance, ['chains'], cause);
  const job = instance.jobs.findIndex(({ maxJitter }) => maxJitter !== undefined);
  if (job >= 0) refuseAt('INVALID_INSTANCE', instance, ['jobs', job, 'maxJitter'], cause);
}

/** A period spreads along edges, in both directions. */
function periodsOf(instance: Instance, dag: Dag): number[] {
  const { jobs } = instance;
  const giver = filled(jobs.length, -1);
  const reached = [...jobs.keys()].filter((job) => jobs[job].period !== undefined);
  for (const job of reached) giver[job] = job;
  for (const job of reached) {
    for (const [edge, other] of neighboursOf(dag, job)) {
      if (giver[other] < 0) {
        giver[other] = giver[job];
        reached.push(other);
      } else if (jobs[giver[other]].period !== jobs[giver[job]].period) {
        refuseTwoPeriods(instance, edge, [giver[job], giver[other]]);
      }
    }
  }
  const missing =
    '"period" is missing. In a periodic instance every job needs one: its own, that of a job that edges join it to, or the instance\'s.';
  return giver.map(
    (from, job) =>
      jobs[from]?.period ??
      instance.period ??
      refuseAt('INVALID_INSTANCE', instance, ['jobs', job], missing),
  );
}

function* neighboursOf(dag: Dag, job: number): Generator<[edge: number, job: number]> {
  for (const [{ first, items }, ends] of [
    [dag.outgoing, dag.edgeTo],
    [dag.incoming, dag.edgeFrom],
  ] as const) {
    for (let at = first[job]; at < first[job + 1]; at++) yield [items[at], ends[items[at]]];
  }
}

function refuseTwoPeriods(instance: Instance, edge: number, givers: readonly number[]): never {
  const [one, other] = givers.map(
    (job) => `${instance.jobs[job].period} of ${quote(String(instance.jobs[job].id))}`,
  );
  const cause = `this edge joins the period ${one} to the period ${other}, but jobs joined by edges share one. For data that flows between rates, list the jobs in a chain under "chains" instead.`;
  return refuseAt('INVALID_INSTANCE', instance, ['edges', edge], cause);
}

function indexChains(instance: Instance, findJob: FindJob): IndexedChain[] {
  const ids = new Set<string>();
  return (instance.chains ?? []).map((chain, index) => {
    const id = String(chain.id);
    if (ids.add(id).size === index) {
      refuseAt(
        'DUPLICATE_ID',
        instance,
        ['chains', index],
        `the chain ${quote(id)} is listed twice.`,
      );
    }
    const jobs = chain.jobs.map((name) => findJob(name, 'chains', index));
    return {
      id,
      jobs,
      maxAge: chain.maxAge ?? Infinity,
      maxReaction: chain.maxReaction ?? Infinity,
    };
  });
}

function refuseLongChains(
  instance: Instance,
  chains: readonly IndexedChain[],
  runCount: readonly number[],
): void {
  let runs = 0;
  chains.forEach(({ jobs }, index) => {
    for (const job of jobs) runs += runCount[job];
    if (runs <= MAX_CHAIN_RUNS) return;
    refuseAt(
      'TOO_LARGE',
      instance,
      ['chains', index],
      `with this chain, the chains pass through more than ${MAX_CHAIN_RUNS} runs.`,
    );
  });
}
