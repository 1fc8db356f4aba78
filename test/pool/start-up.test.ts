import { expect, it } from 'vitest';
import { EXAMPLE, MAIN, ROOT, start } from '../cli/dagline.js';

async function modulesLoadedBy(script: string) {
  const report = "process.on('exit', () => console.error(Object.keys(require.cache).join('\\n')));";
  const { code, stderr } = await start(process.execPath, ['-e', report + script], { cwd: ROOT })
    .ended;
  expect(code).toBe(0);
  return stderr.trim().replaceAll('\\', '/').split('\n');
}

it('loads next to nothing until a function is called', async () => {
  const names = (await modulesLoadedBy("require('dagline')")).map((path) => path.split('/').pop());
  expect(names).toEqual(['index.js', 'lazily.js', 'errors.js']);
});

it('loads neither zod, the pool, charts nor the ILP for a small check', async () => {
  const argv = JSON.stringify([MAIN, 'check', EXAMPLE]);
  const loaded = await modulesLoadedBy(`process.argv.push(...${argv}); require(process.argv[1]);`);
  expect(loaded).toContainEqual(expect.stringContaining('pipeline.js'));
  const heavy = /node_modules\/zod|backlog|node\/(chart|batch)|core\/ilp/;
  expect(loaded.filter((path) => heavy.test(path))).toEqual([]);
});
