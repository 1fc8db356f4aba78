import {
  type Absence,
  type Backend,
  BACKEND_NAMES,
  type BackendName,
} from '../../core/engines/backends.js';
import { loadAddon } from './addon.js';

const DESCRIPTIONS: Record<BackendName, string> = {
  search: 'the native search engine',
  highs: 'the ILP on native HiGHS',
  wasm: 'the ILP on HiGHS in WebAssembly',
  cbc: 'the ILP on native CBC',
};

const BUILD = 'run "npx dagline build", which needs CMake and a C++20 compiler.';
const REMEDIES: Record<BackendName, string> = {
  search: `To get it, ${BUILD}`,
  highs: `Install HiGHS (Debian 13: libhighs-dev; Homebrew: highs), then ${BUILD}`,
  wasm: 'Run "npm install highs", and run Node without --jitless.',
  cbc: `Install CBC and pkg-config (Debian: coinor-libcbc-dev; Homebrew: cbc), then ${BUILD}`,
};

/** Which engines and solvers work here, and how to get the others. */
export function listBackends(): Backend[] {
  return BACKEND_NAMES.map((name) => ({
    name,
    description: DESCRIPTIONS[name],
    version: name === 'wasm' ? undefined : nativeVersion(name),
    absence: absenceOf(name),
  }));
}

export function absenceOf(name: BackendName): Absence | undefined {
  const remedy = REMEDIES[name];
  if (name === 'wasm') {
    const cause = whyNoWasm();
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

function nativeVersion(name: BackendName): string | undefined {
  const versions = loadAddon().exports?.milpSolvers as Record<string, string> | undefined;
  return versions?.[name];
}

function whyNoWasm(): string | undefined {
  if (!('WebAssembly' in globalThis)) return 'this Node runs without WebAssembly';
  try {
    require.resolve('highs');
    return undefined;
  } catch {
    return 'the package "highs" is not installed';
  }
}
