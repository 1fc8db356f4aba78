import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeEach, describe, expect, it, vi } from 'vitest';
import { runIlp } from '../../src/core/engines/ilp.js';
import { check, minimize, verifyProof } from '../../src/index.js';
import { NODE_HOST } from '../../src/node/engines/host.js';
import { ProofFile } from '../../src/node/files/proof-file.js';
import { computeBounds } from '../../src/core/schedule/bounds.js';
import { dispatch } from '../../src/core/schedule/dispatch.js';
import { firstSchedule, improveByPasses } from '../../src/core/schedule/heuristics.js';
import { ROOT, start } from '../cli/dagline.js';
import { describeBackends } from '../support/backends.js';
import { answer, BEYOND_BOUNDS, EXAMPLE, newFolder, prove, verifyText } from './support.js';

vi.mock('../../src/core/schedule/bounds.js', { spy: true });
vi.mock('../../src/core/schedule/heuristics.js', { spy: true });
vi.mock('../../src/core/engines/ilp.js', { spy: true });

describe('the proof file', () => {
  it('is written by check and minimize, and nothing else is', async () => {
    const folder = newFolder();
    const [below, best] = ['below', 'best'].map((name) => join(folder, name));
    expect((await check(EXAMPLE, { deadline: 6.5, proof: below })).proof).toBe(below);
    expect((await verifyProof(EXAMPLE, below, { deadline: 6.5 })).verdict).toBe('infeasible');
    const result = await minimize(EXAMPLE, { proof: best });
    expect((await verifyProof(EXAMPLE, best, { result })).verdict).toBe('optimal');
    expect(readdirSync(folder).sort()).toEqual(['below', 'best']);
  });

  it('is left alone by a feasible check, and replaced through a link by a proof', async () => {
    const folder = newFolder();
    const [real, link] = ['real', 'link'].map((name) => join(folder, name));
    writeFileSync(real, 'old');
    symlinkSync(real, link);
    expect(await answer('check', EXAMPLE, { deadline: 7, proof: link })).not.toHaveProperty(
      'proof',
    );
    await answer('check', EXAMPLE, { deadline: 7, proof: join(folder, 'new') });
    expect([readdirSync(folder).length, readFileSync(real, 'utf8')]).toEqual([2, 'old']);
    await answer('check', EXAMPLE, { deadline: 6, proof: link });
    expect(readFileSync(real, 'utf8')).toMatch(/^dagline-proof 1\n/);
  });

  it('must be writable before the solve, whatever the verdict would be', async () => {
    const folder = newFolder();
    mkdirSync(join(folder, 'folder'));
    writeFileSync(join(folder, 'file'), '');
    for (const name of ['absent/proof', 'folder', 'file/proof', 'x'.repeat(300)]) {
      const call = answer('check', EXAMPLE, { deadline: 7, proof: join(folder, name) });
      await expect(call).rejects.toMatchObject({ code: 'FILE' });
    }
  });

  it('stays as it was when its process is killed while it writes', async () => {
    const folder = newFolder();
    writeFileSync(join(folder, 'proof'), 'old');
    const script = `
      const fs = require('node:fs');
      require('node:fs/promises').rename = () => {
        fs.writeSync(1, fs.readdirSync(process.argv[1]).length + ' files');
        process.kill(process.pid, 'SIGKILL');
      };
      const { ProofFile } = require('./dist/node/files/proof-file.js');
      ProofFile.open(process.argv[1] + '/proof').then((file) =>
        file.publish('header'),
      );`;
    const { stdout } = await start(process.execPath, ['-e', script, folder], { cwd: ROOT }).ended;
    expect(stdout).toBe('2 files');
    expect(readFileSync(join(folder, 'proof'), 'utf8')).toBe('old');
  });

  it('has no name while the search logs, and gets every logged byte', async () => {
    const folder = newFolder();
    const file = await ProofFile.open(join(folder, 'proof'));
    const steps = Array.from({ length: 300_000 }, (_, id) => `r ${id}\n`).join('');
    file.log(Buffer.from(steps));
    expect(readdirSync(folder)).toEqual([]);
    await file.publish('dagline-proof 1\ntick 1 0\nclaim 3\n');
    await file.close();
    const text = readFileSync(join(folder, 'proof'), 'utf8');
    expect(text === `dagline-proof 1\ntick 1 0\nclaim 3\n${steps}`).toBe(true);
  });

  it('is about the times rounded down where the digits do not fit', async () => {
    const jobs = [0.4816000582650304, 1.2345678901234567].map((wcet, id) => ({
      id,
      wcet,
      processor: 'P',
    }));
    const { result, text } = await prove('check', { jobs, deadline: 1.716 });
    expect(result.resolution).toBeGreaterThan(0);
    expect((await verifyText({ jobs, deadline: 1.716 }, text)).valid).toBe(true);
    expect((await verifyText({ jobs, deadline: 1.7162 }, text)).valid).toBe(false);
  });
});

describe('the cross-check without any search', () => {
  beforeEach(() => {
    const absence = { cause: 'it is not here', remedy: 'Get it.' };
    const spy = vi.spyOn(NODE_HOST, 'absenceOf');
    spy.mockImplementation((name) => (name === 'wasm' ? undefined : absence));
    return () => spy.mockRestore();
  });

  it('has the ILP confirm a bound', async () => {
    const result = await answer('minimize', EXAMPLE, { crossCheck: true });
    expect(result.crossCheck).toEqual({ engine: 'ilp', solver: 'wasm', outcome: 'agrees' });
    const feasible = await answer('check', EXAMPLE, { deadline: 7, crossCheck: true });
    expect(feasible).not.toHaveProperty('crossCheck');
  });

  it('reports a disagreement as a fault', async () => {
    const obstacle = {
      kind: 'path',
      jobs: [0],
      processors: [],
      start: 0,
      end: 4,
      work: 5,
    } as const;
    vi.mocked(computeBounds).mockReturnValueOnce({ lowerBound: 6, obstacle });
    vi.mocked(firstSchedule).mockImplementationOnce((problem) => dispatch(problem, [0, 1, 2, 3]));
    vi.mocked(improveByPasses).mockImplementationOnce(() => {});
    await expect(answer('check', BEYOND_BOUNDS, { deadline: 5, crossCheck: true })).rejects.toThrow(
      expect.objectContaining({ code: 'FAULT', message: expect.stringContaining('disagree') }),
    );
  });

  it("says how to get the search, which the ILP's verdict needs", async () => {
    await expect(
      answer('check', BEYOND_BOUNDS, { engine: 'ilp', deadline: 4, crossCheck: true }),
    ).rejects.toMatchObject({
      code: 'UNAVAILABLE',
      message: expect.stringContaining('Get it.'),
    });
  });
});

describeBackends(['search'], () => {
  it.each([
    ['auto', 'ilp'],
    ['ilp', 'search'],
  ] as const)('with the engine %s, has the %s cross-check', async (engine, second) => {
    for (const goal of ['check', 'minimize'] as const) {
      const result = await answer(goal, BEYOND_BOUNDS, { engine, deadline: 4, crossCheck: true });
      expect(result.crossCheck).toMatchObject({ engine: second, outcome: 'agrees' });
    }
  });

  it('keeps the verdict if the second engine reaches none', async () => {
    vi.mocked(runIlp).mockResolvedValueOnce({ lowerBound: 0 });
    const result = await answer('check', BEYOND_BOUNDS, { deadline: 4, crossCheck: true });
    expect(result).toMatchObject({ status: 'infeasible', crossCheck: { outcome: 'undecided' } });
  });

  it('proves a rounded instance infeasible', async () => {
    const jobs = BEYOND_BOUNDS.jobs.map((job) => ({ ...job, wcet: job.wcet! * Math.PI }));
    const instance = { ...BEYOND_BOUNDS, jobs, deadline: 15.7 };
    const { result, text } = await prove('check', instance);
    expect(result).toMatchObject({ decidedBy: 'search', resolution: expect.any(Number) });
    expect((await verifyText(instance, text)).verdict).toBe('infeasible');
  });
});
