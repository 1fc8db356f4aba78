import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, it } from 'vitest';
import { edgeCase } from './instances.js';
import { CRUISE } from './tables.js';

const folder = mkdtempSync(join(tmpdir(), 'dagline-chart-'));
const input = JSON.stringify(edgeCase('join', 7));
writeFileSync(join(folder, 'in.json'), input);
mkdirSync(join(folder, 'folder.svg'));
afterAll(() => rmSync(folder, { recursive: true }));

const read = (name: string) => readFileSync(join(folder, name), 'utf8');
function run(...args: string[]) {
  const main = join(__dirname, '../../dist/cli/main.js');
  return spawnSync(process.execPath, [main, ...args], { cwd: folder, encoding: 'utf8' });
}
const dagline = (command: string, ...flags: string[]) => run(command, 'in.json', ...flags);

it.each([
  ['check', 'out.SVG', '<svg'],
  ['minimize', 'out.html', '<!doctype html>'],
  ['check', 'out.json', '{"displayTimeUnit"'],
])('%s writes %s', (command, name, start) => {
  expect(dagline(command, '--chart', name)).toMatchObject({ status: 0, stderr: '' });
  expect(read(name).slice(0, start.length)).toBe(start);
});

it('keeps the exit code of an infeasible instance, and warns of an empty table', () => {
  const { status, stderr } = dagline('check', '--deadline', '6', '--chart', 'out.csv');
  expect(status).toBe(1);
  expect(stderr).toContain('out.csv has no rows');
});

it('draws the table that comes closest to a latency limit that none meets', () => {
  const chains = [{ ...CRUISE.chains![0], maxAge: 50 }];
  writeFileSync(join(folder, 'tight.json'), JSON.stringify({ ...CRUISE, chains }));
  expect(run('check', 'tight.json', '--chart', 'tight.svg').status).toBe(1);
  expect(read('tight.svg')).toMatch(
    /Infeasible.*Worst age of keep-distance: \d+ ms, over the limit/s,
  );
});

it.each([
  ['out.png', 'must end in .svg, .html, .json or .csv'],
  ['absent/out.svg', 'its folder does not exist'],
  ['folder.svg', 'it is a folder'],
  ['./in.json', 'would overwrite'],
])('refuses %s before any verdict', (name, cause) => {
  const stderr = expect.stringContaining(cause);
  expect(dagline('check', '--chart', name)).toMatchObject({ status: 2, stdout: '', stderr });
  expect(read('in.json')).toBe(input);
});
