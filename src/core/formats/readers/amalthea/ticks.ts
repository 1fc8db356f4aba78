import { quote } from '../../../model/text.js';
import { refuseDeepNesting, refuseMany } from '../../input/limits.js';
import { childrenOf, type Element } from '../../syntax/xml.js';
import type { Cores } from './cores.js';
import { type Model, nameIn, titleOf, typeOf } from './model.js';

/** The tags of a list of activities, in the versions since 0.9. */
const LISTS = ['activityGraph', 'callGraph', 'graphEntries', 'calls', 'items', 'runnableItems'];
const SEQUENCES = ['activityGraph', 'callGraph', 'Group', 'CallSequence'];
const SWITCHES = ['Switch', 'ModeSwitch', 'ProbabilitySwitch'];
export const CALLS = ['RunnableCall', 'TaskRunnableCall'];
/** The activities that may take time. */
export const WORK = ['Ticks', 'ExecutionNeed', 'WhileLoop', ...CALLS, ...SWITCHES];

/** The activities of a task, a runnable or a branch in order, with their groups opened. */
export function activitiesOf(element: Element, model: Model): Element[] {
  if (element.attributes.interruptible === 'false')
    model.leaveOut(element, undefined, 'interruptible');
  return childrenOf(element)
    .filter(({ name }) => LISTS.includes(name))
    .flatMap((item) => (SEQUENCES.includes(typeOf(item)) ? activitiesOf(item, model) : item));
}

/** The most ticks of some work on a core, or the element that gives none for it. */
export type Cost = bigint | Element;

/** Adds up the worst case of activities on a core. */
export class TickCounter {
  /** By the kind of core, since runnables may call one another many times over. */
  private readonly known = new Map<Element | undefined, Map<Element, Cost>>();
  private visits = 0;

  constructor(
    private readonly model: Model,
    private readonly cores: Cores,
  ) {}

  costOf(activities: readonly Element[], core: Element, depth = 0): Cost {
    let sum = 0n;
    for (const activity of activities) {
      const line = this.model.xml.lineOf(activity);
      refuseDeepNesting(depth, line, this.model.source);
      refuseMany('values', ++this.visits, line, this.model.source);
      const cost = this.costOfOne(activity, core, depth);
      if (typeof cost !== 'bigint') return cost;
      sum += cost;
    }
    return sum;
  }

  private costOfOne(activity: Element, core: Element, depth: number): Cost {
    const type = typeOf(activity);
    if (type === 'Ticks') return this.ticks(activity, core);
    if (type === 'ExecutionNeed') return this.needs(activity, core);
    if (CALLS.includes(type)) return this.call(activity, core, depth + 1);
    if (SWITCHES.includes(type)) return this.longestBranch(activity, core, depth + 1);
    if (type === 'WhileLoop') {
      throw this.model.error(activity, 'a "WhileLoop" has no bound on its ticks.', 'UNSUPPORTED');
    }
    if (activity.attributes.implementation === 'timed') {
      const advice =
        'Logical execution time is not modelled: a task reads at its start and writes at its end.';
      this.model.leaveOut(activity, advice, 'timed');
    }
    this.model.leaveOut(
      activity,
      type === 'LabelAccess' ? 'Memory access takes no time.' : undefined,
    );
    return 0n;
  }

  private ticks(activity: Element, core: Element): Cost {
    const definition = this.cores.definitionOf(core);
    const own = childrenOf(activity, 'extended').find(
      (entry) => this.model.referred(entry, 'key', 'definitions')[0] === definition,
    );
    const value = childrenOf(own, 'value').at(0) ?? childrenOf(activity, 'default').at(0);
    return value ? this.upperBound(value) : activity;
  }

  private needs(activity: Element, core: Element): Cost {
    let sum = 0n;
    for (const need of childrenOf(activity, 'needs')) {
      const value = childrenOf(need, 'value').at(0);
      const kind = nameIn(need.attributes.key ?? '');
      const ticks = value && this.cores.ticksFor(this.upperBound(value), kind, core);
      if (ticks === undefined) return need;
      sum += ticks;
    }
    return sum;
  }

  private call(activity: Element, core: Element, depth: number): Cost {
    const { model } = this;
    const runnable = model.referred(activity, 'runnable', 'runnables').at(0);
    if (!runnable) throw model.error(activity, 'this call names no runnable.');
    for (const counter of childrenOf(activity, 'counter')) {
      model.leaveOut(counter, 'A runnable with a counter is charged to every run of its task.');
    }
    const definition = this.cores.definitionOf(core);
    const known = this.known.get(definition) ?? new Map<Element, Cost>();
    this.known.set(definition, known);
    const cost = known.get(runnable) ?? this.costOf(activitiesOf(runnable, model), core, depth);
    known.set(runnable, cost);
    return cost;
  }

  private longestBranch(activity: Element, core: Element, depth: number): Cost {
    this.model.leaveOut(activity, 'A switch counts as its longest branch, in every run.');
    let most = 0n;
    for (const branch of childrenOf(activity)) {
      const cost = this.costOf(activitiesOf(branch, this.model), core, depth);
      if (typeof cost !== 'bigint') return cost;
      if (cost > most) most = cost;
    }
    return most;
  }

  /** Of a constant, a distribution or a histogram. */
  private upperBound(value: Element): bigint {
    const { model } = this;
    if (typeOf(value).endsWith('Constant')) return model.count(value, 'value') ?? 0n;
    const bounds = [value, ...childrenOf(value, 'entries')].flatMap(
      (part) => model.count(part, 'upperBound') ?? [],
    );
    if (bounds.length > 0) return bounds.reduce((a, b) => (a > b ? a : b));
    throw model.error(
      value,
      `this ${quote(typeOf(value))} has no "upperBound", which a WCET needs.`,
    );
  }

  /** The error for a task that has no ticks for any of its cores. */
  lack(task: Element, core: Element, missing: Element): Error {
    const cause = `the task ${quote(titleOf(task))} runs on ${quote(titleOf(core))}, for whose kind this ${quote(typeOf(missing))} gives no ticks.`;
    return this.model.error(missing, cause);
  }
}
