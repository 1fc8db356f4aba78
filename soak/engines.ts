import type { SolveHost } from '../dist/core/solve/run.js';
import type { Options } from '../dist/index.js';
import { absenceOfBuild } from '../dist/node/engines/availability.js';
import { loadWasmSearch, NODE_HOST } from '../dist/node/engines/host.js';

export interface Engine {
  readonly name: string;
  readonly host: SolveHost;
  readonly options: Options;
}

export interface Engines {
  /** Each build of the search: by itself, and behind the bounds and heuristics. */
  readonly searches: readonly Engine[];
  /** Each solver with each formulation. */
  readonly ilps: readonly Engine[];
}

/** All that work on this machine. */
export function presentEngines(): Engines {
  const builds = (['search', 'search-wasm'] as const).filter((name) => !absenceOfBuild(name));
  const solvers = (['highs', 'wasm', 'cbc'] as const).filter((name) => !absenceOfBuild(name));
  return {
    searches: builds.flatMap((name): Engine[] => {
      const search = name === 'search' ? NODE_HOST.search : loadWasmSearch();
      const host = { ...NODE_HOST, search };
      return [
        { name, host, options: { engine: 'search' } },
        { name: `auto, ${name}`, host, options: {} },
      ];
    }),
    ilps: solvers.flatMap((solver) =>
      (['tight', 'figure3'] as const).map((formulation): Engine => ({
        name: `ilp, ${solver}, ${formulation}`,
        host: NODE_HOST,
        options: { engine: 'ilp', solver, formulation },
      })),
    ),
  };
}
