import { quote } from '../../../model/text.js';
import { refuseDeepNesting, refuseMany } from '../../input/limits.js';
import { childrenOf, type Element } from '../../syntax/xml.js';
import { type Model, titleOf, typeOf } from './model.js';
import type { Segment, Task } from './tasks.js';
import { CALLS } from './ticks.js';

/** Where an event happens: in a task, and perhaps at one of its calls, counted from 0. */
interface Spot {
  readonly task: Task;
  readonly call?: number;
  /** The position of the task's segment, if the event tells it. */
  readonly segment?: number;
  /** Whether it is the end of the task. */
  readonly isEnd?: boolean;
}

/** From where a chain enters a task to where it leaves. */
interface Stay {
  readonly first: Spot;
  last: Spot;
}

/** Follows event chains from task to task. */
export class ChainTracer {
  /** Where the tasks call each runnable. */
  private readonly calls = new Map<Element, Spot[]>();
  private readonly successors = new Map<Segment, Set<Segment>>();
  private steps = 0;

  constructor(
    private readonly model: Model,
    private readonly tasks: ReadonlyMap<Element, Task>,
    edges: readonly [Segment, Segment][],
  ) {
    for (const [from, to] of edges) {
      this.successors.set(from, (this.successors.get(from) ?? new Set<Segment>()).add(to));
    }
    for (const task of tasks.values()) {
      const activities = task.segments.flatMap(({ activities }, segment) =>
        activities.map((activity) => ({ activity, segment })),
      );
      activities.forEach(({ activity, segment }, call) => {
        if (!CALLS.includes(typeOf(activity))) return;
        const [runnable] = model.referred(activity, 'runnable', 'runnables');
        if (!this.calls.has(runnable)) this.calls.set(runnable, []);
        this.calls.get(runnable)!.push({ task, call, segment });
      });
    }
  }

  /** The jobs along a chain, unless it has to be left out. */
  jobsAlong(chain: Element): string[] | undefined {
    const spots: Spot[] = [];
    const fault = this.trace(chain, spots, 0);
    const jobs = this.segmentsAlong(spots).map(({ id }) => id);
    if (!fault && jobs.length > 1) return jobs;
    const advice = `The chain ${quote(titleOf(chain))} ${fault ?? 'stays within one task'}, and is left out with its limits.`;
    this.model.leaveOut(chain, advice, titleOf(chain));
    return undefined;
  }

  /** Data that passes with a trigger or an event does not wait for the rest of its task. */
  private segmentsAlong(spots: readonly Spot[]): Segment[] {
    const stays: Stay[] = [];
    for (const spot of spots) {
      const stay = stays.at(-1);
      if (stay?.last.task === spot.task) stay.last = spot;
      else stays.push({ first: spot, last: spot });
    }
    let entry: number | undefined;
    return stays.flatMap(({ first, last }, at) => {
      const { segments } = first.task;
      const from = first.segment ?? entry ?? 0;
      const next = stays.at(at + 1)?.first.task;
      const handover =
        next &&
        this.handover(first.task, last.isEnd ? segments.length - 1 : (last.segment ?? from), next);
      const to = last.segment ?? handover?.exit ?? segments.length - 1;
      entry = handover?.entry;
      return from <= to ? segments.slice(from, to + 1) : [segments[from], segments[to]];
    });
  }

  /** The first segment of `task`, from `start` on, that starts or wakes one of `next`. */
  private handover(
    task: Task,
    start: number,
    next: Task,
  ): { exit: number; entry: number } | undefined {
    for (let exit = start; exit < task.segments.length; exit++) {
      refuseMany('edges', (this.steps += next.segments.length), undefined, this.model.source);
      const successors = this.successors.get(task.segments[exit]);
      const entry = next.segments.findIndex((segment) => successors?.has(segment));
      if (entry >= 0) return { exit, entry };
    }
    return undefined;
  }

  /** Appends the spots of a chain's events, or says why that fails. */
  private trace(chain: Element, spots: Spot[], depth: number): string | undefined {
    const { model } = this;
    refuseDeepNesting(depth, model.xml.lineOf(chain), model.source);
    refuseMany('edges', ++this.steps, model.xml.lineOf(chain), model.source);
    if (chain.attributes.itemType === 'parallel' || childrenOf(chain, 'strands').length > 0) {
      return 'has parallel strands';
    }
    const parts = [...childrenOf(chain, 'items'), ...childrenOf(chain, 'segments')].flatMap(
      (item) =>
        typeOf(item) === 'EventChainReference'
          ? model.referred(item, 'eventChain', 'eventChains')
          : childrenOf(item, 'eventChain'),
    );
    let fault = this.visit(chain, 'stimulus', spots, true);
    for (const part of parts) fault ??= this.trace(part, spots, depth + 1);
    return fault ?? this.visit(chain, 'response', spots, parts.length > 0);
  }

  /** Where a part ends, the next must begin in the same task. */
  private visit(chain: Element, end: string, spots: Spot[], isJoint: boolean): string | undefined {
    const event = this.model.referred(chain, end, 'events').at(0);
    const spot = event && this.spotOf(event);
    if (!spot) return 'has an event outside the tasks that are read';
    const last = spots.at(-1);
    spots.push(spot);
    if (last?.task !== spot.task) return last && isJoint ? 'has parts that do not join' : undefined;
    // The data would wait for the task's next run.
    return (spot.call ?? Infinity) < (last.call ?? 0) ? 'runs backwards within a task' : undefined;
  }

  private spotOf(event: Element): Spot | undefined {
    const { model } = this;
    const type = typeOf(event);
    const process = model
      .referred(event, type === 'ProcessEvent' ? 'entity' : 'process', 'tasks')
      .at(0);
    const runnable = model
      .referred(event, type === 'RunnableEvent' ? 'entity' : 'runnable', 'runnables')
      .at(0);
    const calls = (runnable && this.calls.get(runnable)) ?? [];
    const candidates = calls.filter(({ task }) => !process || task.element === process);
    if (candidates.length === 1) return candidates[0];
    const task = process && this.tasks.get(process);
    return (
      task && { task, isEnd: type === 'ProcessEvent' && event.attributes.eventType === 'terminate' }
    );
  }
}
