import { type Backends, requireBackend } from '../engines/backends.js';
import type { Engine } from '../engines/engine.js';
import { runSearch } from '../engines/search.js';
import type { Settings } from '../model/options.js';

export interface ChosenEngine {
  readonly name: 'search' | 'ilp';
  readonly run: Engine;
}

const SEARCH: ChosenEngine = { name: 'search', run: runSearch };
const ILP: ChosenEngine = {
  name: 'ilp',
  run: async (task) => (await import('../engines/confirmed-ilp.js')).runConfirmedIlp(task),
};

/** Takes the solver at its word. That will do for a second opinion, and never for a verdict. */
export const UNCONFIRMED_ILP: ChosenEngine = {
  name: 'ilp',
  run: async (task) => (await import('../engines/ilp.js')).runIlp(task),
};

/** The exact engine for these settings. Throws if they name an engine or solver that is absent. */
export function chooseEngine(backends: Backends, { engine, solver }: Settings): ChosenEngine {
  if (solver !== 'auto') requireBackend(backends, solver);
  if (engine === 'ilp') return ILP;
  if (!backends.absenceOf('search')) return SEARCH;
  if (engine === 'search') requireBackend(backends, engine);
  return ILP;
}
