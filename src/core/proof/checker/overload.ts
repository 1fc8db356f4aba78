import { type Facts, finishOf, opposite, startOf } from './facts.js';
import { ensure } from './flaw.js';
import { Nogood } from './rules.js';
import type { State } from './state.js';

/** The step `w`: the option cannot run wholly inside [from, to] if that would overload it. */
export function boundProcessor(
  facts: Facts,
  state: State,
  option: number,
  from: number,
  to: number,
): void {
  ensure(from <= to + 1, 'the interval runs backward');
  const { wcet, jobOf } = facts;
  let work = wcet[option];
  for (const other of facts.optionsOn[facts.dag.optionProcessor[option]]) {
    const isInside =
      state.lower(startOf(jobOf[other])) >= from &&
      state.upper(finishOf(jobOf[other])) <= to &&
      state.lower(facts.uses(other)) >= 1;
    if (isInside && other !== option) work += wcet[other];
  }
  if (work <= to - from) return;
  const job = jobOf[option];
  const inside = [facts.uses(option), 1, startOf(job), from, opposite(finishOf(job)), 0 - to];
  new Nogood(inside).apply(state);
}

/** Some processors, and the jobs that can run nowhere else. */
export class Group {
  private readonly size: number;
  private readonly jobs: number[] = [];

  constructor(
    private readonly facts: Facts,
    processors: readonly number[],
  ) {
    const members = new Set(processors);
    ensure(members.size === processors.length, 'a processor is listed twice');
    this.size = members.size;
    const isMember = (option: number): boolean => members.has(facts.dag.optionProcessor[option]);
    facts.optionsOf.forEach((options, job) => {
      if (options.every(isMember)) this.jobs.push(job);
    });
  }

  /** The step `g`: the work that cannot be done outside [from, to] must fit inside. */
  bound(state: State, from: number, to: number): void {
    ensure(from <= to, 'the interval runs backward');
    const { facts } = this;
    let work = 0;
    for (const job of this.jobs) {
      let wcet = Infinity;
      for (const option of facts.optionsOf[job]) {
        if (state.upper(facts.uses(option)) >= 1) wcet = Math.min(wcet, facts.wcet[option]);
      }
      const roomBefore = Math.max(0, from - state.lower(startOf(job)));
      const roomAfter = Math.max(0, state.upper(finishOf(job)) - to);
      work += Math.max(0, wcet - roomBefore - roomAfter);
    }
    // A product too large to be exact is far above any sum of WCETs.
    if (work > this.size * (to - from)) state.isContradictory = true;
  }
}
