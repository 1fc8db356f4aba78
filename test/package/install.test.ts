import { cpSync, existsSync, mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { beforeAll, describe, expect, it } from 'vitest';
import * as library from '../../src/index.js';
import { EXAMPLE, ROOT, scratchFolder, start } from '../cli/dagline.js';
import { hasBackend } from '../support/backends.js';

const INSTALL_TIMEOUT = 900_000;
const NO_COMPILER = { CXX: 'no-such-compiler' };
const scratch = scratchFolder();

/** What `npm test` adds to the environment would let a project use the checkout's packages. */
const USER_ENVIRONMENT = {
  ...Object.fromEntries(
    Object.keys(process.env)
      .filter((name) =>
        /^(npm_(package|lifecycle)_|npm_config_local_prefix$|INIT_CWD$|NODE_PATH$)/.test(name),
      )
      .map((name) => [name, undefined]),
  ),
  PATH: process.env.PATH.split(':')
    .filter((folder) => !folder.includes('node_modules'))
    .join(':'),
  DAGLINE_NATIVE: undefined,
  npm_config_prefer_offline: 'true',
  npm_config_audit: 'false',
};

function run(cwd, [command, ...args], env = {}) {
  return start(command, args, { cwd, env: { ...USER_ENVIRONMENT, ...env } }).ended;
}

async function outputOf(cwd, command, env) {
  const { code, stdout, stderr } = await run(cwd, command, env);
  expect(code, `${command.join(' ')}\n${stdout}${stderr}`).toBe(0);
  return stdout;
}

async function install(project, args, env) {
  mkdirSync(project);
  writeFileSync(join(project, 'package.json'), '{ "private": true }');
  await outputOf(project, ['npm', 'install', ...args], env);
}

const dagline = (...args) => ['node_modules/.bin/dagline', ...args];

/** Has one engine refute Example 1 at 6 and schedule it at 7. */
async function expectVerdicts(project, engine, fields) {
  const check = (deadline) =>
    run(project, dagline('check', EXAMPLE, '--json', '--engine', engine, '--deadline', deadline));
  const [refuted, scheduled] = [await check('6'), await check('7')];
  expect([refuted.code, scheduled.code], refuted.stderr).toEqual([1, 0]);
  expect(JSON.parse(scheduled.stdout)).toMatchObject({ makespan: 7, decidedBy: engine, ...fields });
}

describe('the packed tarball', () => {
  let tarball;
  beforeAll(async () => {
    await outputOf(ROOT, ['npm', 'pack', '--ignore-scripts', '--pack-destination', scratch]);
    tarball = join(
      scratch,
      readdirSync(scratch).find((name) => name.endsWith('.tgz')),
    );
  });

  describe('with scripts off and no compiler', () => {
    const project = join(scratch, 'plain');
    beforeAll(() => install(project, ['--ignore-scripts', tarball], NO_COMPILER), INSTALL_TIMEOUT);

    it('searches through WebAssembly', () => expectVerdicts(project, 'search'));

    it('solves the ILP through WebAssembly', () =>
      expectVerdicts(project, 'ilp', { solver: 'wasm' }));

    it('bundles for a browser', async () => {
      const stdin = { contents: 'export { check } from "dagline";', resolveDir: project };
      const { outputFiles } = await build({
        stdin,
        bundle: true,
        platform: 'browser',
        write: false,
      });
      expect(outputFiles[0].text).toContain('new Worker(');
    });

    it('says how to get the addon', async () => {
      expect(await outputOf(project, dagline('doctor'))).toMatch(
        /missing +search.*\n.*dagline build/,
      );
      const { code, stderr } = await run(project, dagline('build'), NO_COMPILER);
      expect(code).toBe(2);
      expect(stderr).toContain('error: The addon was not built');
    });

    it('draws a page, and leaves out the optional packages', async () => {
      await outputOf(project, dagline('check', EXAMPLE, '--chart', 'chart.html'));
      expect(existsSync(join(project, 'chart.html'))).toBe(true);
      expect(existsSync(join(project, 'node_modules', 'bullmq'))).toBe(false);
    });

    it.each([
      ['use.mjs', 'import * as dagline from "dagline";'],
      ['use.cjs', 'const dagline = require("dagline");'],
    ])('gives %s every export', async (file, load) => {
      const use = `dagline.minimize({ jobs: [{ id: "a", wcet: 2, processor: "p" }] })
        .then(({ makespan }) => console.log(JSON.stringify([makespan, Object.keys(dagline)])));`;
      writeFileSync(join(project, file), load + use);
      const [makespan, names] = JSON.parse(await outputOf(project, ['node', file]));
      expect(makespan).toBe(2);
      expect(names).toEqual(expect.arrayContaining(Object.keys(library)));
    });

    it('exports the JSON Schema', async () => {
      const script = 'require("dagline/schema.json").title';
      expect(await outputOf(project, ['node', '-p', script])).toBe('dagline instance\n');
    });

    it('has types for both kinds of module', async () => {
      const source = `import { check, DaglineError, type Instance, type Result } from 'dagline';
        const instance: Instance = { jobs: [{ id: 1, wcet: 2, processor: 'p' }], edges: [[1, 1]] };
        export const result: Promise<Result> = check(instance, { timeLimit: 1 });
        export const isCycle = (error: unknown) => error instanceof DaglineError && error.code === 'CYCLE';
        // @ts-expect-error There is no such engine.
        void check(instance, { engine: 'magic' });`;
      const files = ['types.mts', 'types.cts'];
      for (const file of files) writeFileSync(join(project, file), source);
      const tsc = join(ROOT, 'node_modules', 'typescript', 'bin', 'tsc');
      const flags = ['--noEmit', '--strict', '--module', 'node16', '--lib', 'es2022'];
      expect(await outputOf(project, ['node', tsc, ...flags, ...files])).toBe('');
    });
  });

  describe.skipIf(!hasBackend('search'))('with a compiler', () => {
    const project = join(scratch, 'native');
    // Where ccache is in use, this lets it reuse the checkout's build.
    const cache = { CCACHE_BASEDIR: project };
    beforeAll(() => install(project, [tarball], cache), INSTALL_TIMEOUT);

    it('builds the addon as it installs', async () => {
      expect(await outputOf(project, dagline('doctor'))).toMatch(/ok +search /);
    });

    it('builds the addon later on request', { timeout: INSTALL_TIMEOUT }, async () => {
      rmSync(join(project, 'node_modules', 'dagline', 'build', 'Release', 'dagline.node'));
      expect(await outputOf(project, dagline('build'), cache)).toMatch(/ok +search /);
    });
  });
});

it('installs from a git URL', { timeout: INSTALL_TIMEOUT }, async () => {
  const repository = join(scratch, 'repository');
  const isSource = (path) =>
    !/^(\.git|node_modules|dist|build|build-.*)$/.test(relative(ROOT, path));
  cpSync(ROOT, repository, { recursive: true, filter: isSource });
  const git = ['git', '-c', 'user.name=test', '-c', 'user.email=', '-c', 'commit.gpgsign=false'];
  for (const step of [['init'], ['add', '.'], ['commit', '-m', 'Sources']]) {
    await outputOf(repository, [...git, ...step]);
  }
  const project = join(scratch, 'from-git');
  await install(project, [`git+${pathToFileURL(repository).href}`], NO_COMPILER);
  await expectVerdicts(project, 'search');
});

it('says what to do if it was installed from git with scripts off', async () => {
  const command = join(scratch, 'uncompiled', 'scripts', 'dagline.js');
  cpSync(join(ROOT, 'scripts', 'dagline.js'), command);
  const { code, stderr } = await run(scratch, ['node', command, 'doctor']);
  expect([code, stderr]).toEqual([2, expect.stringContaining('npm pack')]);
});
