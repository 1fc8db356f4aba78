import { spawnSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));
export const ADDON = join(ROOT, 'build', 'Release', 'dagline.node');

export const HOW_TO_GET_TOOLS =
  'It needs CMake and a C++20 compiler (Debian: apt install cmake g++ make; ' +
  'macOS: xcode-select --install and brew install cmake).';

export const FALLBACK_NOTICE =
  `dagline: the native addon was not built. ${HOW_TO_GET_TOOLS}\n` +
  'Without it the search runs as WebAssembly, on one thread. To try again, run "npx dagline build".';

/**
 * Builds the addon and tells whether that worked. The tools' output goes to standard error.
 * With `reconfigure`, CMake looks for the compiler and the solvers anew. Unlike a clean build,
 * that leaves a working addon in place if it fails.
 */
export function buildAddon({ reconfigure }) {
  try {
    if (reconfigure) rmSync(join(ROOT, 'build', 'CMakeCache.txt'), { force: true });
    const cmakeJs = createRequire(import.meta.url).resolve('cmake-js/bin/cmake-js');
    const jobs = process.env.CMAKE_BUILD_PARALLEL_LEVEL || String(availableParallelism());
    const args = [cmakeJs, 'build', '--log-level', 'error', '--parallel', jobs];
    return spawnSync(process.execPath, args, { cwd: ROOT, stdio: ['ignore', 2, 2] }).status === 0;
  } catch (error) {
    console.error(error.message);
    return false;
  }
}
