import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { generate } from '../../src/index.js';
import { EASY, HARD, LARGE } from '../support/hard.js';
import { isRunning, ROOT, scratchFolder, startNode, until } from '../support/processes.js';

/** A host program. It prints the id of each process that it starts. */
function script(body: string) {
  const path = join(scratchFolder(), 'host.cjs');
  const prelude = `
    const { check, minimize } = require(${JSON.stringify(ROOT)});
    const [HARD, LARGE] = ${JSON.stringify([HARD, LARGE])};
    const say = (text) => require('fs').writeSync(1, text + '\\n');
    require('diagnostics_channel').subscribe('child_process', ({ process: child }) =>
      child.on('spawn', () => say(child.pid)));`;
  writeFileSync(path, prelude + body);
  return path;
}

const solverIsGone = (host: { stdout: string }) => {
  expect(host.stdout).toMatch(/^\d+\n/);
  return until(() => !isRunning(parseInt(host.stdout)));
};

describe('a host', () => {
  it('ends by itself, hears nothing, and keeps its signals and Node options', async () => {
    const hook = join(scratchFolder(), 'hook.cjs');
    writeFileSync(hook, "if (!process.argv[1].endsWith('host.cjs')) process.exit(9);");
    const path = script(`check(LARGE).then(({ status }) =>
      say([status, ...process.eventNames().filter((name) => /^SIG/.test(String(name)))]));`);
    const env = { ...process.env, NODE_OPTIONS: `--require "${hook}"` };
    const host = startNode(['--require', hook, path], { env });
    expect(await host.exit).toBe(0);
    expect(host.stdout).toMatch(/^\d+\nfeasible\n$/);
    expect(host.stderr).toBe('');
    await solverIsGone(host);
  });

  it.each(['process.exit(0)', "process.kill(process.pid, 'SIGKILL')"])(
    'leaves no orphan after %s in mid-solve',
    async (ending) => {
      // An ILP check never reports again, so only the watchdog can notice.
      const options = `{ engine: 'ilp', timeLimit: 200, onProgress: () => ${ending} }`;
      const host = startNode([script(`check(HARD, ${options});`)]);
      await host.exit;
      await solverIsGone(host);
    },
  );

  it('can terminate a worker thread in mid-solve', async () => {
    const host = startNode([
      script(`
        const { isMainThread, parentPort, Worker } = require('worker_threads');
        if (isMainThread) {
          const worker = new Worker(__filename);
          worker.once('message', () => worker.terminate().then(() => say('terminated')));
          process.stdin.resume();
        } else check(HARD, { engine: 'ilp', timeLimit: 200, onProgress: () => parentPort.postMessage(1) });`),
    ]);
    await until(() => host.stdout.includes('terminated'));
    await solverIsGone(host);
    host.child.stdin.end();
    expect(await host.exit).toBe(0);
  });

  it("does not lose its solver to the terminal's Ctrl-C", async () => {
    const path = script(`
      let reports = 0;
      const stop = new AbortController();
      process.on('SIGINT', () => setTimeout(() => stop.abort(), 300));
      const onProgress = () => (reports++ === 0 ? process.kill(-process.pid, 'SIGINT') : null);
      minimize(HARD, { onProgress, timeLimit: Infinity, interrupt: stop.signal })
        .then(({ status }) => say([status, stop.signal.aborted]));`);
    const host = startNode([path], { detached: true });
    expect(await host.exit).toBe(0);
    expect(host.stdout).toMatch(/^\d+\nfeasible,true\n$/);
  });
});

it('the example server answers, refuses bad and large bodies, and cancels', async () => {
  const env = { ...process.env, PORT: '0', TIME_LIMIT: '600', DAGLINE_NATIVE: '0' };
  const server = startNode(['examples/server.mjs'], { env });
  await until(() => server.stdout.includes('\n'));
  const [url] = /http:\S+/.exec(server.stdout)!;
  const post = async (body: string, signal?: AbortSignal) => {
    const response = await fetch(url, { method: 'POST', body, signal });
    return [response.status, await response.json()];
  };
  expect(await post(JSON.stringify(EASY))).toMatchObject([200, { status: 'feasible' }]);
  expect(await post('{')).toMatchObject([400, { error: { code: 'SYNTAX' } }]);
  expect(await post('{}')).toMatchObject([400, { error: { code: 'INVALID_INSTANCE' } }]);
  expect(await post(' '.repeat(3e6))).toMatchObject([413, { error: { code: 'TOO_LARGE' } }]);
  // The search refutes HARD's deadline. This one lies deep in a gap that it cannot close.
  const shop = generate({ jobs: 900, processors: 30, shape: 'pipelines', width: 30, seed: 1 });
  const hard = JSON.stringify({ ...shop, deadline: 2460 });
  await expect(post(hard, AbortSignal.timeout(1500))).rejects.toThrow();
  await until(() => server.stdout.includes('cancelled'));
});
