import { type Dag, filled } from '../model/dag.js';
import { Heap } from '../support/heap.js';
import type { DispatchRules } from './dispatch-rules.js';
import type { Arithmetic } from './exact-time.js';

type Time = number | bigint;

interface Event {
  readonly time: Time;
  readonly job: number;
  /** Otherwise the job becomes ready. */
  readonly isEnd: boolean;
}

interface Processor {
  /** The ranks of the jobs that are ready and do not run. */
  readonly waiting: Heap<number>;
  /** How many of its jobs have ended. */
  ended: number;
  /** The end of the job that runs. Once that is preempted, the event is void. */
  running?: Event;
}

/**
 * When each job ends under the rules, if it takes its `duration`; nothing for one that never runs.
 * This follows the clock from event to event as a real dispatcher does, whereas the solver places
 * one job after the other. Each job causes at most one preemption, so it takes n log n steps.
 */
export function simulate(
  dag: Dag,
  rules: DispatchRules,
  duration: readonly number[],
  exact: Arithmetic<Time>,
): (Time | undefined)[] {
  return new Dispatcher(dag, rules, duration, exact).run();
}

class Dispatcher {
  private readonly events = new Heap<Event>((a, b) =>
    a.time === b.time ? 0 : a.time < b.time ? -1 : 1,
  );
  private readonly processors: Processor[];
  private readonly rank: number[];
  private readonly left: Time[];
  private readonly readyAt: Time[];
  private readonly openEdges: number[];
  private readonly ends: (Time | undefined)[];

  constructor(
    private readonly dag: Dag,
    private readonly rules: DispatchRules,
    duration: readonly number[],
    private readonly exact: Arithmetic<Time>,
  ) {
    const { first } = dag.incoming;
    this.processors = rules.lists.map(() => ({ waiting: new Heap((a, b) => a - b), ended: 0 }));
    this.rank = filled(duration.length, -1);
    for (const list of rules.lists) list.forEach((job, rank) => (this.rank[job] = rank));
    this.left = duration.map((time) => exact.of(time));
    this.readyAt = dag.release.map((time) => exact.of(time));
    this.openEdges = duration.map((_, job) => first[job + 1] - first[job]);
    this.ends = duration.map(() => undefined);
  }

  run(): (Time | undefined)[] {
    const { events, rules } = this;
    this.openEdges.forEach((count, job) => count === 0 && this.announce(job));
    while (events.peek()) {
      const event = events.pop();
      const { time, job, isEnd } = event;
      const processor = this.processors[rules.processor[job]];
      if (rules.wcet[job] === 0) this.end(job, time);
      else if (!isEnd) processor.waiting.push(this.rank[job]);
      else if (event === processor.running) {
        processor.running = undefined;
        processor.ended++;
        this.end(job, time);
      }
      this.choose(rules.processor[job], time);
    }
    return this.ends;
  }

  private choose(number: number, now: Time): void {
    const { exact, rules, left } = this;
    const processor = this.processors[number];
    const { waiting, running } = processor;
    const first = waiting.peek();
    if (first === undefined || (rules.keepsOrder[number] && first !== processor.ended)) return;
    if (running) {
      // A job with nothing left to do is not preempted, whichever event of this instant came first.
      if (this.rank[running.job] < first || running.time === now) return;
      left[running.job] = exact.subtract(running.time, now);
      waiting.push(this.rank[running.job]);
    }
    const job = rules.lists[number][waiting.pop()];
    processor.running = { time: exact.add(now, left[job]), job, isEnd: true };
    this.events.push(processor.running);
  }

  private end(job: number, now: Time): void {
    const { dag, exact, rules, readyAt } = this;
    this.ends[job] = now;
    for (let at = dag.outgoing.first[job]; at < dag.outgoing.first[job + 1]; at++) {
      const edge = dag.outgoing.items[at];
      const next = dag.edgeTo[edge];
      const transfer = rules.processor[job] === rules.processor[next] ? 0 : dag.edgeTransfer[edge];
      const ready = exact.add(now, exact.add(exact.of(dag.edgeDelay[edge]), exact.of(transfer)));
      if (ready > readyAt[next]) readyAt[next] = ready;
      if (--this.openEdges[next] === 0) this.announce(next);
    }
  }

  private announce(job: number): void {
    this.events.push({ time: this.readyAt[job], job, isEnd: false });
  }
}
