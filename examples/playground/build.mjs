// `npm run playground` serves the playground on this machine, at the port in PORT or a free one.
// With a folder as its argument it writes the three static files there instead.
import { readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build, context } from 'esbuild';

const HERE = fileURLToPath(new URL('.', import.meta.url));
const FIRST = 'example-1.json';
/** For the examples that leave the processors open. */
const PROCESSORS = { 'cholesky.dot': 2 };

const others = readdirSync(join(HERE, '..')).filter(
  (name) => /\.(json|yaml|dot|csv)$/.test(name) && !name.includes('assignment') && name !== FIRST,
);
const examples = [FIRST, ...others].map((filename) => ({
  filename,
  text: readFileSync(join(HERE, '..', filename), 'utf8'),
  processors: PROCESSORS[filename],
}));

const [folder] = process.argv.slice(2);
const options = {
  absWorkingDir: HERE,
  entryPoints: ['index.html', 'style.css', 'main.ts'],
  loader: { '.html': 'copy' },
  // The folder's tsconfig.json points at Node's entry, which has the types.
  tsconfigRaw: {},
  bundle: true,
  minify: true,
  define: { EXAMPLES: JSON.stringify(examples) },
  outdir: resolve(process.env.INIT_CWD ?? '.', folder ?? 'playground'),
};

if (folder) {
  await build(options);
} else {
  const server = await context({ ...options, write: false });
  const { port } = await server.serve({ host: '127.0.0.1', port: Number(process.env.PORT ?? 0) });
  console.log(`The playground is at http://127.0.0.1:${port}/`);
}
