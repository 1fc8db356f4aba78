import { DaglineError } from '../model/errors.js';
import type { SolverName } from '../model/result.js';
import type { MilpSolver } from './milp.js';
import type { CompiledSearch } from './packed.js';

/** The search in any of its builds, and the solvers that can run the ILP. */
export type BackendName = 'search' | SolverName;

export interface Absence {
  /** A clause such as "the addon is not built". */
  readonly cause: string;
  /** Whole sentences that say how to get the back end. */
  readonly remedy: string;
}

/** What `doctor` lists. There `search` is the native build alone. */
export type BuildName = BackendName | 'search-wasm';

export interface Backend {
  readonly name: BuildName;
  readonly description: string;
  /** Of a solver that is present. */
  readonly version?: string;
  /** Set unless the back end works here. */
  readonly absence?: Absence;
}

/** The solvers come in the order in which `auto` prefers them. */
export const BACKEND_NAMES: readonly BackendName[] = ['search', 'highs', 'wasm', 'cbc'];

/** The compiled code that a host hands to the core. */
export interface Backends {
  readonly absenceOf: (name: BackendName) => Absence | undefined;
  /** Neither of these two may be used for a back end that is absent. */
  readonly search: CompiledSearch;
  readonly loadSolver: (name: SolverName) => Promise<MilpSolver>;
  readonly memoryBytes: () => number;
}

/** Throws an error that says how to get the back end, unless it works here. */
export function requireBackend(backends: Backends, name: BackendName): void {
  const absence = backends.absenceOf(name);
  if (!absence) return;
  const subject = name === 'search' ? 'The search engine' : `The solver ${name}`;
  const message = `${subject} is not available: ${absence.cause}. ${absence.remedy}`;
  throw new DaglineError('UNAVAILABLE', message);
}
