import { copyFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import example from '../../examples/example-1.json';
import { version } from '../../package.json';
import { verify } from '../../src/index.js';
import { dagline, EXAMPLE, scratchFolder } from './dagline.js';

const folder = scratchFolder();
const job = (id, fields = {}) => ({ id, wcet: 1, processor: 'p', ...fields });
const lines = (text) => text.trimEnd().split('\n');

describe('verdicts', () => {
  it('feasible exits with 0', async () => {
    const { code, stdout, stderr } = await dagline(['check', EXAMPLE]);
    expect({ code, stderr }).toEqual({ code: 0, stderr: '' });
    expect(stdout).toMatch(/^feasible: example-1 meets the deadline 7\n[^]*P1 {2}\[v2=/);
  });

  it('infeasible exits with 1', async () => {
    const { code, stdout } = await dagline(['check', EXAMPLE, '--deadline', '6']);
    expect(code).toBe(1);
    expect(stdout).toMatch(/^infeasible: example-1 cannot meet the deadline 6\n {2}reason /);
  });

  it('unknown exits with 3', async () => {
    const input = { deadline: 1e100, jobs: [job('a', { wcet: 1e100 }), job('b')] };
    const { code, stdout } = await dagline(['check', '-'], { input });
    expect(code).toBe(3);
    expect(stdout).toMatch(/^unknown: [^]*resolution/);
  });

  it('--json prints the result and nothing else, and flags reach the library', async () => {
    const flags = '--json --engine ilp --solver wasm --formulation figure3 --time-limit 100';
    const { code, stdout } = await dagline(['minimize', EXAMPLE, ...flags.split(' ')]);
    const result = JSON.parse(stdout);
    expect(code).toBe(0);
    expect(result).toMatchObject({ status: 'optimal', makespan: 7, solver: 'wasm' });
    expect(verify(example, result).valid).toBe(true);
  });
});

describe('files', () => {
  it('an infeasible check writes its proof, and a chart of the best schedule', async () => {
    const [proof, chart] = [join(folder, 'proof'), join(folder, 'chart.svg')];
    const args = [EXAMPLE, '--deadline', '6', '--proof', proof];
    const { code, stdout } = await dagline(['check', ...args, '--chart', chart]);
    expect(code).toBe(1);
    expect(stdout).toContain(`proof        ${proof}`);
    expect(readFileSync(chart, 'utf8')).toMatch(/<svg[^]*v5/);
    expect((await dagline(['verify', ...args])).code).toBe(0);
  });

  it.each(['--chart', '--proof'])('%s never replaces the input', async (flag) => {
    copyFileSync(EXAMPLE, join(folder, 'dag.json'));
    const run = await dagline(['minimize', 'dag.json', flag, './dag.json'], { cwd: folder });
    expect(run.code).toBe(2);
    expect(readFileSync(join(folder, 'dag.json'))).toEqual(readFileSync(EXAMPLE));
  });
});

it('minimize draws the deadline of the flag, not that of the file', async () => {
  const chart = join(folder, 'flag.svg');
  await dagline(['minimize', EXAMPLE, '--deadline', '9', '--chart', chart]);
  expect(readFileSync(chart, 'utf8').match(/deadline \d+/g)).toContain('deadline 9');
  expect(readFileSync(chart, 'utf8')).not.toContain('deadline 7');
});

describe('several DAGs in a file', () => {
  const fits = { name: 'fits', deadline: 1, jobs: [job('a')] };
  const late = { deadline: 0, jobs: [job('a')] };
  const open = { name: 'open', jobs: [job('a')] };
  const checkAll = (dags, ...flags) =>
    dagline(['check', '-', ...flags], { input: dags.map((dag) => JSON.stringify(dag)).join('\n') });

  it('are each reported, and the worst gives the exit code', async () => {
    const { code, stdout } = await checkAll([late, fits]);
    expect(code).toBe(1);
    expect(stdout).toMatch(/^infeasible: DAG 1 [^]*\nfeasible: fits /);
    expect(stdout).toContain('2 DAGs: 1 infeasible, 1 feasible.\nThey were judged one by one');
  });

  it('keep their lines of JSON when one of them is refused', async () => {
    const { code, stdout, stderr } = await checkAll([fits, open, late], '--json');
    expect(code).toBe(2);
    expect(lines(stdout).map((line) => JSON.parse(line))).toMatchObject([
      { name: 'fits', status: 'feasible' },
      { name: 'open', status: 'error', error: { code: 'MISSING_DEADLINE' } },
      { status: 'infeasible' },
    ]);
    expect(stderr).toContain('judged one by one');
  });

  it('are still judged beside one that cannot be read', async () => {
    const { code, stdout, stderr } = await checkAll([fits, { jbos: [] }, late]);
    expect(code).toBe(2);
    expect(stdout).toContain('infeasible: DAG 3 ');
    expect(stdout).toContain('3 DAGs: 1 feasible, 1 not judged, 1 infeasible.');
    expect(stderr).toContain('unknown key "jbos"');
  });

  it('keep their places in the JSON when some cannot be read', async () => {
    const { code, stdout } = await checkAll([{ jbos: [] }, late, { name: 'x' }, fits], '--json');
    expect(code).toBe(2);
    expect(lines(stdout).map((line) => JSON.parse(line))).toMatchObject([
      { name: 'DAG 1', status: 'error', error: { code: 'UNKNOWN_KEY' } },
      { name: 'DAG 2', status: 'infeasible' },
      { name: 'x', status: 'error' },
      { name: 'fits', status: 'feasible' },
    ]);
  });

  it.each(['export', 'compare'])('give %s the code 2 if one cannot be read', async (command) => {
    const input = `${JSON.stringify(fits)}\n{"jbos":[]}`;
    const { code, stdout } = await dagline([command, '-'], { input });
    expect([code, stdout.length > 0]).toEqual([2, true]);
  });

  it('cannot share one proof', async () => {
    const { code, stderr } = await checkAll([late, late], '--proof', join(folder, 'shared'));
    expect(code).toBe(2);
    expect(stderr).toContain('--select');
  });
});

describe('bad input and usage get one line and exit with 2', () => {
  const jobs = [job('a'), job('b')];
  // prettier-ignore
  it.each([
    ['a cycle', [], { deadline: 9, jobs, edges: [['a', 'b'], ['b', 'a']] }, '"a" → "b" → "a"'],
    ['an unknown id', [], { deadline: 9, jobs, edges: [['a', 'lidar']] }, 'no job has the id "lidar"'],
    ['a repeated id', [], { deadline: 9, jobs: [job('a'), job('a')] }, 'already used'],
    ['a negative WCET', [], { deadline: 9, jobs: [job('a', { wcet: -1 })] }, 'received -1'],
    ['a missing WCET', [], { deadline: 9, jobs: [job('a', { wcet: undefined })] }, '"wcet" is missing'],
    ['a misspelt key', [], { dealine: 9, jobs }, 'Did you mean "deadline"?'],
    ['no deadline', [], { jobs }, '--deadline'],
    ['broken JSON', [], '{\n  "jobs": [\n    {"id": "a" "wcet": 1}\n  ]\n}', /line 3|:3\b/],
    ['an empty number', ['--deadline', ''], example, 'Expected a number'],
    ['a deadline that a double would round up', ['--deadline', '6.99999999999999999999'], example, 'digits'],
    ['an unknown flag', ['--\u001b[2J'], example, "unknown option '--\\u001b[2J'"],
    ['a proof to standard output', ['--proof', '-'], example, 'needs a file name'],
    ['an absent solver', ['--solver', 'cbc'], example, 'DAGLINE_NATIVE'],
  ])('%s', async (_, flags, input, message) => {
    const env = { DAGLINE_NATIVE: '0' };
    const { code, stdout, stderr } = await dagline(['check', '-', ...flags], { input, env });
    expect({ code, stdout }).toEqual({ code: 2, stdout: '' });
    expect(lines(stderr)).toEqual([expect.stringMatching(/^error: /)]);
    expect(stderr).toMatch(message);
  });

  it('a folder', async () => {
    const { code, stderr } = await dagline(['check', folder]);
    expect([code, stderr]).toEqual([2, expect.stringContaining('this is a folder')]);
  });

  it('a plot that cannot be written, before the comparison', async () => {
    const run = await dagline(['compare', EXAMPLE, '--chart', join(folder, 'absent', 'a.svg')]);
    expect(run).toMatchObject({ code: 2, stdout: '' });
  });

  it('a file that is not there', async () => {
    const { code, stderr } = await dagline(['check', join(folder, 'absent.json')]);
    expect(code).toBe(2);
    expect(lines(stderr)).toEqual([expect.stringContaining('absent.json')]);
  });
});

it('gives help and its version with 0, but help for want of a command with 2', async () => {
  expect(await dagline(['--version'])).toMatchObject({ code: 0, stdout: `${version}\n` });
  expect(await dagline(['check', '--help'])).toMatchObject({ code: 0, stderr: '' });
  expect(await dagline([])).toMatchObject({ code: 2, stderr: expect.stringContaining('Usage') });
});

it('doctor says what is missing and how to get it', async () => {
  const env = { DAGLINE_NATIVE: '0' };
  const { code, stdout } = await dagline(['doctor'], { env });
  expect(code).toBe(0);
  expect(stdout).toMatch(
    /missing +search .*\n +Unset DAGLINE_NATIVE[^]*ok +search-wasm[^]*ok +wasm/,
  );
  const { backends } = JSON.parse((await dagline(['doctor', '--json'], { env })).stdout);
  expect(backends.filter(({ available }) => available).map(({ name }) => name)).toEqual([
    'search-wasm',
    'wasm',
  ]);
});
