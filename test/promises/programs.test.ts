import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Command } from 'commander';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { reportFailure } from '../../src/cli/failure.js';
import * as library from '../../src/index.js';
import { dagline, EXAMPLE, ROOT, scratchFolder, start } from '../cli/dagline.js';
import { EASY, HARD } from '../support/hard.js';
import { closedPort } from '../support/redis.js';
import surface from './surface.json';

const folder = scratchFolder();

describe('the exports', () => {
  it('are there for import and for require', async () => {
    const script = `
      import * as imported from 'dagline';
      import { createRequire } from 'node:module';
      const functions = (all) => Object.keys(all).filter((key) => typeof all[key] === 'function');
      console.log(JSON.stringify([imported, createRequire(import.meta.url)('dagline')].map(functions)));`;
    const run = start(process.execPath, ['--input-type=module', '-e', script], { cwd: ROOT });
    const all = expect.arrayContaining(surface.values);
    expect(JSON.parse((await run.ended).stdout)).toEqual([all, all]);
  });

  it('include every type', () => {
    const declarations = readFileSync(join(ROOT, 'dist', 'index.d.ts'), 'utf8');
    const lists = declarations.match(/^export (type )?\{[^}]*\}/gm).join();
    expect(lists.match(/\w+/g)).toEqual(expect.arrayContaining(surface.types));
  });

  it('answer at once where they did', () => {
    const { buildModel, exportModel, generate, parseInstances, stringifyInstance, verify } =
      library;
    expect(parseInstances(stringifyInstance(EASY))).toEqual([EASY]);
    expect(verify(EASY, { schedule: [] }).valid).toBe(false);
    expect(generate({ jobs: 3, processors: 1 }).jobs).toHaveLength(3);
    expect(exportModel(EASY, { format: 'lp' })).toMatch(/minimize/i);
    expect(buildModel(EASY)).not.toBeInstanceOf(Promise);
  });
});

it.each(Object.entries(surface.commands))('%s keeps its arguments and flags', async (name, was) => {
  const program = new Command();
  (await import(`../../src/cli/commands/${name}.ts`)).register(program);
  const [command] = program.commands;
  expect(command.usage()).toBe(was.usage);
  for (const [flag, takesValue, ...choices] of was.flags.map((words) => words.split(' '))) {
    const option = command.options.find(({ long }) => long === flag);
    expect(option?.required, flag).toBe(takesValue !== undefined);
    expect(option.argChoices ?? [], flag).toEqual(expect.arrayContaining(choices));
  }
});

describe('the exit code', () => {
  it.each([
    [0, ['check', EXAMPLE]],
    [1, ['check', EXAMPLE, '--deadline', '6']],
    [2, ['check', EXAMPLE, '--no-such-flag']],
    [2, ['check', join(folder, 'absent.json')]],
    [3, ['check', '-', '--time-limit', '0']],
  ])('is %i for %j', async (code, args) => {
    expect((await dagline(args, { input: HARD })).code).toBe(code);
  });

  it('is 70 for a fault, and 141 when the reader has left', () => {
    const write = vi.spyOn(process.stderr, 'write').mockReturnValue(true);
    onTestFinished(() => write.mockRestore());
    expect(reportFailure(new library.DaglineError('FAULT', ''))).toBe(70);
    expect(reportFailure({ code: 'EPIPE' })).toBe(141);
  });
});

describe('the error code', () => {
  const { batch, check, compare, createSolver, parseInstances, readInstances, verify } = library;
  const job = { id: 'a', wcet: 1, processor: 'p' };
  const checkWith = (more) => () => check({ deadline: 1, jobs: [job], ...more });

  const CAUSES = {
    INVALID_INSTANCE: checkWith({ deadline: -1 }),
    UNKNOWN_KEY: checkWith({ dedline: 1 }),
    DUPLICATE_ID: checkWith({ jobs: [job, job] }),
    UNKNOWN_ID: checkWith({ edges: [['a', 'b']] }),
    CYCLE: checkWith({ edges: [['a', 'a']] }),
    MISSING_DEADLINE: checkWith({ deadline: undefined }),
    MISSING_PROCESSOR: checkWith({ jobs: [{ id: 'a', wcet: 1 }] }),
    TOO_LARGE: checkWith({ jobs: new Array(10_000_001) }),
    INVALID_OPTION: () => check(EASY, { threads: 0 }),
    INVALID_RESULT: () => verify(EASY, { schedule: 1 }),
    INVALID_HEURISTIC: () => compare([EASY], { heuristics: { 'due-date': () => [] } }),
    SYNTAX: () => parseInstances('{"jobs": ['),
    UNKNOWN_FORMAT: () => parseInstances('?'),
    UNSUPPORTED: () => parseInstances('graph { a [wcet=1]; b [wcet=1]; a -- b }'),
    FILE: () => readInstances(join(folder, 'absent.json')),
    UNAVAILABLE: () => {
      vi.stubEnv('DAGLINE_NATIVE', '0');
      onTestFinished(() => void vi.unstubAllEnvs());
      return check(EASY, { engine: 'ilp', solver: 'cbc' });
    },
    QUEUE_FULL: () => {
      const solver = createSolver({ concurrency: 1, maxQueue: 0 });
      onTestFinished(() => solver.close());
      return Promise.all([solver.minimize(HARD), solver.minimize(HARD)]);
    },
    CLOSED: async () => {
      const solver = createSolver();
      await solver.close();
      return solver.check(EASY);
    },
    REDIS: async () => batch([EASY], { redis: `redis://127.0.0.1:${await closedPort()}` }).next(),
    INPUT_CHANGED: async () => {
      const { ResultsFile } = await import('../../src/node/batch/output/results-file.js');
      writeFileSync(join(folder, 'notes'), 'mine');
      return ResultsFile.open(join(folder, 'notes'), { options: {} }, false);
    },
  };

  // No input is known to cause a fault.
  it.each(surface.errorCodes.filter((code) => code !== 'FAULT'))('is still %s', async (code) => {
    const error = await (async () => CAUSES[code]())().catch((thrown) => thrown);
    expect(error).toBeInstanceOf(library.DaglineError);
    expect(error).toMatchObject({ name: 'DaglineError', code });
  });
});
