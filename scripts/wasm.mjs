// `npm run wasm`: builds the search as WebAssembly, and records from what and with what.
// With `--check` it only fails if the committed module was built from other sources.
import { spawnSync } from 'node:child_process';
import { chmodSync, writeFileSync } from 'node:fs';
import { ROOT } from './addon.mjs';
import {
  BINARY,
  currentHashes,
  FLAGS,
  isWasmCurrent,
  listSources,
  RECORD,
} from './wasm-sources.mjs';

function fail(message) {
  console.error(message);
  process.exit(1);
}

function emscripten(args, input) {
  // Debian's em++ finds its own Node packages only there.
  const env = { ...process.env, NODE_PATH: '/usr/share/nodejs' };
  const stdio = ['pipe', 'pipe', 'inherit'];
  const { error, status, stdout } = spawnSync('em++', args, { cwd: ROOT, env, input, stdio });
  if (error) fail(`Cannot run em++ (${error.code}). On Debian: apt install emscripten.`);
  if (status !== 0) fail('The search was not built as WebAssembly.');
  return String(stdout);
}

function build() {
  const [toolchain] = emscripten(['--version']).split('\n');
  // As one unit, like the addon, so that calls across files are inlined.
  const unit = listSources()
    .filter((path) => path.endsWith('.cpp'))
    .map((path) => `#include "${path}"\n`);
  emscripten([...FLAGS, '-o', BINARY, '-xc++', '-'], unit.join(''));
  chmodSync(BINARY, 0o644);
  writeFileSync(RECORD, `${JSON.stringify({ toolchain, sha256: currentHashes() }, null, 2)}\n`);
}

if (!process.argv.includes('--check')) build();
else if (!isWasmCurrent()) {
  fail('native/wasm/search.wasm was built from other sources. Run "npm run wasm", and commit it.');
}
