import { childrenOf, type Element } from '../../syntax/xml.js';
import { type Model, typeOf } from './model.js';
import type { Task } from './tasks.js';

/** In picoseconds. Of several limits on one thing, the least holds. */
export interface Limits {
  /** By task, from its activation. */
  readonly response: Map<Element, bigint>;
  /** By event chain. */
  readonly Age: Map<Element, bigint>;
  readonly Reaction: Map<Element, bigint>;
}

/** The constraints that dagline models. All others are left out. */
export function limitsIn(model: Model, tasks: ReadonlyMap<Element, Task>): Limits {
  const limits: Limits = { response: new Map(), Age: new Map(), Reaction: new Map() };
  for (const constraint of model.within('constraintsModel')) {
    const type = typeOf(constraint);
    if (type === 'ProcessRequirement') addResponse(constraint, limits, tasks, model);
    else if (type === 'EventChainLatencyConstraint') addLatency(constraint, limits, model);
    else if (constraint.name !== 'eventChains') model.leaveOut(constraint);
  }
  return limits;
}

function addResponse(
  requirement: Element,
  limits: Limits,
  tasks: ReadonlyMap<Element, Task>,
  model: Model,
): void {
  const [process] = model.referred(requirement, 'process', 'tasks');
  const task = tasks.get(process);
  // A task that is left out takes its limits along.
  if (process && !task) return;
  for (const limit of childrenOf(requirement, 'limit')) {
    const { metric, limitType } = limit.attributes;
    const isDeadline = metric === 'ResponseTime' && limitType === 'UpperLimit' && task?.clock;
    const time = isDeadline ? model.time(limit, 'limitValue') : undefined;
    if (time !== undefined) tighten(limits.response, process, time);
    else
      model.leaveOut(
        limit,
        'Of requirements, only upper limits on the response time of a task with its own period are read.',
      );
  }
}

function addLatency(constraint: Element, limits: Limits, model: Model): void {
  const chain = model.referred(constraint, 'scope', 'eventChains').at(0);
  const { type } = constraint.attributes;
  if (chain?.name !== 'eventChains' || (type !== 'Age' && type !== 'Reaction')) {
    return model.leaveOut(constraint);
  }
  if (model.time(constraint, 'minimum')) {
    model.leaveOut(constraint, 'A latency has only an upper limit.', 'minimum');
  }
  const maximum = model.time(constraint, 'maximum');
  if (maximum !== undefined) tighten(limits[type], chain, maximum);
}

function tighten(limits: Map<Element, bigint>, subject: Element, limit: bigint): void {
  if (limit <= (limits.get(subject) ?? limit)) limits.set(subject, limit);
}
