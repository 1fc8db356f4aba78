import { listSome, quote } from '../../../model/text.js';
import { isIgnored } from '../../meaning/unread.js';
import { childrenOf, type Element } from '../../syntax/xml.js';
import { asArgument } from '../../values/names.js';
import { type Model, titleOf, typeOf } from './model.js';
import { activitiesOf, WORK } from './ticks.js';

/** A stretch of a task between two of its dealings with other tasks. It becomes one job. */
export interface Segment {
  id: string;
  /** The `WaitEvent`s before it. */
  readonly waits: Element[];
  readonly activities: Element[];
  /** The `InterProcessTrigger`s and `SetEvent`s after it. */
  readonly signals: Element[];
}

export interface Task {
  readonly element: Element;
  readonly segments: readonly Segment[];
  /** In picoseconds, for a task that a clock starts. */
  readonly clock?: { readonly period: bigint; readonly offset: bigint };
  /** For a task that another starts. */
  readonly trigger?: Segment;
}

/** The tasks that run periodically, by themselves or through a trigger. The others are left out. */
export function periodicTasks(model: Model): Map<Element, Task> {
  // `ignore` leaves out only a task that would be refused, since its name may be meant for another thing.
  const wanted = model
    .within('swModel', 'tasks')
    .filter((task) => !isIgnored(titleOf(task), model.source) || !isUnreadable(task, model));
  const byStimulus = new Map<Element | undefined, Element[]>();
  for (const element of wanted) {
    const stimulus = stimulusOf(element, model);
    if (!byStimulus.has(stimulus)) byStimulus.set(stimulus, []);
    byStimulus.get(stimulus)!.push(element);
  }
  const tasks = new Map<Element, Task>();
  const start = (stimulus: Element, cause: Pick<Task, 'clock' | 'trigger'>): void => {
    model.leaveOutOthers(childrenOf(stimulus), ['recurrence', 'offset', 'customProperties']);
    for (const element of byStimulus.get(stimulus) ?? []) {
      if (tasks.has(element)) {
        const twice = `the task ${quote(titleOf(element))} is triggered from two places, which dagline does not model.`;
        throw model.error(element, twice, 'UNSUPPORTED');
      }
      tasks.set(element, { element, segments: segmentsOf(element, model), ...cause });
    }
  };
  for (const stimulus of byStimulus.keys()) {
    if (!stimulus || typeOf(stimulus) !== 'PeriodicStimulus') continue;
    const period = model.time(stimulus, 'recurrence');
    if (!period) throw model.error(stimulus, 'this stimulus needs a "recurrence" above 0.');
    start(stimulus, { clock: { period, offset: model.time(stimulus, 'offset') ?? 0n } });
  }
  // The map grows as it is walked, so triggers are followed to any depth.
  for (const { segments } of tasks.values()) {
    for (const trigger of segments) {
      for (const signal of trigger.signals) {
        for (const stimulus of model.referred(signal, 'stimulus', 'stimuli'))
          start(stimulus, { trigger });
      }
    }
  }
  for (const [stimulus, elements] of byStimulus) {
    const left = elements.filter((element) => !tasks.has(element));
    if (left.length === 0) continue;
    const advice = `Sporadic tasks and others without a period are left out: ${namesOf(left)}.`;
    model.leaveOut(stimulus ?? left[0], advice);
  }
  refuseEmptyTasks([...tasks.keys()], model);
  return new Map([...tasks].sort(([a], [b]) => a.start - b.start));
}

export function namesOf(elements: readonly Element[]): string {
  return listSome(elements.map((element) => quote(titleOf(element))));
}

function isUnreadable(task: Element, model: Model): boolean {
  return isEmpty(task, model) || model.referred(task, 'stimuli', 'stimuli').length > 1;
}

function isEmpty(task: Element, model: Model): boolean {
  return activitiesOf(task, model).length === 0;
}

function stimulusOf(task: Element, model: Model): Element | undefined {
  const stimuli = model.referred(task, 'stimuli', 'stimuli');
  if (stimuli.length < 2) return stimuli.at(0);
  const cause = `the task ${quote(titleOf(task))} has several stimuli, which dagline does not model. To leave it out, add --ignore ${asArgument(titleOf(task))}`;
  throw model.error(task, cause, 'UNSUPPORTED');
}

function segmentsOf(task: Element, model: Model): Segment[] {
  const segments: Segment[] = [];
  const open = (): Segment =>
    segments[segments.push({ id: '', waits: [], activities: [], signals: [] }) - 1];
  let segment = open();
  let hasWork = false;
  for (const activity of activitiesOf(task, model)) {
    const type = typeOf(activity);
    const isWork = WORK.includes(type);
    if (
      (type === 'WaitEvent' && hasWork) ||
      ((type === 'WaitEvent' || isWork) && segment.signals.length > 0)
    ) {
      segment = open();
      hasWork = false;
    }
    hasWork ||= isWork;
    if (type === 'WaitEvent') segment.waits.push(activity);
    else if (type === 'InterProcessTrigger' || type === 'SetEvent') segment.signals.push(activity);
    else if (type !== 'ClearEvent') segment.activities.push(activity);
    if (!isWork) model.leaveOutOthers(childrenOf(activity, 'counter'), []);
  }
  const name = titleOf(task);
  segments.forEach(
    (part, index) => (part.id = segments.length > 1 ? `${name}/${index + 1}` : name),
  );
  return segments;
}

function refuseEmptyTasks(tasks: readonly Element[], model: Model): void {
  const empty = tasks.filter((task) => isEmpty(task, model));
  if (empty.length === 0) return;
  const names = empty.slice(0, 60).map((task) => asArgument(titleOf(task)));
  const cause = `the WCET is missing for ${empty.length} of ${tasks.length} tasks, which have no ticks and call no runnable: ${namesOf(empty)}. To leave them out, add --ignore ${names.join(',')}`;
  throw model.error(empty[0], cause);
}

/** The edges within each task, from each trigger, and from each event to the wait for it. */
export function edgesAmong(tasks: ReadonlyMap<Element, Task>, model: Model): [Segment, Segment][] {
  const edges: [Segment, Segment][] = [];
  const eventsOf = (activity: Element): Element[] =>
    childrenOf(activity, 'eventMask').flatMap((mask) => model.referred(mask, 'events', 'events'));
  const setters = new Map<Element, { segment: Segment; target?: Element }[]>();
  for (const segment of [...tasks.values()].flatMap(({ segments }) => segments)) {
    for (const signal of segment.signals) {
      const target = model.referred(signal, 'process', 'tasks').at(0);
      for (const event of eventsOf(signal)) {
        if (!setters.has(event)) setters.set(event, []);
        setters.get(event)!.push({ segment, target });
      }
    }
  }
  for (const { element, segments, trigger } of tasks.values()) {
    segments.forEach((segment, index) => {
      const before = segments[index - 1] ?? trigger;
      if (before) edges.push([before, segment]);
      for (const wait of segment.waits) {
        const found = eventsOf(wait).map((event) =>
          (setters.get(event) ?? []).filter(({ target = element }) => target === element),
        );
        const isAnyOf = found.length > 1 && wait.attributes.maskType !== 'AND';
        if (isAnyOf || found.some(({ length }) => length !== 1)) {
          model.leaveOut(
            wait,
            'A wait is read only if one periodic task sets each event that it needs.',
          );
        } else for (const [setter] of found) edges.push([setter.segment, segment]);
        if (wait.attributes.waitingBehaviour !== 'active') continue;
        model.leaveOut(
          wait,
          'A task that waits actively is taken to free its core.',
          'waitingBehaviour',
        );
      }
    });
  }
  return edges;
}
