import { readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { DaglineError } from '../../core/model/errors.js';
import { PACKAGE_ROOT } from '../package-root.js';

const COMPILED = join(PACKAGE_ROOT, 'dist/core/chart');
const RELATIVE_REQUIRE = /require\("(\.[^"]+)"\)/g;

let script: string | undefined;

/**
 * The page's script: `page/main.js` and all that it imports, as tsc compiled them. Linking them
 * here spares the package a bundler, and lets the page share `draw` with the SVG chart.
 */
export function pageScript(): string {
  return (script ??= link('page/main.js'));
}

function link(entry: string): string {
  const paths = new Set([entry]);
  const modules: string[] = [];
  for (const path of paths) {
    const code = readCompiled(path).replace(RELATIVE_REQUIRE, (_, relative: string) => {
      const imported = posix.join(posix.dirname(path), relative);
      paths.add(imported);
      return `require("${imported}")`;
    });
    modules.push(`"${path}"(exports) {\n${code}\n}`);
  }
  return `{
const modules = {${modules.join(',\n')}};
const loaded = {};
function require(path) {
  if (!loaded[path]) modules[path]((loaded[path] = {}));
  return loaded[path];
}
require("${entry}");
}`;
}

function readCompiled(path: string): string {
  try {
    // A browser changes CRLF to LF before it checks the script's hash.
    return readFileSync(join(COMPILED, path), 'utf8').replaceAll('\r\n', '\n');
  } catch (cause) {
    const message = `An .html chart needs the files in ${COMPILED}. Keep dagline out of bundles.`;
    throw new DaglineError('UNAVAILABLE', message, { cause });
  }
}
