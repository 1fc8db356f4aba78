import { execFileSync } from 'node:child_process';
import * as fs from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { check } from '../../src/index.js';
import { writeFileAtomically } from '../../src/node/files/write-file.js';
import { dagline, EXAMPLE, MAIN, ROOT, scratchFolder, start } from '../cli/dagline.js';

const NOBODY = 65534;
const isRoot = process.getuid?.() === 0;
const instance = JSON.parse(fs.readFileSync(EXAMPLE, 'utf8'));

const scratch = scratchFolder();
fs.chmodSync(scratch, 0o755);

/** Gives the paths of a new folder's files. */
function newFolder(mode = 0o777) {
  const folder = fs.mkdtempSync(join(scratch, 'case-'));
  fs.chmodSync(folder, mode);
  return (name = '') => join(folder, name);
}

function oldFile(path, mode = 0o644) {
  fs.writeFileSync(path, 'old\n');
  fs.chmodSync(path, mode);
  return path;
}

const textOf = (path) => fs.readFileSync(path, 'utf8');

/** Root may write anything, so the child gives that up, once it has loaded the code. */
async function writeAsUser(path) {
  const script = `
    const { writeFileAtomically } = require('./dist/node/files/write-file.js');
    if (${isRoot}) process.setgroups([]), process.setgid(${NOBODY}), process.setuid(${NOBODY});
    writeFileAtomically(process.argv[1], 'new').catch((error) => console.log(error.message));`;
  return (await start(process.execPath, ['-e', script, path], { cwd: ROOT }).ended).stdout;
}

describe('a file', () => {
  it('keeps its mode and owner, and is still replaced in one step', async () => {
    const path = oldFile(newFolder()('file'), 0o2777);
    if (isRoot) fs.chownSync(path, NOBODY, NOBODY);
    fs.chmodSync(path, 0o2777);
    const { mode, uid, gid, ino } = fs.statSync(path);
    await writeFileAtomically(path, 'new');
    expect(fs.statSync(path)).toMatchObject({ mode, uid, gid, size: 3 });
    expect(fs.statSync(path).ino).not.toBe(ino);
  });

  it('stays one with its hard links', async () => {
    const at = newFolder();
    fs.linkSync(oldFile(at('file')), at('link'));
    await writeFileAtomically(at('file'), 'n');
    expect(textOf(at('link'))).toBe('n');
  });

  it('is made where a dangling link points, by way of a linked folder', async () => {
    const at = newFolder();
    fs.mkdirSync(at('deep/er'), { recursive: true });
    fs.symlinkSync('deep/er', at('folder'));
    fs.symlinkSync('folder/../target', at('link'));
    await writeFileAtomically(at('link'), 'new');
    expect(textOf(at('deep/target'))).toBe('new');
    expect(fs.lstatSync(at('link')).isSymbolicLink()).toBe(true);
  });

  it.each(['loop', 'absent/'])('is not made for %s', async (name) => {
    const at = newFolder();
    fs.symlinkSync('loop', at('loop'));
    await expect(writeFileAtomically(at(name), '')).rejects.toMatchObject({ code: 'FILE' });
    expect(fs.readdirSync(at())).toEqual(['loop']);
  });

  it('is left alone if it is read-only, though its folder is not', async () => {
    const path = oldFile(newFolder()('file'), 0o444);
    if (isRoot) fs.chownSync(path, NOBODY, NOBODY);
    expect(await writeAsUser(path)).toBe(`Cannot write ${path}: permission denied.\n`);
    expect(textOf(path)).toBe('old\n');
  });

  it.runIf(isRoot).each([
    ['a read-only', 0o755],
    ['a shared', 0o777],
    ['a sticky', 0o1777],
  ])("is written in place if it is another's, in %s folder", async (_, mode) => {
    const at = newFolder(mode);
    expect(await writeAsUser(oldFile(at('file'), 0o666))).toBe('');
    expect(textOf(at('file'))).toBe('new');
    expect(fs.statSync(at('file')).uid).toBe(0);
    expect(fs.readdirSync(at())).toEqual(['file']);
  });

  it('is known as the input under another name', async () => {
    const at = newFolder();
    fs.copyFileSync(EXAMPLE, at('in.json'));
    fs.linkSync(at('in.json'), at('out.json'));
    const { code, stderr } = await dagline(['export', at('in.json'), '--out', at('out.json')]);
    expect([code, stderr]).toEqual([2, expect.stringContaining('would overwrite')]);
  });
});

describe('a descriptor', () => {
  it.each([
    ['export "$EXAMPLE" --to dot --out /dev/stdout >> log', /^old\ndigraph/],
    ['check "$EXAMPLE" --deadline 6 --proof /dev/fd/3 3>> log', /^old\ndagline-proof 1\n/],
    ['check "$EXAMPLE" --chart link.svg 2>> log', /^old\n<(\?xml|svg)/],
    ['batch "$EXAMPLE" --out /dev/stdout >> log', /^old\n\{"status":"feasible".*\n$/],
  ])('is appended to by %s', async (line, expected) => {
    const at = newFolder();
    oldFile(at('log'));
    fs.symlinkSync('/dev/stderr', at('link.svg'));
    const args = ['-c', `"$0" "$1" ${line}`, process.execPath, MAIN];
    await start('sh', args, { cwd: at(), env: { EXAMPLE } }).ended;
    expect(textOf(at('log'))).toMatch(expected);
    expect(fs.readdirSync(at()).sort()).toEqual(['link.svg', 'log']);
  });
});

describe('a named pipe', () => {
  function newPipe() {
    const at = newFolder();
    execFileSync('mkfifo', [at('pipe')]);
    return { at, text: readFile(at('pipe'), 'utf8') };
  }

  it('takes a proof', async () => {
    const { at, text } = newPipe();
    expect((await check(instance, { deadline: 6, proof: at('pipe') })).proof).toBe(at('pipe'));
    expect(await text).toMatch(/^dagline-proof 1\n/);
  });

  it('takes the results of a batch, and gets no resume file', async () => {
    const { at, text } = newPipe();
    expect((await dagline(['batch', EXAMPLE, '--out', at('pipe')])).code).toBe(0);
    expect(JSON.parse(await text).status).toBe('feasible');
    expect(fs.readdirSync(at())).toEqual(['pipe']);
  });
});

it('keeps the results of a batch whose resume file cannot be written', async () => {
  const at = newFolder();
  fs.mkdirSync(at('out.resume'));
  expect((await dagline(['batch', EXAMPLE, '--out', oldFile(at('out')), '--restart'])).code).toBe(
    2,
  );
  expect(textOf(at('out'))).toBe('old\n');
});
