// Builds the browser's entry. It holds its dependencies, its workers and the search, so that it
// asks nothing of a user's bundler, and works without one.
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { ROOT } from './addon.mjs';
import { BINARY } from './wasm-sources.mjs';

const FOLDER = join(ROOT, 'dist', 'bundle');

/** Their builds for Node need `Buffer`, or hide their imports from a bundler. */
const BROWSER_BUILDS = {
  'csv-parse/sync': 'csv-parse/browser/esm/sync',
  'csv-stringify/sync': 'csv-stringify/browser/esm/sync',
  'jsonc-parser': 'jsonc-parser/lib/esm/main.js',
};

const packagesInside = new Set();

/** Each of the `texts` takes the place of a constant that the sources only declare. */
async function bundle(entry, texts, options) {
  const { outputFiles, metafile } = await build({
    absWorkingDir: ROOT,
    entryPoints: [entry],
    bundle: true,
    minify: true,
    metafile: true,
    target: 'es2022',
    alias: BROWSER_BUILDS,
    define: Object.fromEntries(
      Object.entries(texts).map(([name, text]) => [name, JSON.stringify(text)]),
    ),
    ...options,
  });
  for (const path of Object.keys(metafile.inputs)) {
    const [folder] = /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path) ?? [];
    if (folder) packagesInside.add(join(ROOT, folder));
  }
  return outputFiles?.[0].text;
}

const scriptOf = (entry, texts = {}) => bundle(entry, texts, { write: false });

function licenceOf(folder) {
  const { name, version, license } = JSON.parse(readFileSync(join(folder, 'package.json')));
  const file = readdirSync(folder).find((each) => /^licen[cs]e/i.test(each));
  return `## ${name} ${version}\n\n${file ? readFileSync(join(folder, file), 'utf8') : license}\n`;
}

const scripts = {
  SOLVER_WORKER: await scriptOf('src/browser/workers/solver.ts', {
    SEARCH_MODULE: readFileSync(BINARY, 'base64'),
  }),
  GRAPHVIZ_WORKER: await scriptOf('src/browser/workers/graphviz.ts'),
  CHART_PAGE: await scriptOf('src/core/chart/page/main.ts'),
};
rmSync(FOLDER, { recursive: true, force: true });
await bundle('src/browser/index.ts', scripts, {
  format: 'esm',
  splitting: true,
  outdir: FOLDER,
  outExtension: { '.js': '.mjs' },
});
writeFileSync(join(FOLDER, 'LICENSES.md'), [...packagesInside].sort().map(licenceOf).join('\n'));
