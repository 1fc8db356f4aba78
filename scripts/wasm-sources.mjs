// What `native/wasm/search.wasm` is made from, and whether the committed one still is.
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import { ROOT } from './addon.mjs';

export const BINARY = join(ROOT, 'native', 'wasm', 'search.wasm');
export const RECORD = join(ROOT, 'native', 'wasm', 'search.json');

export const FLAGS = [
  ...['-std=c++20', '-O3', '-DNDEBUG', '-Wall', '-Wextra', '-fwasm-exceptions'],
  '-Inative',
  // No loader of Emscripten's: the module imports only what `search-wasm.ts` gives it.
  ...['--no-entry', '-sSTANDALONE_WASM', '-sWARN_ON_UNDEFINED_SYMBOLS=0'],
  ...['-sALLOW_MEMORY_GROWTH', '-sMAXIMUM_MEMORY=4GB', '-Wl,--wrap=emscripten_resize_heap'],
];

/** Paths from the root, with forward slashes and in the same order on every system. */
export function listSources() {
  return readdirSync(join(ROOT, 'native'), { recursive: true })
    .map((path) => `native/${path.replaceAll(sep, '/')}`)
    .filter((path) => /^native\/(wasm|search(?!\/test\/))\/.*\.[ch]pp$/.test(path))
    .sort();
}

export function currentHashes() {
  const read = (path) => readFileSync(join(ROOT, path), 'utf8').replaceAll('\r\n', '\n');
  const sources = JSON.stringify([FLAGS, listSources().map((path) => [path, read(path)])]);
  const sha256 = (data) => createHash('sha256').update(data).digest('hex');
  return { sources: sha256(sources), binary: sha256(readFileSync(BINARY)) };
}

export function isWasmCurrent() {
  const { sha256 } = JSON.parse(readFileSync(RECORD, 'utf8'));
  return Object.entries(currentHashes()).every(([name, hash]) => sha256[name] === hash);
}
