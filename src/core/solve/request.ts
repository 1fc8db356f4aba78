import { type Dag, hasPeriods } from '../model/dag.js';
import { DaglineError } from '../model/errors.js';
import { indexSystem } from '../model/index-instance.js';
import type { Instance } from '../model/instance.js';
import type { Settings } from '../model/options.js';
import { type Ticks, toTicks } from '../model/ticks.js';
import { completeRequest, type PeriodicRequest } from '../periodic/request.js';

export type Goal = 'check' | 'minimize';

/** A validated call. It is plain data, and does not change when the caller's instance does. */
export interface Request {
  readonly goal: Goal;
  readonly dag: Dag;
  readonly ticks: Ticks;
  /** The end-to-end deadline in the user's unit, if one applies. */
  readonly deadline?: number;
  readonly unit?: string;
  readonly settings: Settings;
}

export type AnyRequest = Request | PeriodicRequest;

export function prepareRequest(
  goal: Goal,
  instance: Instance,
  settings: Settings,
  dag: Dag = indexSystem(instance),
): AnyRequest {
  const isForChain = settings.chain !== undefined || settings.latency !== undefined;
  if (isForChain && (goal === 'check' || !hasPeriods(dag))) {
    const message = 'The options chain and latency are for minimize on a periodic instance.';
    throw new DaglineError('INVALID_OPTION', message);
  }
  if (hasPeriods(dag)) {
    const deadline = settings.deadline ?? instance.deadline;
    return completeRequest({ goal, periodic: dag, deadline, unit: instance.unit, settings });
  }
  const deadline = goal === 'check' ? (settings.deadline ?? instance.deadline) : undefined;
  if (goal === 'check' && deadline === undefined && !dag.deadline.some(Number.isFinite)) {
    throw new DaglineError(
      'MISSING_DEADLINE',
      'There is no deadline to check. Give the instance or a job a "deadline", pass the ' +
        'deadline option (--deadline), or use minimize to find the tightest one.',
    );
  }
  return { goal, dag, ticks: toTicks(dag), deadline, unit: instance.unit, settings };
}
