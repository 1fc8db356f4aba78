import { totalmem } from 'node:os';
import { loadWasmSolver } from '../../core/engines/highs-wasm.js';
import {
  type CompiledMilp,
  type MilpAnswer,
  type MilpSolver,
  milpSolverOf,
} from '../../core/engines/milp.js';
import type { CompiledSearch } from '../../core/engines/packed.js';
import type { SolverName } from '../../core/model/result.js';
import type { SolveHost } from '../../core/solve/run.js';
import { loadAddon } from './addon.js';
import { absenceOf } from './availability.js';
import { loadWasmSearch } from './wasm-search.js';

type NativeMilp = (name: SolverName, ...rest: Parameters<CompiledMilp>) => MilpAnswer;

export const NODE_HOST: SolveHost = {
  absenceOf,
  search: (...question) => loadSearch()(...question),
  loadSolver,
  memoryBytes,
  openProof: async (path) => (await import('../files/proof-file.js')).ProofFile.open(path),
};

export async function loadSolver(name: SolverName): Promise<MilpSolver> {
  if (name === 'wasm') return milpSolverOf(await loadWasmSolver());
  const solve = loadAddon().exports?.solveMilp as NativeMilp;
  return milpSolverOf((matrix, settings) => solve(name, matrix, settings));
}

function loadSearch(): CompiledSearch {
  return (loadAddon().exports?.search as CompiledSearch | undefined) ?? loadWasmSearch(memoryBytes);
}

function memoryBytes(): number {
  return Math.min(totalmem(), process.constrainedMemory() || Infinity);
}
