import { lagBetween } from '../../model/dag.js';
import { orderBy } from '../../schedule/dispatch.js';
import type { System } from '../system.js';
import { Table } from '../table.js';
import { FreeTime } from './free-time.js';
import type { Recipe } from './recipe.js';

/** Each try moves a job with a jitter limit past all that was in its way. */
const MAX_JITTER_TRIES = 20;

export interface Placement {
  /** It keeps releases, edges and processors, but may miss any limit. */
  readonly table: Table;
  /** The jobs with a run that found no room. The table lets it overlap others. */
  readonly homeless: ReadonlySet<number>;
}

/** Gives job after job the first free time for each of its runs. */
export function place(system: System, recipe: Recipe): Placement {
  const placer = new Placer(system, recipe);
  for (const job of orderBy(system, inheritedUrgency(system, recipe))) placer.placeRuns(job);
  return placer;
}

function inheritedUrgency(
  { topologicalOrder, incoming, edgeFrom }: System,
  recipe: Recipe,
): number[] {
  const urgency = [...recipe.urgency];
  for (const job of topologicalOrder.toReversed()) {
    for (let at = incoming.first[job]; at < incoming.first[job + 1]; at++) {
      const earlier = edgeFrom[incoming.items[at]];
      urgency[earlier] = Math.min(urgency[earlier], urgency[job]);
    }
  }
  return urgency;
}

class Placer implements Placement {
  readonly table: Table;
  readonly homeless = new Set<number>();
  private readonly free: FreeTime[];

  constructor(
    private readonly system: System,
    private readonly recipe: Recipe,
  ) {
    this.table = new Table(system, recipe.option);
    this.free = system.preemptive.map((preemptive) => new FreeTime(system.hyperperiod, preemptive));
  }

  placeRuns(job: number): void {
    const { system, table } = this;
    const option = table.option[job];
    const work = system.optionWcet[option];
    const free = this.free[system.optionProcessor[option]];
    const ready = this.readyTimes(job);
    if (system.optionSpan[option] < Infinity) this.align(job, ready, free);
    ready.forEach((time, index) => {
      const run = system.firstRun[job] + index;
      const from = index === 0 ? time : Math.max(time, table.end[run - 1]);
      const stretches = work === 0 ? [] : free.find(from, work);
      if (stretches.length === 0) table.add(run, from, from + work);
      if (stretches.length === 0 && work > 0) this.homeless.add(job);
      for (let at = 0; at < stretches.length; at += 2) {
        free.take(stretches[at], stretches[at + 1]);
        table.add(run, stretches[at], stretches[at + 1]);
      }
    });
  }

  private readyTimes(job: number): Float64Array {
    const { system, recipe, table } = this;
    const { incoming, edgeFrom, firstRun, period } = system;
    const processorOf = (other: number): number => system.optionProcessor[table.option[other]];
    const first = system.release[job] + recipe.offset[job];
    const ready = new Float64Array(system.runCount[job]).map((_, run) => first + run * period[job]);
    const follow = (other: number, lag: number, latest: number): void => {
      for (let run = 0; run < ready.length; run++) {
        const time = table.end[firstRun[other] + run] + lag;
        if (time > ready[run] && time <= latest + run * period[job]) ready[run] = time;
      }
    };
    for (let at = incoming.first[job]; at < incoming.first[job + 1]; at++) {
      const edge = incoming.items[at];
      follow(
        edgeFrom[edge],
        lagBetween(system, edge, processorOf(edgeFrom[edge]), processorOf(job)),
        Infinity,
      );
    }
    const lastStart = system.latest[job] - system.optionWcet[table.option[job]];
    for (const writer of recipe.awaited[job]) follow(writer, 0, lastStart);
    return ready;
  }

  /** Holds the runs back to one offset, from which each can end within the jitter limit. */
  private align(job: number, ready: Float64Array, free: FreeTime): void {
    const { system, table } = this;
    const period = system.period[job];
    const [work, span] = [
      system.optionWcet[table.option[job]],
      system.optionSpan[table.option[job]],
    ];
    for (let tries = 0, hasMoved = true; hasMoved && tries < MAX_JITTER_TRIES; tries++) {
      const offset = ready.reduce((least, time, run) => {
        const end = (work > 0 && free.find(time, work).at(-1)) || time;
        return Math.max(least, end - span - run * period);
      }, 0);
      hasMoved = ready.some((time, run) => time < offset + run * period);
      ready.forEach((time, run) => (ready[run] = Math.max(time, offset + run * period)));
    }
  }
}
