import type { Instance, Job, Stretch } from '../../src/index.js';

// The periodic model for whole-number times, said as plainly as it can be. This file shares no
// code with `src`, so that one mistake cannot hide on both sides of a test.

export type Latency = 'age' | 'reaction';

/** One run of a job, once the job has its processor. */
export interface Run {
  job: string;
  index: number;
  processor: string;
  preemptive: boolean;
  wcet: number;
  period: number;
  maxJitter: number;
  release: number;
  deadline: number;
}

interface Span {
  start: number;
  end: number;
}

/** Where a run lies: the units of time that it takes, and as bits, those modulo the hyperperiod. */
export interface Place extends Span {
  units: number[];
  bits: number;
}

const LONGEST_HYPERPERIOD = 30;

export class System {
  readonly hyperperiod: number;
  readonly edges;
  private readonly jobs: Map<string, Job>;

  constructor(readonly instance: Instance) {
    this.jobs = new Map(instance.jobs.map((job) => [String(job.id), job]));
    this.edges = (instance.edges ?? []).map((edge) => {
      const { from, to, delay, transfer } =
        'from' in edge ? edge : { from: edge[0], to: edge[1], delay: 0, transfer: 0 };
      return { from: String(from), to: String(to), delay: delay ?? 0, transfer: transfer ?? 0 };
    });
    const periods = [...this.jobs.keys()].map((id) => this.periodOf(id));
    this.hyperperiod = 1;
    while (periods.some((period) => this.hyperperiod % period !== 0)) {
      if (++this.hyperperiod > LONGEST_HYPERPERIOD) throw new Error('Too long for the oracle.');
    }
  }

  /** The runs of one hyperperiod, for each way to give the jobs their processors. */
  assignments(): Run[][] {
    let all: Run[][] = [[]];
    for (const job of this.instance.jobs) {
      const choices = (job.options ?? [job]).map(({ processor, wcet }) =>
        this.runsOf(String(job.id), String(processor), wcet!),
      );
      all = all.flatMap((runs) => choices.map((choice) => [...runs, ...choice]));
    }
    return all;
  }

  place(start: number, units: number[]): Place {
    const end = units.length === 0 ? start : units.at(-1)! + 1;
    const bits = units.reduce((sum, unit) => sum | (1 << (unit % this.hyperperiod)), 0);
    return { start, end, units, bits };
  }

  /** The rules for one run alone. */
  allows(run: Run, { start, end, units }: Place) {
    const span = end - start;
    if (units.length !== run.wcet || start < run.release || end > run.deadline) return false;
    return span <= this.hyperperiod && span <= run.wcet + (run.preemptive ? run.maxJitter : 0);
  }

  /** The rules for two runs. All but the latency limits are of this kind or the last. */
  ruleBetween(one: Run, other: Run): (p: Place, q: Place) => boolean {
    const [gap, gapBack] = [this.leastGap(one, other), this.leastGap(other, one)];
    const shared = one.processor === other.processor;
    return (p, q) =>
      q.start - p.end >= gap && p.start - q.end >= gapBack && !(shared && p.bits & q.bits);
  }

  /**
   * A chain's latency. `stages` has, for each of its jobs and each of their runs, the places where
   * that run may lie. With one each the figure is exact; with more, no choice among them has less.
   */
  latency(stages: Span[][][], latency: Latency) {
    const { hyperperiod } = this;
    const places = stages.map((runs) => runs.flat());
    const wholeLaps = (time: number) => Math.floor(time / hyperperiod) * hyperperiod;
    /** When the last run read that has written by `time`. */
    const back = (time: number, stage: Span[]) =>
      Math.max(...stage.map(({ start, end }) => start + wholeLaps(time - end)));
    /** When the first run writes that reads from `time` on. */
    const forward = (time: number, stage: Span[]) =>
      Math.min(...stage.map(({ start, end }) => end - wholeLaps(start - time)));
    const [age, reaction] = [
      ({ start, end }: Span) => end - places.slice(0, -1).reduceRight(back, start),
      ({ start }: Span) => places.reduce(forward, start + 1) - start,
    ];
    const [runs, figure] = latency === 'age' ? [stages.at(-1)!, age] : [stages[0], reaction];
    return Math.max(...runs.map((run) => Math.min(...run.map(figure))));
  }

  /** Each limit on a latency that the instance states. */
  limits() {
    return (this.instance.chains ?? []).flatMap(({ id, jobs, maxAge, maxReaction }) =>
      (['age', 'reaction'] as const).flatMap((latency) => {
        const most = latency === 'age' ? maxAge : maxReaction;
        return most === undefined ? [] : [{ id, jobs: jobs.map(String), latency, most }];
      }),
    );
  }

  /** The least time from the end of one run to the start of another; it may be negative. */
  private leastGap(one: Run, other: Run) {
    if (one.job === other.job) {
      const byOrder = one.index < other.index ? 0 : -this.hyperperiod;
      const byJitter = (other.index - one.index) * one.period - one.wcet - one.maxJitter;
      return Math.max(byOrder, byJitter);
    }
    const lags = this.edges
      .filter(({ from, to }) => from === one.job && to === other.job && one.index === other.index)
      .map(({ delay, transfer }) => delay + (one.processor === other.processor ? 0 : transfer));
    return Math.max(...lags);
  }

  private runsOf(job: string, processor: string, wcet: number): Run[] {
    const period = this.periodOf(job);
    const { release = 0, maxJitter = Infinity } = this.jobs.get(job)!;
    const listed = this.instance.processors?.find(({ id }) => String(id) === processor);
    return Array.from({ length: this.hyperperiod / period }, (_, index) => ({
      ...{ job, index, processor, preemptive: listed?.preemptive ?? true, wcet, period, maxJitter },
      release: release + index * period,
      deadline: this.deadlineOf(job) + index * period,
    }));
  }

  private periodOf(id: string) {
    const joined = new Set([id]);
    for (const job of joined) {
      for (const { from, to } of this.edges) {
        if (from === job || to === job) joined.add(from).add(to);
      }
    }
    const periods = [...joined].map((job) => this.jobs.get(job)!.period);
    return periods.find((period) => period !== undefined) ?? this.instance.period!;
  }

  /** A job must also end before its successors do, which makes every window finite. */
  private deadlineOf(id: string): number {
    const own = this.jobs.get(id)!.deadline;
    const stated = Math.min(own ?? Infinity, this.instance.deadline ?? Infinity);
    const later = this.edges.filter(({ from }) => from === id).map(({ to }) => this.deadlineOf(to));
    const deadline = Math.min(stated, ...later);
    return deadline < Infinity ? deadline : this.latestRelease(id) + this.periodOf(id);
  }

  private latestRelease(id: string): number {
    const earlier = this.edges.filter(({ to }) => to === id);
    const own = this.jobs.get(id)!.release ?? 0;
    return Math.max(own, ...earlier.map(({ from }) => this.latestRelease(from)));
  }
}

/** A chain's latency in a valid table. */
export function latencyIn(
  instance: Instance,
  table: readonly Stretch[],
  jobs: readonly (string | number)[],
  latency: Latency,
) {
  const stages = jobs.map((job) => {
    const runs: Span[] = [];
    for (const { run, start, end } of table.filter((stretch) => stretch.job === String(job))) {
      const known = runs[run!] ?? { start, end };
      runs[run!] = { start: Math.min(known.start, start), end: Math.max(known.end, end) };
    }
    return runs.map((run) => [run]);
  });
  return new System(instance).latency(stages, latency);
}

/** Whether stretches on whole times are a table that meets all the rules. */
export function isValidTable(instance: Instance, table: readonly Stretch[]) {
  const system = new System(instance);
  const belongsTo = (run: Run) => (stretch: Stretch) =>
    stretch.job === run.job && stretch.run === run.index && stretch.processor === run.processor;
  const runs = system
    .assignments()
    .find((runs) => table.every((stretch) => runs.some((run) => belongsTo(run)(stretch))));
  const places = runs?.map((run) => placeOf(system, table.filter(belongsTo(run))));
  if (!runs || !places?.every((place) => place !== undefined)) return false;
  const fits = (run: Run, at: number) =>
    system.allows(run, places[at]) &&
    runs.slice(0, at).every((other, i) => system.ruleBetween(run, other)(places[at], places[i]));
  return (
    runs.every(fits) &&
    system
      .limits()
      .every(({ jobs, latency, most }) => latencyIn(instance, table, jobs, latency) <= most)
  );
}

function placeOf(system: System, stretches: Stretch[]) {
  const [first] = stretches.sort((a, b) => a.start - b.start);
  if (stretches.length === 1 && first.start === first.end) return system.place(first.start, []);
  if (!first || stretches.some(({ start, end }) => end <= start)) return undefined;
  const units = stretches.flatMap(({ start, end }) =>
    Array.from({ length: end - start }, (_, unit) => start + unit),
  );
  return new Set(units).size === units.length ? system.place(first.start, units) : undefined;
}
