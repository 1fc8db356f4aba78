import type { Chain, Job, JobOption, Processor } from '../../../model/instance.js';
import { quote } from '../../../model/text.js';
import { refuseMany } from '../../input/limits.js';
import { resolveLine, type Source } from '../../input/source.js';
import type { Draft } from '../../meaning/draft.js';
import { childrenOf, type Element, localName, parseXml } from '../../syntax/xml.js';
import { Times } from '../../values/times.js';
import { ChainTracer } from './chains.js';
import { Cores } from './cores.js';
import { type Limits, limitsIn } from './limits.js';
import { Model, titleOf } from './model.js';
import { edgesAmong, namesOf, periodicTasks, type Segment, type Task } from './tasks.js';
import { TickCounter } from './ticks.js';

/** The children of each part that are read, that only define names, or that describe. */
const ACCOUNTED_FOR: Record<string, string> = {
  Amalthea:
    'swModel hwModel osModel stimuliModel eventModel constraintsModel mappingModel ' +
    'commonElements componentsModel configModel measurementModel customProperties',
  swModel:
    'tasks runnables labels events typeDefinitions sections processChains activations modes modeLabels',
  osModel: 'operatingSystems schedulerDefinitions schedulingParameterDefinitions',
  operatingSystems: 'taskSchedulers',
  mappingModel: 'schedulerAllocation taskAllocation',
  tasks: 'activityGraph callGraph stimuli size',
};

/** Eclipse APP4MC's model of an automotive system. It is always periodic, and its times are in ms. */
export function readAmalthea(text: string, source: Source): Draft {
  const xml = parseXml(text, source);
  const model = new Model(xml, source);
  if (localName(xml.root.name) !== 'Amalthea') {
    throw model.error(xml.root, 'expected the element "Amalthea".', 'SYNTAX');
  }
  leaveOutTheRest(xml.root, model);
  const draft = new SystemBuilder(model, periodicTasks(model)).draft();
  model.unread.report(false);
  return draft;
}

function leaveOutTheRest(element: Element, model: Model): void {
  const tag = localName(element.name);
  if (tag === 'taskSchedulers') {
    model.leaveOut(element, 'dagline builds a table, whatever the policies and priorities.');
  }
  if (!Object.hasOwn(ACCOUNTED_FOR, tag)) return;
  model.leaveOutOthers(childrenOf(element), ACCOUNTED_FOR[tag].split(' '));
  for (const child of childrenOf(element)) leaveOutTheRest(child, model);
}

class SystemBuilder {
  private readonly cores: Cores;
  private readonly counter: TickCounter;
  private readonly limits: Limits;
  private readonly times: Times;
  /** The tasks that may run on each core. */
  private readonly guests = new Map<string, Element[]>();
  private optionCount = 0;

  constructor(
    private readonly model: Model,
    private readonly tasks: ReadonlyMap<Element, Task>,
  ) {
    this.cores = new Cores(model);
    this.counter = new TickCounter(model, this.cores);
    this.limits = limitsIn(model, tasks);
    this.times = new Times(model.source, 'program', 'ms');
  }

  draft(): Draft {
    const { model } = this;
    const tasks = [...this.tasks.values()];
    if (tasks.length === 0) {
      throw model.error(model.xml.root, 'there is no task with a "PeriodicStimulus".');
    }
    const jobs = tasks.flatMap((task) => task.segments.map((segment) => this.job(task, segment)));
    const origins = tasks.flatMap(({ element, segments }) => segments.map(() => element));
    const links = edgesAmong(this.tasks, model);
    const edges = links.map((ends) => ends.map(({ id }) => id));
    const chains = this.chains(new ChainTracer(model, this.tasks, links));
    const processors = this.nonPreemptiveCores();
    this.warnOfReadings();
    return {
      instance: {
        unit: 'ms',
        ...(processors.length > 0 && { processors }),
        jobs,
        edges,
        ...(chains.length > 0 && { chains }),
      },
      lineOf: ([list, index]) =>
        list === 'jobs' ? resolveLine(model.xml.lineOf(origins[Number(index)])) : undefined,
    };
  }

  private job({ element, segments, clock }: Task, segment: Segment): Job {
    const options = this.options(element, segment);
    const job: Job = { id: segment.id, ...(options.length > 1 ? { options } : options[0]) };
    if (!clock) return job;
    const line = this.model.xml.lineOf(element);
    job.period = this.times.readPeriod(`${clock.period}e-9`, { key: 'recurrence' }, line);
    if (clock.offset && segment === segments[0]) job.release = this.inMs(clock.offset, element);
    const response = this.limits.response.get(element);
    if (response !== undefined && segment === segments.at(-1)) {
      job.deadline = this.inMs(clock.offset + response, element);
    }
    return job;
  }

  private options(task: Element, { id, activities }: Segment): JobOption[] {
    const cores = this.coresFor(task, id);
    refuseMany('values', (this.optionCount += cores.length), undefined, this.model.source);
    const costs = cores.map((core) => this.counter.costOf(activities, core));
    const options = cores.flatMap((core, index) => {
      const ticks = costs[index];
      if (typeof ticks !== 'bigint') return [];
      const processor = titleOf(core);
      if (!this.guests.has(processor)) this.guests.set(processor, []);
      this.guests.get(processor)!.push(task);
      return { wcet: this.inMs(this.cores.picosecondsFor(ticks, core), task), processor };
    });
    if (options.length > 0) return options;
    throw this.counter.lack(task, cores[0], costs[0] as Element);
  }

  /** The option `assign` is heeded here already, since the WCET depends on the core. */
  private coresFor(task: Element, id: string): Element[] {
    const { assign = {} } = this.model.source.options;
    const name = Object.hasOwn(assign, id) ? String(assign[id]) : undefined;
    const { all } = this.cores;
    const cores = name
      ? all.filter((core) => titleOf(core) === name)
      : (this.cores.of(task) ?? all);
    if (cores.length > 0) return cores;
    const lack = name ? `no core is named ${quote(name)}` : 'the model has no "ProcessingUnit"';
    throw this.model.error(task, `${quote(id)} needs a core, but ${lack}.`, 'MISSING_PROCESSOR');
  }

  private chains(tracer: ChainTracer): Chain[] {
    return this.model.within('constraintsModel', 'eventChains').flatMap((element) => {
      const jobs = tracer.jobsAlong(element);
      if (!jobs) return [];
      const chain: Chain = { id: titleOf(element), jobs };
      const [age, reaction] = [this.limits.Age.get(element), this.limits.Reaction.get(element)];
      if (age !== undefined) chain.maxAge = this.inMs(age, element);
      const [stimulus] = this.model.referred(element, 'stimulus', 'events');
      if (age !== undefined && stimulus.attributes.eventType === 'activate') {
        const advice =
          "An age counts from the start of the chain's first task, not from its activation.";
        this.model.leaveOut(stimulus, advice, 'activate');
      }
      if (reaction !== undefined) chain.maxReaction = this.inMs(reaction, element);
      return chain;
    });
  }

  /** In dagline preemption is a matter of the processor, so all its tasks must agree. */
  private nonPreemptiveCores(): Processor[] {
    return [...this.guests].flatMap(([id, tasks]) => {
      const kinds = tasks.map(({ attributes }) => attributes.preemption);
      // Between the jobs of one task, another could run.
      const areWhole = tasks.every((task) => this.tasks.get(task)!.segments.length === 1);
      if (areWhole && kinds.every((kind) => kind === 'non_preemptive')) {
        return { id, preemptive: false };
      }
      const odd = kinds.findIndex((kind) => kind === 'non_preemptive' || kind === 'cooperative');
      const advice =
        'A core is non-preemptive only if all its tasks are, each as one job, or if --non-preemptive names it.';
      if (odd >= 0) this.model.leaveOut(tasks[odd], advice, 'preemption');
      return [];
    });
  }

  private warnOfReadings(): void {
    const { source } = this.model;
    const free = [...this.tasks.keys()].filter((task) => !this.cores.of(task));
    if (free.length > 0) {
      source.warn(
        undefined,
        `these tasks are not mapped, and may run on any core: ${namesOf(free)}.`,
      );
    }
    if (this.cores.hasRounded) source.warn(undefined, 'the WCETs are rounded up to a nanosecond.');
    if (this.limits.Reaction.size === 0) return;
    const cause =
      "a reaction counts from the read that just missed an event, so it includes up to one period of the chain's first task.";
    source.warn(undefined, cause);
  }

  private inMs(picoseconds: bigint, element: Element): number {
    return this.times.read(`${picoseconds}e-9`, { key: 'value' }, this.model.xml.lineOf(element));
  }
}
