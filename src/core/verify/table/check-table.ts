import type { IndexedChain, PeriodicDag } from '../../model/dag.js';
import type { ChainLatencies, Latency, Stretch } from '../../model/result.js';
import { quote } from '../../model/text.js';
import type { Violation } from '../schedule.js';
import { deadlinesOf } from './deadlines.js';
import { checkJitter, checkOrder, checkWindows, checkWork } from './job-rules.js';
import { type Stage, worstAge, worstReaction } from './latencies.js';
import { checkOverlaps } from './overlaps.js';
import { nameRun, readTable, type Report, type Table } from './table.js';

/** A table and what is said of it. */
export interface TableClaim {
  readonly schedule: readonly Stretch[];
  /** The instance-wide deadline in force. With one, no job has a default deadline. */
  readonly deadline?: number;
  /** A deadline that only the result names. It holds as well, and lifts no default deadline. */
  readonly promisedDeadline?: number;
  readonly hyperperiod?: number;
  readonly chains?: readonly ChainLatencies[];
  /** A run may be given up to this much more than its WCET. */
  readonly resolution?: number;
  /** The one limit that `minimize` ignored. */
  readonly ignored?: { readonly chain: string; readonly latency: Latency };
}

export interface TableCheck {
  /** The first of each kind for each job or pair of jobs, and all that concern chains. */
  violations: Violation[];
  /** The true figures. A chain has none if runs of its jobs are missing or out of order. */
  chains: ChainLatencies[];
}

/**
 * The ways in which an endlessly repeated table breaks the rules of a periodic instance. It works
 * from the stretches alone, on the user's own decimals, and shares nothing with the solver.
 */
export function checkTable(dag: PeriodicDag, claim: TableClaim): TableCheck {
  const violations: Violation[] = [];
  const report = reportTo(violations);
  const { deadline = Infinity, promisedDeadline = Infinity, resolution = 0 } = claim;
  if (claim.hyperperiod !== undefined && claim.hyperperiod !== dag.hyperperiod) {
    report('hyperperiod', [], `The hyperperiod is ${dag.hyperperiod}, not ${claim.hyperperiod}.`);
  }
  const table = readTable(dag, claim.schedule, [deadline, promisedDeadline, resolution], report);
  const deadlines = deadlinesOf(table, deadline, promisedDeadline);
  const stages = table.runs.map((runs, job) => {
    if (!runs) return undefined;
    const subject = { job, id: dag.jobIds[job], runs };
    checkWork(table, subject, table.clock.of(resolution), report);
    checkWindows(table, subject, deadlines[job], report);
    checkJitter(table, subject, report);
    return checkOrder(table, subject, report) ? runs : undefined;
  });
  checkEdges(table, report);
  checkOverlaps(table, report);
  const chains = dag.chains.flatMap((chain) => {
    const path = chain.jobs.map((job) => stages[job]);
    if (!path.every((stage) => stage !== undefined)) return [];
    return checkChain(table, chain, path, claim.ignored, report);
  });
  checkFigures(dag, chains, claim.chains ?? [], report);
  return { violations, chains };
}

/** One fault may recur in each of a job's many runs, and is told once. */
function reportTo(violations: Violation[]): Report {
  const told = new Set<string>();
  return (kind, jobs, message) => {
    const key = kind === 'latency' ? message : JSON.stringify([kind, jobs]);
    if (!told.has(key)) violations.push({ kind, message, jobs });
    told.add(key);
  };
}

function checkEdges({ dag, clock, runs, processors }: Table, report: Report): void {
  dag.edgeFrom.forEach((from, edge) => {
    const to = dag.edgeTo[edge];
    const [before, after] = [runs[from], runs[to]];
    if (!before || !after) return;
    const transfer = processors[from] === processors[to] ? 0 : dag.edgeTransfer[edge];
    const lag = clock.add(clock.of(dag.edgeDelay[edge]), clock.of(transfer));
    const early = after.findIndex(({ start }, run) => start < clock.add(before[run].end, lag));
    if (early < 0) return;
    const jobs = [dag.jobIds[from], dag.jobIds[to]];
    const starts = `${nameRun(jobs[1], early)} starts at ${clock.show(after[early].start)}`;
    const ready = clock.show(clock.add(before[early].end, lag));
    report('precedence', jobs, `${starts}, but must wait for ${quote(jobs[0])} until ${ready}.`);
  });
}

function checkChain(
  table: Table,
  chain: IndexedChain,
  stages: readonly Stage[],
  ignored: TableClaim['ignored'],
  report: Report,
): ChainLatencies {
  const { dag, clock } = table;
  const measure = (latency: Latency, limit: number): number => {
    const worst = (latency === 'age' ? worstAge : worstReaction)(table, stages).latency;
    const isIgnored = ignored?.chain === chain.id && ignored.latency === latency;
    if (limit < Infinity && !isIgnored && worst > clock.of(limit)) {
      const jobs = chain.jobs.map((job) => dag.jobIds[job]);
      const message = `The ${latency} of the chain ${quote(chain.id)} is ${clock.show(worst)}, but its limit is ${limit}.`;
      report('latency', jobs, message);
    }
    return clock.show(worst);
  };
  const age = measure('age', chain.maxAge);
  return { id: chain.id, age, reaction: measure('reaction', chain.maxReaction) };
}

function checkFigures(
  dag: PeriodicDag,
  measured: readonly ChainLatencies[],
  claimed: readonly ChainLatencies[],
  report: Report,
): void {
  const ids = new Set(dag.chains.map(({ id }) => id));
  const truths = new Map(measured.map((chain) => [chain.id, chain]));
  for (const claim of claimed) {
    const name = quote(claim.id);
    if (!ids.has(claim.id)) report('latency', [], `The instance has no chain ${name}.`);
    const truth = truths.get(claim.id);
    for (const latency of ['age', 'reaction'] as const) {
      if (!truth || truth[latency] === claim[latency]) continue;
      const message = `The ${latency} of the chain ${name} is ${truth[latency]}, not ${claim[latency]}.`;
      report('latency', [], message);
    }
  }
}
