// Brings a checkout up to date: dependencies, then `dist`, then the addon unless `--no-addon` is
// given. A step that is current is skipped. All output goes to standard error.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ADDON, buildAddon, FALLBACK_NOTICE, ROOT } from './addon.mjs';

/** The command line's code for a fault. Passing on a tool's 1 would read as "infeasible". */
const FAULT = 70;

function run(command, args, options) {
  const { status } = spawnSync(command, args, { cwd: ROOT, stdio: ['ignore', 2, 2], ...options });
  if (status !== 0) process.exit(FAULT);
}

function lastChange(path) {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats?.isDirectory()) return stats?.mtimeMs ?? 0;
  return Math.max(stats.mtimeMs, ...readdirSync(path).map((name) => lastChange(join(path, name))));
}

/** Runs `make` unless `folder` was made after its sources last changed. */
function update(folder, sources, make) {
  const stamp = join(ROOT, folder, '.current');
  if (sources.every((source) => lastChange(join(ROOT, source)) < lastChange(stamp))) return;
  if (make() !== false) writeFileSync(stamp, '');
}

function installDependencies() {
  const { dependencies, devDependencies } = JSON.parse(readFileSync(join(ROOT, 'package.json')));
  const names = Object.keys({ ...dependencies, ...devDependencies });
  if (names.every((name) => existsSync(join(ROOT, 'node_modules', name)))) return;
  console.error('Installing the dependencies…');
  // The last three undo settings that an outer npm command hands down.
  const flags = '--no-save --ignore-scripts --include=dev --global=false --dry-run=false';
  run(`npm install ${flags}`, [], { shell: true });
}

function compileTypeScript() {
  console.error('Compiling the TypeScript…');
  run(process.execPath, [join(ROOT, 'node_modules', 'typescript', 'bin', 'tsc')]);
  run(process.execPath, [join(ROOT, 'scripts', 'bundle.mjs')]);
}

function compileAddon() {
  console.error('Building the native addon…');
  const isBuilt = buildAddon({ reconfigure: !existsSync(ADDON) });
  // An addon from older sources must not pass for the current one.
  if (!isBuilt && existsSync(ADDON)) process.exit(FAULT);
  if (!isBuilt) console.error(FALLBACK_NOTICE);
  return isBuilt;
}

installDependencies();
update('dist', ['src', 'tsconfig.json', 'native/wasm', 'scripts/bundle.mjs'], compileTypeScript);
if (process.env.DAGLINE_NATIVE !== '0' && !process.argv.includes('--no-addon')) {
  update('build', ['native', 'CMakeLists.txt'], compileAddon);
}
