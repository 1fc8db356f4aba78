import { filled, lagBetween, type Problem } from '../model/dag.js';
import { Heap } from '../support/heap.js';

/** The rules that a run-time dispatcher follows. */
export interface Policy {
  /** The lowest rank is the most urgent. Of equals the running job stays, or else the first listed. */
  readonly rank: (job: number, readyAt: number) => number;
  /** Each job's option. Without it a job goes where it would finish first, behind the work there. */
  readonly option?: readonly number[];
  /** For some processors, their jobs of positive WCET by rank: each waits for the one before. */
  readonly orders?: ReadonlyMap<number, readonly number[]>;
}

/** A stretch of execution, in ticks. */
export interface Slice {
  readonly job: number;
  readonly processor: number;
  readonly start: number;
  readonly end: number;
}

export interface Trace {
  readonly slices: readonly Slice[];
  /** `Infinity` for a job that never ran, because the policy's orders contradict the edges. */
  readonly finish: readonly number[];
}

/** A job arrives once it is released and its predecessors are done, and is ready after their lags. */
interface Event {
  readonly time: number;
  readonly kind: 'arrival' | 'ready' | 'finish';
  readonly job: number;
}

interface Processor {
  readonly ready: Heap<number>;
  running?: number;
  since: number;
  /** How many jobs of its order it has started. */
  started: number;
  /** When it would have done all the work that it has been given. */
  bookedUntil: number;
}

/**
 * Plays a run-time dispatcher, event by event. Unlike `dispatch` it takes priorities that go
 * against the edges, and it cannot see ahead: a free processor starts its most urgent ready job.
 *
 * `durations` are the jobs' actual execution times, which the dispatcher does not know.
 */
export function simulate(problem: Problem, policy: Policy, durations?: readonly number[]): Trace {
  return new Simulation(problem, policy, durations).run();
}

class Simulation {
  private now = 0;
  private readonly events = new Heap<Event>((a, b) => a.time - b.time);
  private readonly processors: Processor[];
  /** The processors that have a decision to make at this instant. */
  private readonly undecided = new Set<number>();
  private readonly waitingFor: number[];
  private readonly option: number[];
  private readonly rank: number[];
  private readonly left: number[];
  private readonly finish: number[];
  private readonly slices: Slice[] = [];

  constructor(
    private readonly problem: Problem,
    private readonly policy: Policy,
    private readonly durations?: readonly number[],
  ) {
    const { jobIds, processorIds, incoming } = problem;
    this.waitingFor = jobIds.map((_, job) => incoming.first[job + 1] - incoming.first[job]);
    this.option = filled(jobIds.length, 0);
    this.rank = filled(jobIds.length, 0);
    this.left = filled(jobIds.length, 0);
    this.finish = filled(jobIds.length, Infinity);
    this.processors = processorIds.map(() => ({
      ready: new Heap(this.byUrgency),
      since: 0,
      started: 0,
      bookedUntil: 0,
    }));
  }

  run(): Trace {
    this.waitingFor.forEach((count, job) => count === 0 && this.announce(job));
    for (let next = this.events.peek(); next; next = this.events.peek()) {
      this.now = next.time;
      // A processor decides only when all that happens at this instant is known.
      while (this.events.peek()?.time === this.now) this.handleEvents();
      for (const processor of this.undecided) this.decide(processor);
      this.undecided.clear();
    }
    return { slices: this.slices, finish: this.finish };
  }

  private readonly byUrgency = (a: number, b: number): number =>
    this.rank[a] - this.rank[b] || a - b;

  private handleEvents(): void {
    const arrivals: number[] = [];
    while (this.events.peek()?.time === this.now) {
      const { kind, job } = this.events.pop();
      if (kind === 'arrival') arrivals.push(job);
      else if (kind === 'ready') this.enqueue(job);
      else this.finishIfDue(job);
    }
    for (const job of arrivals) this.rank[job] = this.policy.rank(job, this.now);
    for (const job of arrivals.sort(this.byUrgency)) this.place(job);
  }

  private announce(job: number): void {
    this.events.push({ time: Math.max(this.now, this.problem.release[job]), kind: 'arrival', job });
  }

  private place(job: number): void {
    const option = this.policy.option?.[job] ?? this.quickestOption(job);
    const wcet = this.problem.optionWcet[option];
    this.option[job] = option;
    this.left[job] = this.durations?.[job] ?? wcet;
    const processor = this.processors[this.processorOf(job)];
    if (wcet > 0) processor.bookedUntil = this.expectedFinish(job, option);
    this.events.push({ time: this.readyOn(job, option), kind: 'ready', job });
  }

  private quickestOption(job: number): number {
    const { firstOption } = this.problem;
    let best = firstOption[job];
    for (let option = best + 1; option < firstOption[job + 1]; option++) {
      if (this.expectedFinish(job, option) < this.expectedFinish(job, best)) best = option;
    }
    return best;
  }

  private expectedFinish(job: number, option: number): number {
    const { optionProcessor, optionWcet } = this.problem;
    const ready = this.readyOn(job, option);
    if (optionWcet[option] === 0) return ready;
    const { bookedUntil } = this.processors[optionProcessor[option]];
    return Math.max(ready, bookedUntil) + optionWcet[option];
  }

  private readyOn(job: number, option: number): number {
    const { incoming, edgeFrom, optionProcessor } = this.problem;
    let ready = this.now;
    for (let at = incoming.first[job]; at < incoming.first[job + 1]; at++) {
      const edge = incoming.items[at];
      const from = edgeFrom[edge];
      const lag = lagBetween(this.problem, edge, this.processorOf(from), optionProcessor[option]);
      ready = Math.max(ready, this.finish[from] + lag);
    }
    return ready;
  }

  private enqueue(job: number): void {
    const processor = this.processorOf(job);
    if (this.problem.optionWcet[this.option[job]] === 0) {
      this.slices.push({ job, processor, start: this.now, end: this.now });
      return this.complete(job);
    }
    this.rank[job] = this.policy.rank(job, this.now);
    this.processors[processor].ready.push(job);
    this.undecided.add(processor);
  }

  /** The event is stale if the job has been preempted since. */
  private finishIfDue(job: number): void {
    const processor = this.processorOf(job);
    const { running, since } = this.processors[processor];
    if (running !== job || since + this.left[job] !== this.now) return;
    this.stop(processor, job);
    this.undecided.add(processor);
    this.complete(job);
  }

  private complete(job: number): void {
    const { outgoing, edgeTo } = this.problem;
    this.finish[job] = this.now;
    for (let at = outgoing.first[job]; at < outgoing.first[job + 1]; at++) {
      const successor = edgeTo[outgoing.items[at]];
      if (--this.waitingFor[successor] === 0) this.announce(successor);
    }
  }

  private decide(processor: number): void {
    const state = this.processors[processor];
    const { running, ready } = state;
    const job = ready.peek();
    const order = this.policy.orders?.get(processor);
    if (job === undefined || (order && order[state.started] !== job)) return;
    if (running !== undefined) {
      if (!this.problem.preemptive[processor] || this.rank[job] >= this.rank[running]) return;
      this.stop(processor, running);
      ready.push(running);
    }
    state.running = ready.pop();
    state.since = this.now;
    state.started++;
    this.events.push({ time: this.now + this.left[job], kind: 'finish', job });
  }

  private stop(processor: number, job: number): void {
    const state = this.processors[processor];
    this.slices.push({ job, processor, start: state.since, end: this.now });
    this.left[job] -= this.now - state.since;
    state.running = undefined;
  }

  private processorOf(job: number): number {
    return this.problem.optionProcessor[this.option[job]];
  }
}
