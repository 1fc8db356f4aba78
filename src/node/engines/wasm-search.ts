import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { CompiledSearch } from '../../core/engines/packed.js';
import { wasmSearchOf } from '../../core/engines/search-wasm.js';
import { PACKAGE_ROOT } from '../package-root.js';

export const WASM_SEARCH_FILE = join(PACKAGE_ROOT, 'native', 'wasm', 'search.wasm');

let search: CompiledSearch | undefined;
let isInstalled: boolean | undefined;

/** Compiles nothing, since most calls are settled without a search. */
export function isWasmSearchInstalled(): boolean {
  return (isInstalled ??= existsSync(WASM_SEARCH_FILE));
}

export function loadWasmSearch(memoryBytes: () => number): CompiledSearch {
  search ??= wasmSearchOf(new WebAssembly.Module(readFileSync(WASM_SEARCH_FILE)), memoryBytes());
  return search;
}
