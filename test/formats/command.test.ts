import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test, vi } from 'vitest';
import { minimize, parseInstances, readAssignment, readInstances } from '../../src/index.js';

vi.setConfig({ testTimeout: 120_000 });
const folder = mkdtempSync(join(tmpdir(), 'dagline-formats-'));
afterAll(() => rmSync(folder, { recursive: true }));

function dagline(args, input = '') {
  return spawnSync(process.execPath, ['dist/cli/main.js', ...args], { input, encoding: 'utf8' });
}

const TASK_SET = `tasks:
- {d: 8, vertices: [{id: 0, c: 1, p: 0}]}
- {d: 7, vertices: [{id: 0, c: 2}]}`;

test.each([
  ['test/files/sample-weights.dot', 26],
  ['test/files/sample-node-link.yaml', 13.3],
  ['test/files/sample-spreadsheet.csv', 6.75],
  ['examples/example-1.json', 7],
  // The camera, both GPU jobs and what follows the second: 1.5 + 10.5 + 2 + 0.75.
  ['examples/lane-keeping.csv', 14.75],
  // The longest path: 1.4 + 2 × 4.5 on the DSP, then 0.2 + 3 + 0.5.
  ['examples/video-encoder.yaml', 14.1],
  // The path from Lidar_Grabber through Localization to DASM.
  ['examples/waters-2019.json', 437.777],
  ['examples/waters-2019-non-preemptive.json', 437.777],
  // Detection_pre, Detection and Localization on the GPU, then the path to DASM.
  ['examples/waters-2019-choice.json', 278.835],
])('%s needs %d', async (path, makespan) => {
  const [instance] = await readInstances(path);
  expect(await minimize(instance)).toMatchObject({ status: 'optimal', makespan });
});

test('the Cholesky example reaches its longest path with its assignment', async () => {
  const assign = await readAssignment('examples/cholesky-assignment.csv');
  const [instance] = await readInstances('examples/cholesky.dot', { assign });
  expect((await minimize(instance)).makespan).toBe(17);
});

test('a file that is not there is named', async () => {
  await expect(readInstances('no-such.dot')).rejects.toMatchObject({
    code: 'FILE',
    message: expect.stringMatching(/^no-such.dot: .*no such file/),
  });
});

test('a bad DAG among several spares the others, but not the exit code', () => {
  const { status, stdout, stderr } = dagline(['check', '-'], TASK_SET);
  expect(stdout).toMatch(/feasible.*DAG 1/);
  expect(stderr).toMatch(/one by one/);
  expect(stderr).toMatch(/line 3, DAG 2: the processor is missing/);
  expect(status).toBe(2);
});

test('the input flags reach the reader', () => {
  const assignment = join(folder, 'cores.csv');
  writeFileSync(assignment, 'a;gpu');
  const flags =
    '--attribute wcet=ops --decimal-mark comma --processors 2 --non-preemptive gpu --non-preemptive 1 --select g';
  const dot = 'digraph f {} digraph g { a [ops="1,500"]; b [ops=2] }';
  const { stdout, status } = dagline(
    ['export', '-', ...flags.split(' '), '--assign', assignment],
    dot,
  );
  expect(status).toBe(0);
  expect(JSON.parse(stdout)).toMatchObject({
    processors: [{ id: 'gpu', preemptive: false }, { id: '0' }, { id: '1', preemptive: false }],
    jobs: [{ wcet: 1.5, processor: 'gpu' }, { options: [{ wcet: 2 }, { wcet: 2 }] }],
  });
});

test('export writes several DAGs, in the format of --out, with the deadline given', () => {
  const out = join(folder, 'set.DOT');
  dagline(['export', '-', '--processors', '1', '--deadline', '5', '--out', out], TASK_SET);
  const copies = parseInstances(readFileSync(out), { format: 'dot' });
  expect(copies.map(({ name, deadline }) => [name, deadline])).toEqual([
    ['DAG 1', 5],
    ['DAG 2', 5],
  ]);
  expect(dagline(['export', out, '--out', out]).stderr).toMatch(/would overwrite/);
  expect(dagline(['export', out, '--to', 'lp']).stderr).toMatch(/holds 2 DAGs.*--select/);
});

test.each([
  ['lp', /^Subject To$/im],
  ['mps', /^ENDATA$/m],
])('export writes the ILP as %s', (format, mark) => {
  expect(dagline(['export', 'examples/example-1.json', '--to', format]).stdout).toMatch(mark);
});

test('--precedence, --ignore, --strict and --periodic reach the reader', () => {
  const table = join(folder, 'edges.csv');
  writeFileSync(table, 'From TID,From JID,To TID,To JID\n1,1,2,1');
  const jobs = 'Task ID,Job ID,Cost max,Period,Priority\n1,1,1,5,1\n2,1,1,5,2';
  const args = [
    'export',
    '-',
    '--processors',
    '1',
    '--periodic',
    '--strict',
    '--precedence',
    table,
  ];
  expect(dagline(args, jobs)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--ignore Priority'),
  });
  expect(JSON.parse(dagline([...args, '--ignore', 'x,priority'], jobs).stdout)).toMatchObject({
    jobs: [{ period: 5 }, { period: 5 }],
    edges: [['T1J1', 'T2J1']],
  });
});
