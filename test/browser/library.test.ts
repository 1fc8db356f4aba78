import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build as esbuild } from 'esbuild';
import { build as vite } from 'vite';
import { beforeAll, describe, expect, it } from 'vitest';
import * as library from '../../src/index.js';
import { ROOT, scratchFolder } from '../cli/dagline.js';
import { BEYOND_BOUNDS } from '../proof/support.js';
import { describeInChromium } from '../support/chromium.js';
import { HARD } from '../support/hard.js';

const scratch = scratchFolder();
const page = (script) =>
  `<!doctype html><link rel="icon" href="data:,"><script ${script}></script>`;

/** A user's project, whose page puts the library into the global `dagline`. */
function project(name, script) {
  const folder = join(scratch, name);
  mkdirSync(join(folder, 'node_modules'), { recursive: true });
  symlinkSync(ROOT, join(folder, 'node_modules', 'dagline'));
  writeFileSync(join(folder, 'main.js'), 'import * as all from "dagline"; self.dagline = all;');
  writeFileSync(join(folder, 'index.html'), page(script));
  return folder;
}

async function withEsbuild(format?: 'esm') {
  const folder = project(format ?? 'plain', `src="out.js" ${format ? 'type="module"' : ''}`);
  const files = { absWorkingDir: folder, entryPoints: ['main.js'], outfile: 'out.js' };
  const { warnings } = await esbuild({ ...files, bundle: true, platform: 'browser', format });
  expect(warnings).toEqual([]);
  return folder;
}

async function withVite() {
  const root = project('vite', 'src="main.js" type="module"');
  await vite({ root, configFile: false, logLevel: 'error' });
  return join(root, 'dist');
}

function withoutBundler() {
  const folder = project('unbundled', 'src="main.js" type="module"');
  const load = 'import * as all from "./node_modules/dagline/dist/bundle/index.mjs";';
  writeFileSync(join(folder, 'main.js'), `${load} self.dagline = all;`);
  return folder;
}

// The functions that go to `evaluate` run in the page.
declare const dagline: typeof library;

describeInChromium('the library in a browser', (open) => {
  it.each([
    ['esbuild, as a module', () => withEsbuild('esm')],
    ['Vite', withVite],
    ['no bundler', withoutBundler],
  ])('solves and draws with %s', async (_, bundle) => {
    const tab = await open(await bundle());
    const outcome = await tab.evaluate(async (instance) => {
      const result = await dagline.minimize(instance);
      const chart = await dagline.renderChart(instance, result, { format: 'html' });
      return [result.decidedBy, result.makespan, dagline.verify(instance, result).valid, chart];
    }, BEYOND_BOUNDS);
    expect(outcome).toEqual(['search', 5, true, expect.stringContaining('id="nodes"')]);
    await tab.close();
  });

  describe('bundled by esbuild without further flags', () => {
    let tab;
    beforeAll(async () => void (tab = await open(await withEsbuild())));

    it("has the names of Node's entry, and says which need Node", async () => {
      const names = await tab.evaluate(() => Object.keys(dagline));
      expect(names.sort()).toEqual(Object.keys(library).sort());
      await expect(tab.evaluate(() => dagline.readInstances('a'))).rejects.toThrow('needs Node');
      const ilp = tab.evaluate((one) => dagline.minimize(one, { engine: 'ilp' }), BEYOND_BOUNDS);
      await expect(ilp).rejects.toThrow('needs Node');
    });

    it.each(['example-1.json', 'video-encoder.yaml', 'lane-keeping.csv', 'cholesky.dot'])(
      'reads %s as Node does',
      async (filename) => {
        const text = readFileSync(join(ROOT, 'examples', filename), 'utf8');
        const options = { filename, processors: filename.endsWith('.dot') ? 2 : undefined };
        const read = ([text, options]) => dagline.parseInstances(text, options);
        expect(await tab.evaluate(read, [text, options])).toEqual(
          library.parseInstances(text, options),
        );
      },
    );

    it('explains, compares and draws as Node does', async () => {
      const instance = { ...BEYOND_BOUNDS, deadline: 4 };
      const work = async ([instance, calls = dagline]) => {
        const { sentences, best } = await calls.explain(instance);
        const page = await calls.renderChart(instance, best, { format: 'html' });
        return [
          sentences,
          (await calls.compare([instance])).instances[0].heuristics,
          await calls.renderChart(instance, best, { format: 'csv' }),
          /<svg id="graph".*<\/svg>/s.exec(page)![0],
        ];
      };
      expect(await tab.evaluate(work, [instance])).toEqual(await work([instance, library]));
    });

    it('gives a proof as a blob, and reads proofs from no other URL', async () => {
      const outcome = await tab.evaluate(async (instance) => {
        const result = await dagline.minimize(instance, { proof: 'any name' });
        const { verdict } = await dagline.verifyProof(instance, result.proof, { result });
        return [verdict, await dagline.verifyProof(instance, '/proof').catch(({ code }) => code)];
      }, BEYOND_BOUNDS);
      expect(outcome).toEqual(['optimal', 'FILE']);
    });

    it('can be aborted and interrupted in mid-search, and works on', async () => {
      const outcome = await tab.evaluate(
        async ([hard, easy]) => {
          const solver = dagline.createSolver({ concurrency: 1 });
          const stoppedBy = (option) => {
            const stop = new AbortController();
            const onProgress = () => stop.abort('stopped');
            return solver.minimize(hard, {
              [option]: stop.signal,
              onProgress,
              timeLimit: Infinity,
            });
          };
          const [aborted, interrupted, next] = await Promise.all([
            stoppedBy('signal').catch((reason) => reason),
            stoppedBy('interrupt'),
            solver.minimize(new Proxy(easy, {})),
          ]);
          const { valid } = dagline.verify({ ...hard, deadline: undefined }, interrupted);
          await solver.close();
          return [aborted, interrupted.status, valid, next.status];
        },
        [HARD, BEYOND_BOUNDS],
      );
      expect(outcome).toEqual(['stopped', 'feasible', true, 'optimal']);
    });

    it('limits its queue, and rejects what is unfinished when it is closed', async () => {
      const codes = await tab.evaluate((hard) => {
        const solver = dagline.createSolver({ concurrency: 1, maxQueue: 1 });
        const call = () => solver.minimize(hard).catch(({ code }) => code);
        const calls = [call(), call(), call()];
        void solver.close();
        return Promise.all([...calls, call()]);
      }, HARD);
      expect(codes).toEqual(['CLOSED', 'CLOSED', 'QUEUE_FULL', 'CLOSED']);
    });
  });
});
