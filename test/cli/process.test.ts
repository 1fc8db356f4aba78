import { closeSync, existsSync, openSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { worstExitCode } from '../../src/cli/exit-codes.js';
import { verify } from '../../src/index.js';
import { HARD } from '../support/hard.js';
import { dagline, EXAMPLE, MAIN, ROOT, scratchFolder, start } from './dagline.js';

const folder = scratchFolder();
let preloads = 0;

/** Starts dagline in a Node that first runs `source`. */
function startAfter(source, args, options) {
  const preload = join(folder, `preload-${preloads++}.cjs`);
  writeFileSync(preload, source);
  return start(process.execPath, ['--require', preload, MAIN, ...args], options);
}

function shown(stream, pattern) {
  let text = '';
  return new Promise((resolve) =>
    stream.on('data', (more) => pattern.test((text += more)) && resolve()),
  );
}

it('ranks exit codes: bad input, infeasible, unknown, feasible', () => {
  const runs = [[0], [0, 3], [3, 1, 0], [1, 2, 3]];
  expect(runs.map(worstExitCode)).toEqual([0, 3, 1, 2]);
});

describe('a fault exits with 70', () => {
  const errors = JSON.stringify(join(ROOT, 'dist', 'core', 'model', 'errors.js'));
  it.each([
    ['thrown in a command', 'throw new TypeError("boom")'],
    ['with the code FAULT', `throw new (require(${errors}).DaglineError)("FAULT", "boom")`],
    ['in a promise that nobody awaits', 'Promise.reject(new Error("boom"))'],
    ['thrown in a timer', 'setTimeout(() => { throw new Error("boom"); })'],
  ])('%s', async (_, sabotage) => {
    const source = `process.stdout.write = () => { ${sabotage}; };`;
    const { code, stderr } = await startAfter(source, ['check', EXAMPLE]).ended;
    expect(code).toBe(70);
    expect(stderr).toMatch(/^fault: [^]*boom/);
  });

  it('when a command waits for something that never comes', async () => {
    const source = `require("node:fs/promises").stat = () => new Promise(() => {});`;
    const args = ['check', EXAMPLE, '--chart', join(folder, 'never.csv')];
    expect((await startAfter(source, args).ended).code).toBe(70);
  });
});

describe('standard output', () => {
  it.each([
    ['7', 0],
    ['6', 1],
  ])('may be closed without changing the verdict at %s', async (deadline, code) => {
    const run = start(process.execPath, [MAIN, 'check', EXAMPLE, '--deadline', deadline]);
    run.child.stdout.destroy();
    expect(await run.ended).toMatchObject({ code, stderr: '' });
  });

  it('is complete when it is far larger than a pipe', async () => {
    const jobs = Array.from({ length: 8000 }, (_, id) => ({ id, wcet: 1, processor: id % 8 }));
    const { stdout } = await dagline(['minimize', '-', '--json'], { input: { jobs } });
    expect(JSON.parse(stdout).schedule).toHaveLength(8000);
  });

  it.skipIf(!existsSync('/dev/full'))('gives no verdict if it cannot be written', async () => {
    const full = openSync('/dev/full', 'w');
    const { code, stderr } = await dagline(['check', EXAMPLE], { stdio: ['pipe', full, 'pipe'] });
    closeSync(full);
    expect(code).toBe(2);
    expect(stderr).toMatch(/^error: Cannot write to standard output/);
  });
});

it('loads no solver, chart or queue package for an easy check', async () => {
  const source = `process.on("exit", () => console.error(Object.keys(require.cache).join("\\n")));`;
  const { stderr } = await startAfter(source, ['check', EXAMPLE]).ended;
  expect(stderr).toContain('node_modules/commander');
  expect(stderr).not.toMatch(/node_modules\/(highs|@viz-js|bullmq|ioredis|cmake-js)/);
});

describe('Ctrl-C', () => {
  /** Signals the whole process group, as a terminal does, once a progress line is up. */
  async function interrupted(args, input) {
    const options = { input, detached: true, env: { TERM: 'xterm' } };
    const { child, ended } = startAfter('process.stderr.isTTY = true;', args, options);
    await Promise.race([shown(child.stderr, /solving for .* best \d+/), ended]);
    process.kill(-child.pid, 'SIGINT');
    return ended;
  }

  it('prints the best schedule so far, and clears the progress line', async () => {
    const args = ['minimize', '-', '--json', '--time-limit', '100'];
    const { code, stdout, stderr } = await interrupted(args, HARD);
    const result = JSON.parse(stdout);
    expect(code).toBe(0);
    expect(result.status).toBe('feasible');
    expect(result.seconds).toBeLessThan(100);
    // `minimize` ignores the instance's deadline.
    expect(verify({ ...HARD, deadline: undefined }, result).violations).toEqual([]);
    expect(stderr.endsWith('\r\u001b[K')).toBe(true);
  });

  it('leaves the later DAGs of a file unknown', async () => {
    const input = `${JSON.stringify(HARD)}\n`.repeat(3);
    const { code, stdout } = await interrupted(['minimize', '-', '--time-limit', '100'], input);
    expect(code).toBe(3);
    expect(stdout).toContain('3 DAGs: 1 feasible, 2 left out after Ctrl-C.');
  });
});
