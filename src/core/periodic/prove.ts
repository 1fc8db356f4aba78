import { DaglineError } from '../model/errors.js';
import type { ProofDraft } from '../proof/draft.js';
import type { Decider } from './decider.js';
import type { Findings } from './findings.js';
import { place } from './heuristic/place.js';
import { firstRecipe } from './heuristic/recipe.js';
import { type Objective, withLimit } from './system.js';
import type { PeriodicTicks } from './ticks.js';

/** What a proof is to refute: the system, perhaps with another limit on the objective. */
export interface Claim {
  readonly ticks: PeriodicTicks;
  readonly objective?: Objective;
  /** `Infinity` if there is no table even without that limit. */
  readonly limit: number;
}

/**
 * Refutes the claim once more with the steps logged, since it is known only afterward which of the
 * search's questions was the last. False if the time does not suffice.
 */
export async function prove(
  decider: Decider,
  { ticks, objective, limit }: Claim,
  known: Findings,
  draft: ProofDraft,
): Promise<boolean> {
  const { tick, optimistic } = ticks;
  const kind = objective?.latency === 'age' ? 0 : 1;
  const numbers = objective ? [objective.chain, kind, ...(limit < Infinity ? [limit] : [])] : [];
  const header = `dagline-proof 2\ntick ${tick.multiple} ${tick.exponent}\n${['periodic', ...numbers].join(' ')}\n`;
  const steps = limit < 0 ? '' : known.obstacle?.steps;
  if (steps === undefined) {
    const system = objective ? withLimit(optimistic, objective, limit) : optimistic;
    const hint =
      known.best?.tick === tick ? known.best.table : place(system, firstRecipe(system)).table;
    const { outcome } = decider.search(system, hint, Infinity, draft.log);
    if (outcome === 'solved')
      throw new DaglineError('FAULT', 'The search found a table that had been ruled out.');
    if (outcome === 'stopped') return false;
  }
  await draft.publish(header, steps);
  return true;
}
