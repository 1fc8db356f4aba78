import { isPinned, leastLag, leastWcet } from '../../model/dag.js';
import { optionsOf } from '../system.js';
import { ALWAYS, not, plus, type Term } from './builder.js';
import type { Windows } from './windows.js';

/** The earliest start and the latest finish of a job's runs, all moved back by their periods. */
export interface JitterRange {
  readonly job: number;
  readonly first: Term;
  readonly last: Term;
}

/** Each run holds its work, and ends before the next one starts. */
export function encodeRuns(windows: Windows, job: number): void {
  const { system, builder, uses } = windows;
  const least = leastWcet(system, job);
  // The load refutes this at once, while these rules would form a cycle that gains a tick a round.
  if (least > system.period[job]) return;
  const longer = optionsOf(system, job).filter((option) => system.optionWcet[option] > least);
  for (let run = 0; run < system.runCount[job]; run++) {
    const [start, finish] = [windows.start(job, run), windows.finish(job, run)];
    builder.require(plus(start, least), finish, ['work', job, run]);
    builder.require(finish, windows.start(job, run + 1), ['next', job, run]);
    for (const option of longer) {
      builder.require(
        plus(start, system.optionWcet[option]),
        finish,
        ['option', option, run],
        uses[option],
      );
    }
  }
}

export function encodeChoice({ system, builder, uses }: Windows, job: number): void {
  if (isPinned(system, job)) return;
  const options = optionsOf(system, job);
  builder.forbid(
    options.map((option) => not(uses[option])),
    ['choice', job],
  );
  for (const option of options) {
    for (let other = options[0]; other < option; other++) {
      builder.forbid([uses[other], uses[option]], ['single', other, option]);
    }
  }
}

export function encodeEdge(windows: Windows, edge: number): void {
  const { system, builder } = windows;
  const [from, to] = [system.edgeFrom[edge], system.edgeTo[edge]];
  const isOpen = system.edgeTransfer[edge] > 0 && !(isPinned(system, from) && isPinned(system, to));
  const apart = isOpen ? declareApart(windows, edge) : undefined;
  for (let run = 0; run < system.runCount[from]; run++) {
    const [end, start] = [windows.finish(from, run), windows.start(to, run)];
    builder.require(plus(end, leastLag(system, edge)), start, ['edge', edge, run]);
    if (apart === undefined) continue;
    const lag = system.edgeDelay[edge] + system.edgeTransfer[edge];
    builder.require(plus(end, lag), start, ['apart', builder.nameOf(apart), run], apart);
  }
}

/** A flag that is set if the ends of the edge run on different processors. */
function declareApart({ system, builder, uses, hint }: Windows, edge: number): number {
  const { optionProcessor } = system;
  const ends = [system.edgeFrom[edge], system.edgeTo[edge]];
  const apart = builder.flag(
    optionProcessor[hint.option[ends[0]]] !== optionProcessor[hint.option[ends[1]]],
  );
  builder.note(['crossing', edge]);
  for (const [job, other] of [ends, ends.toReversed()]) {
    const partners = new Map(
      optionsOf(system, other).map((option) => [optionProcessor[option], uses[option]]),
    );
    for (const option of optionsOf(system, job)) {
      const partner = partners.get(optionProcessor[option]);
      if (partner === ALWAYS) continue;
      const elsewhere = partner === undefined ? ALWAYS : not(partner);
      builder.forbid(
        [not(apart), uses[option], elsewhere],
        ['leaves', builder.nameOf(apart), option],
      );
    }
  }
  return apart;
}

export function declareJitter({ system, builder, hint }: Windows, job: number): JitterRange {
  const run = system.firstRun[job];
  builder.note(['jitter', job]);
  const [first, last] = [hint.start[run], hint.end[run]].map((target): Term => [
    builder.variable(system.release[job], system.deadline[job], target),
    0,
  ]);
  return { job, first, last };
}

export function encodeJitter(windows: Windows, { job, first, last }: JitterRange): void {
  const { system, builder, uses } = windows;
  for (let run = 0; run < system.runCount[job]; run++) {
    const shift = run * system.period[job];
    builder.require(plus(first, shift), windows.start(job, run), ['first', job, run]);
    builder.require(windows.finish(job, run), plus(last, shift), ['last', job, run]);
  }
  for (const option of optionsOf(system, job)) {
    builder.require(last, plus(first, system.optionSpan[option]), ['span', option], uses[option]);
  }
}
