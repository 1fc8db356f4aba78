import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { wasmSearchOf } from '../../src/core/engines/search-wasm.js';
import { settingsOf } from '../../src/core/model/options.js';
import { answerRequest } from '../../src/core/solve/answer.js';
import { prepareRequest } from '../../src/core/solve/request.js';
import { generate } from '../../src/index.js';
import { NODE_HOST } from '../../src/node/engines/host.js';
import { WASM_SEARCH_FILE } from '../../src/node/engines/availability.js';
import { dagline } from '../cli/dagline.js';
import { BEYOND_BOUNDS } from '../proof/support.js';
import { describeBuild } from '../support/backends.js';
import { HARD } from '../support/hard.js';

const MIB = 2 ** 20;
const module = new WebAssembly.Module(readFileSync(WASM_SEARCH_FILE));

async function solve(search, goal, instance, options = {}) {
  const request = prepareRequest(goal, instance, settingsOf({ engine: 'search', ...options }));
  const host = { ...NODE_HOST, search };
  return (await answerRequest(request, { host, startedAt: performance.now() })).result;
}

async function expectToWork(search) {
  const result = await solve(search, 'minimize', BEYOND_BOUNDS);
  expect(result).toMatchObject({ status: 'optimal', makespan: 5 });
}

describeBuild('search-wasm', () => {
  it.each([16, 20])('says unknown when %i MiB run out, and then works on', async (mebibytes) => {
    const search = wasmSearchOf(module, mebibytes * MIB);
    const instance = generate({
      jobs: 10_000,
      processors: 20,
      shape: 'pipelines',
      width: 20,
      seed: 1,
    });
    expect(await solve(search, 'check', instance, { timeLimit: 20 })).toMatchObject({
      status: 'unknown',
      reason: { kind: 'solver-failed', message: 'The search stopped: it ran out of memory.' },
    });
    await expectToWork(search);
  });

  it('passes on what a listener throws, and then works on', async () => {
    const search = wasmSearchOf(module, Infinity);
    const thrown = new Error('from the listener');
    const failing = (question) =>
      search(question, () => {
        throw thrown;
      });
    await expect(solve(failing, 'minimize', HARD)).rejects.toBe(thrown);
    await expectToWork(search);
  });

  it('throws for a malformed question', () => {
    const search = wasmSearchOf(module, Infinity);
    expect(() => search(Float64Array.of(5), () => {})).toThrow('cut short');
  });

  it('is followed by one line on what the addon would add, if it gives no verdict', async () => {
    const run = await dagline(['check', '-', '--json', '--time-limit', '0'], {
      input: HARD,
      env: { DAGLINE_NATIVE: '0' },
    });
    expect(JSON.parse(run.stdout)).toMatchObject({ reason: { kind: 'time-limit' } });
    expect(run.stderr).toMatch(/^note: the native addon would search .*--threads.*\n$/);
  });
});
