import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Absence, Backend, BackendName, BuildName } from '../../core/engines/backends.js';
import { PACKAGE_ROOT } from '../package-root.js';
import { loadAddon } from './addon.js';

export const WASM_SEARCH_FILE = join(PACKAGE_ROOT, 'native', 'wasm', 'search.wasm');
let hasWasmSearchFile: boolean | undefined;

const DESCRIPTIONS: Record<BuildName, string> = {
  search: 'the native search engine',
  'search-wasm': 'the search engine in WebAssembly',
  highs: 'the ILP on native HiGHS',
  wasm: 'the ILP on HiGHS in WebAssembly',
  cbc: 'the ILP on native CBC',
};

const BUILD = 'run "npx dagline build", which needs CMake and a C++20 compiler.';
const REMEDIES: Record<BuildName, string> = {
  search: `To get it, ${BUILD}`,
  'search-wasm': 'Keep dagline whole and out of server bundles, and run Node without --jitless.',
  highs: `Install HiGHS (Debian 13: libhighs-dev; Homebrew: highs), then ${BUILD}`,
  wasm: 'Run "npm install highs", and run Node without --jitless.',
  cbc: `Install CBC and pkg-config (Debian: coinor-libcbc-dev; Homebrew: cbc), then ${BUILD}`,
};

/** Which engines and solvers are here, and how to get the others. */
export function listBackends(): Backend[] {
  return (Object.keys(DESCRIPTIONS) as BuildName[]).map((name) => ({
    name,
    description: DESCRIPTIONS[name],
    version: nativeVersion(name),
    absence: absenceOfBuild(name),
  }));
}

/** The search is absent only if both of its builds are. */
export function absenceOf(name: BackendName): Absence | undefined {
  // Loading the addon is dear, and most calls are settled without a search.
  return name === 'search' && !absenceOfBuild('search-wasm') ? undefined : absenceOfBuild(name);
}

export function absenceOfBuild(name: BuildName): Absence | undefined {
  const remedy = REMEDIES[name];
  if (name === 'wasm' || name === 'search-wasm') {
    const cause = whyNoWasm(name);
    return cause === undefined ? undefined : { cause, remedy };
  }
  const addon = loadAddon();
  if (!addon.exports) {
    const isSwitchedOff = process.env.DAGLINE_NATIVE === '0';
    return { cause: addon.absence, remedy: isSwitchedOff ? 'Unset DAGLINE_NATIVE.' : remedy };
  }
  const isBuiltIn = name === 'search' ? addon.exports.search : nativeVersion(name);
  return isBuiltIn ? undefined : { cause: 'the addon was built without it', remedy };
}

function nativeVersion(name: BuildName): string | undefined {
  const versions = loadAddon().exports?.milpSolvers as Record<string, string> | undefined;
  return versions?.[name];
}

function whyNoWasm(name: 'wasm' | 'search-wasm'): string | undefined {
  if (!('WebAssembly' in globalThis)) return 'this Node runs without WebAssembly';
  if (name === 'search-wasm') {
    hasWasmSearchFile ??= existsSync(WASM_SEARCH_FILE);
    return hasWasmSearchFile ? undefined : `${WASM_SEARCH_FILE} is missing`;
  }
  try {
    require.resolve('highs');
    return undefined;
  } catch {
    return 'the package "highs" is not installed';
  }
}
