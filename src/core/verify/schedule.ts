import type { Dag } from '../model/dag.js';
import type { Stretch } from '../model/result.js';
import { quote } from '../model/text.js';
import { type Arithmetic, arithmeticFor } from './exact-time.js';

export interface Violation {
  kind:
    | 'no-schedule'
    | 'unknown-job'
    | 'interval'
    | 'processor'
    | 'wcet'
    | 'release'
    | 'deadline'
    | 'precedence'
    | 'overlap'
    | 'preemption'
    | 'makespan'
    | 'assignment'
    | 'priorities'
    | 'keep-order'
    | 'run'
    | 'jitter'
    | 'latency'
    | 'hyperperiod'
    | 'proof';
  message: string;
  jobs: string[];
}

/** A schedule and what is said of it. */
export interface Claim {
  readonly schedule: readonly Stretch[];
  readonly deadline?: number;
  readonly makespan?: number;
  /** A job may be given up to this much more than its WCET. */
  readonly resolution?: number;
}

export type Report = (kind: Violation['kind'], jobs: string[], message: string) => void;
type Exact = Arithmetic<number | bigint>;

/** One job's part of the schedule. */
interface Run {
  readonly processor: string;
  readonly stretches: Stretch[];
  start: number;
  end: number;
}

/**
 * Every way in which a schedule breaks the rules of an instance. It works on the user's own
 * decimals, so it also catches a fault in their conversion to ticks. Numbers compare as their
 * decimals do; only sums need exact arithmetic.
 */
export function findViolations(dag: Dag, claim: Claim): Violation[] {
  const violations: Violation[] = [];
  const report: Report = (kind, jobs, message) => violations.push({ kind, message, jobs });
  const exact = arithmeticFor([
    dag.optionWcet,
    dag.edgeDelay,
    dag.edgeTransfer,
    claim.schedule.map(({ start }) => start),
    claim.schedule.map(({ end }) => end),
    [claim.resolution ?? 0],
  ]);
  const runs = collectRuns(dag, claim.schedule, report);
  runs.forEach((run, job) => {
    const id = dag.jobIds[job];
    if (!run) return report('wcet', [id], `${quote(id)} never runs.`);
    checkWork(dag, job, run, claim.resolution ?? 0, exact, report);
    checkWindow(dag, job, run, claim.deadline ?? Infinity, report);
  });
  checkPrecedence(dag, runs, exact, report);
  checkOverlaps(claim.schedule, report);
  const makespan = claim.schedule.reduce((latest, { end }) => Math.max(latest, end), 0);
  if (claim.makespan !== undefined && claim.makespan !== makespan) {
    report('makespan', [], `The schedule ends at ${makespan}, not at ${claim.makespan}.`);
  }
  return violations;
}

function collectRuns(dag: Dag, schedule: readonly Stretch[], report: Report): (Run | undefined)[] {
  const jobNumbers = new Map<string, number>();
  dag.jobIds.forEach((id, job) => jobNumbers.set(id, job));
  const runs = dag.jobIds.map((): Run | undefined => undefined);
  for (const stretch of schedule) {
    const { job: id, processor, start, end } = stretch;
    const job = jobNumbers.get(id);
    if (job === undefined) {
      report('unknown-job', [id], `The instance has no job ${quote(id)}.`);
      continue;
    }
    if (end < start) report('interval', [id], `${quote(id)} runs from ${start} back to ${end}.`);
    const run = runs[job];
    if (!run) {
      runs[job] = { processor, stretches: [stretch], start, end };
      continue;
    }
    if (run.processor !== processor) {
      const message = `${quote(id)} runs on both ${quote(run.processor)} and ${quote(processor)}.`;
      report('processor', [id], message);
    }
    run.stretches.push(stretch);
    run.start = Math.min(run.start, start);
    run.end = Math.max(run.end, end);
  }
  return runs;
}

function checkWork(
  dag: Dag,
  job: number,
  run: Run,
  excess: number,
  exact: Exact,
  report: Report,
): void {
  const id = dag.jobIds[job];
  let option = dag.firstOption[job];
  while (dag.processorIds[dag.optionProcessor[option]] !== run.processor) {
    if (++option < dag.firstOption[job + 1]) continue;
    return report('processor', [id], `${quote(id)} may not run on ${quote(run.processor)}.`);
  }
  let work = exact.of(0);
  for (const { start, end } of run.stretches) {
    work = exact.add(work, exact.subtract(exact.of(end), exact.of(start)));
  }
  const wcet = exact.of(dag.optionWcet[option]);
  if (work < wcet || work > exact.add(wcet, exact.of(excess))) {
    const message = `${quote(id)} runs for ${exact.show(work)}, but its WCET is ${exact.show(wcet)}.`;
    report('wcet', [id], message);
  }
  if (dag.preemptive[dag.optionProcessor[option]]) return;
  if (exact.subtract(exact.of(run.end), exact.of(run.start)) > work) {
    const message = `${quote(id)} is interrupted on the non-preemptive ${quote(run.processor)}.`;
    report('preemption', [id], message);
  }
}

function checkWindow(dag: Dag, job: number, run: Run, endToEnd: number, report: Report): void {
  const id = dag.jobIds[job];
  if (run.start < dag.release[job]) {
    const message = `${quote(id)} starts at ${run.start}, before its release at ${dag.release[job]}.`;
    report('release', [id], message);
  }
  const deadline = Math.min(dag.deadline[job], endToEnd);
  if (run.end > deadline) {
    report('deadline', [id], `${quote(id)} ends at ${run.end}, after the deadline ${deadline}.`);
  }
}

function checkPrecedence(
  dag: Dag,
  runs: readonly (Run | undefined)[],
  exact: Exact,
  report: Report,
): void {
  dag.edgeFrom.forEach((from, edge) => {
    const before = runs[from];
    const after = runs[dag.edgeTo[edge]];
    if (!before || !after) return;
    const transfer = before.processor === after.processor ? 0 : dag.edgeTransfer[edge];
    const lag = exact.add(exact.of(dag.edgeDelay[edge]), exact.of(transfer));
    const ready = exact.add(exact.of(before.end), lag);
    if (exact.of(after.start) >= ready) return;
    const jobs = [dag.jobIds[from], dag.jobIds[dag.edgeTo[edge]]];
    const wait = `must wait for ${quote(jobs[0])} until ${exact.show(ready)}`;
    report('precedence', jobs, `${quote(jobs[1])} starts at ${after.start}, but ${wait}.`);
  });
}

function checkOverlaps(schedule: readonly Stretch[], report: Report): void {
  const lastToEnd = new Map<string, Stretch>();
  const busy = schedule.filter(({ start, end }) => start < end).sort((a, b) => a.start - b.start);
  for (const stretch of busy) {
    const { job, processor, start, end } = stretch;
    const other = lastToEnd.get(processor);
    if (other && start < other.end) {
      const message = `${quote(other.job)} and ${quote(job)} both run on ${quote(processor)} at ${start}.`;
      report('overlap', [other.job, job], message);
    }
    if (!other || end > other.end) lastToEnd.set(processor, stretch);
  }
}
