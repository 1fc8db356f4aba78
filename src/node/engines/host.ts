import { readFileSync } from 'node:fs';
import type { CompiledMilp, MilpAnswer, MilpSolver } from '../../core/engines/milp.js';
import type { CompiledSearch } from '../../core/engines/packed.js';
import type { SolverName } from '../../core/model/result.js';
import type { SolveHost } from '../../core/solve/run.js';
import { loadAddon } from './addon.js';
import { absenceOf, WASM_SEARCH_FILE } from './availability.js';

type NativeMilp = (name: SolverName, ...rest: Parameters<CompiledMilp>) => MilpAnswer;

/** Each engine loads when it is first used, since most calls are settled without one. */
export const NODE_HOST: SolveHost = {
  absenceOf,
  search: (...question) => loadSearch()(...question),
  loadSolver,
  memoryBytes,
  openProof: async (path) => (await import('../files/proof-file.js')).ProofFile.open(path),
};

let wasmSearch: CompiledSearch | undefined;

export async function loadSolver(name: SolverName): Promise<MilpSolver> {
  const { milpSolverOf } = await import('../../core/engines/milp.js');
  if (name === 'wasm')
    return milpSolverOf(await (await import('./highs-wasm.js')).loadWasmSolver());
  const solve = loadAddon().exports?.solveMilp as NativeMilp;
  return milpSolverOf((matrix, settings) => solve(name, matrix, settings));
}

function loadSearch(): CompiledSearch {
  const native = loadAddon().exports?.search as CompiledSearch | undefined;
  return native ?? (wasmSearch ??= loadWasmSearch());
}

export function loadWasmSearch(): CompiledSearch {
  const { wasmSearchOf } =
    require('../../core/engines/search-wasm.js') as typeof import('../../core/engines/search-wasm.js');
  return wasmSearchOf(new WebAssembly.Module(readFileSync(WASM_SEARCH_FILE)), memoryBytes());
}

function memoryBytes(): number {
  const { totalmem } = require('node:os') as typeof import('node:os');
  return Math.min(totalmem(), process.constrainedMemory() || Infinity);
}
