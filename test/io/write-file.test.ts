import { execFileSync } from 'node:child_process';
import * as fs from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { writeFileAtomically } from '../../src/node/files/write-file.js';
import { scratchFolder } from '../cli/dagline.js';

const folder = scratchFolder();

it('replaces the file behind a link, keeps it private and leaves nothing else', async () => {
  const home = fs.mkdtempSync(join(folder, 'link-'));
  const [file, link] = [join(home, 'file'), join(home, 'link')];
  fs.writeFileSync(file, 'old', { mode: 0o600 });
  fs.symlinkSync(file, link);
  await writeFileAtomically(link, 'new');
  expect(fs.readFileSync(file, 'utf8')).toBe('new');
  expect(fs.statSync(file).mode & 0o777).toBe(0o600);
  expect(fs.readdirSync(home).sort()).toEqual(['file', 'link']);
});

it('keeps the old file when writing fails', async () => {
  const home = fs.mkdtempSync(join(folder, 'fail-'));
  fs.writeFileSync(join(home, 'file'), 'old');
  async function* breaking() {
    yield 'half';
    throw new Error('the disk is full');
  }
  await expect(writeFileAtomically(join(home, 'file'), breaking())).rejects.toThrow('disk is full');
  expect(fs.readdirSync(home)).toEqual(['file']);
  expect(fs.readFileSync(join(home, 'file'), 'utf8')).toBe('old');
});

it('writes into a named pipe instead of replacing it', async () => {
  const pipe = join(folder, 'pipe');
  execFileSync('mkfifo', [pipe]);
  const [text] = await Promise.all([readFile(pipe, 'utf8'), writeFileAtomically(pipe, 'text')]);
  expect(text).toBe('text');
  expect(fs.statSync(pipe).isFIFO()).toBe(true);
});

it('names the file and the cause', async () => {
  const path = join(folder, 'absent', 'file');
  await expect(writeFileAtomically(path, '')).rejects.toMatchObject({
    code: 'FILE',
    message: `Cannot write ${path}: no such file or directory.`,
  });
});
