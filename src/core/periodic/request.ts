import type { PeriodicDag } from '../model/dag.js';
import { DaglineError } from '../model/errors.js';
import { periodsRefused } from '../model/index-instance.js';
import type { Settings } from '../model/options.js';
import { listSome, quote } from '../model/text.js';
import type { Objective } from './system.js';

/** A validated call on a periodic instance. It is plain data. */
export interface PeriodicRequest {
  readonly goal: 'check' | 'minimize';
  readonly periodic: PeriodicDag;
  /** The deadline that holds for every job, if there is one. */
  readonly deadline?: number;
  /** For `minimize`. */
  readonly objective?: Objective;
  readonly unit?: string;
  readonly settings: Settings;
}

/** Throws on settings that a periodic instance cannot have. */
export function completeRequest(request: Omit<PeriodicRequest, 'objective'>): PeriodicRequest {
  const { goal, periodic, settings } = request;
  if (settings.engine === 'ilp') throw periodsRefused('The ILP');
  if (settings.crossCheck) throw periodsRefused('The ILP, which a cross-check needs,');
  if (goal === 'check') return request;
  return {
    ...request,
    objective: { chain: chainOf(periodic, settings), latency: settings.latency ?? 'age' },
  };
}

function chainOf({ chains }: PeriodicDag, { chain }: Settings): number {
  if (chains.length === 0) {
    const message =
      'In a periodic instance, minimize finds the least latency of a chain, but there are no "chains". Add one, or use check.';
    throw new DaglineError('INVALID_OPTION', message);
  }
  if (chain === undefined && chains.length === 1) return 0;
  const found = chains.findIndex(({ id }) => chain !== undefined && id === String(chain));
  if (found >= 0) return found;
  const cause =
    chain === undefined
      ? 'The instance has several chains'
      : `There is no chain ${quote(String(chain))}`;
  const names = listSome(chains.map(({ id }) => quote(id)));
  throw new DaglineError(
    'INVALID_OPTION',
    `${cause}. Name one of ${names} with the chain option (--chain).`,
  );
}
