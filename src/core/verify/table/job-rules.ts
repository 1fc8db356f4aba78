import { quote } from '../../model/text.js';
import type { Time } from './clock.js';
import { nameRun, type Report, type Run, type Table } from './table.js';

/** A job whose runs are all in the table. */
export interface Subject {
  readonly job: number;
  readonly id: string;
  readonly runs: readonly Run[];
}

/** A run may be given up to `excess` more than its WCET. */
export function checkWork(table: Table, subject: Subject, excess: Time, report: Report): void {
  const { dag, clock } = table;
  const { job, id, runs } = subject;
  const processor = table.processors[job]!;
  let option = dag.firstOption[job];
  while (dag.processorIds[dag.optionProcessor[option]] !== processor) {
    if (++option < dag.firstOption[job + 1]) continue;
    return report('processor', [id], `${quote(id)} may not run on ${quote(processor)}.`);
  }
  const wcet = clock.of(dag.optionWcet[option]);
  const wrong = runs.findIndex(({ work }) => work < wcet || work > clock.add(wcet, excess));
  if (wrong >= 0) {
    const message = `${nameRun(id, wrong)} runs for ${clock.show(runs[wrong].work)}, but its WCET is ${clock.show(wcet)}.`;
    report('wcet', [id], message);
  }
  if (dag.preemptive[dag.optionProcessor[option]]) return;
  const split = runs.findIndex(({ start, end, work }) => clock.subtract(end, start) > work);
  if (split >= 0) {
    const message = `${nameRun(id, split)} is interrupted on the non-preemptive ${quote(processor)}.`;
    report('preemption', [id], message);
  }
}

/** `deadline` is that of run 0. */
export function checkWindows(
  { dag, clock }: Table,
  { job, id, runs }: Subject,
  deadline: Time | undefined,
  report: Report,
): void {
  const period = clock.of(dag.period[job]);
  let release = clock.of(dag.release[job]);
  runs.forEach(({ start, end }, run) => {
    if (start < release) {
      const message = `${nameRun(id, run)} starts at ${clock.show(start)}, before its release at ${clock.show(release)}.`;
      report('release', [id], message);
    }
    release = clock.add(release, period);
    if (deadline === undefined) return;
    if (end > deadline) {
      const message = `${nameRun(id, run)} ends at ${clock.show(end)}, after its deadline ${clock.show(deadline)}.`;
      report('deadline', [id], message);
    }
    deadline = clock.add(deadline, period);
  });
}

/** Whether each run ends before the next starts, the last before run 0 of the next hyperperiod. */
export function checkOrder(
  { clock, hyperperiod }: Table,
  { id, runs }: Subject,
  report: Report,
): boolean {
  const nextStart = (run: number): Time =>
    run + 1 < runs.length ? runs[run + 1].start : clock.add(runs[0].start, hyperperiod);
  const late = runs.findIndex(({ end }, run) => end > nextStart(run));
  if (late < 0) return true;
  const message = `${nameRun(id, late)} ends at ${clock.show(runs[late].end)}, after its next run starts at ${clock.show(nextStart(late))}.`;
  report('run', [id], message);
  return false;
}

/** The work stands for the WCET: a run that was given more ends earlier by at least the excess. */
export function checkJitter(
  { dag, clock }: Table,
  { job, id, runs }: Subject,
  report: Report,
): void {
  if (dag.maxJitter[job] === Infinity) return;
  const period = clock.of(dag.period[job]);
  let shift = clock.of(0);
  let earliest = runs[0].start;
  let latest = clock.subtract(runs[0].end, runs[0].work);
  for (const { start, end, work } of runs) {
    const began = clock.subtract(start, shift);
    const couldHaveBegun = clock.subtract(clock.subtract(end, work), shift);
    if (began < earliest) earliest = began;
    if (couldHaveBegun > latest) latest = couldHaveBegun;
    shift = clock.add(shift, period);
  }
  const jitter = clock.subtract(latest, earliest);
  if (jitter <= clock.of(dag.maxJitter[job])) return;
  const message = `${quote(id)} has a jitter of ${clock.show(jitter)}, but its limit is ${dag.maxJitter[job]}.`;
  report('jitter', [id], message);
}
