import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { MAIN, ROOT, scratchFolder, start } from '../cli/dagline.js';
import { blocksOf, readPage } from './markdown.js';

const scratch = scratchFolder();
const COMMANDS = 'node() { "$NODE" "$@"; }; dagline() { node "$MAIN" "$@"; }; exec 2>&1';

/** A user's project that has dagline installed, and its examples at hand. */
function newProject(name: string) {
  const folder = join(scratch, name);
  mkdirSync(join(folder, 'node_modules'), { recursive: true });
  symlinkSync(ROOT, join(folder, 'node_modules', 'dagline'));
  symlinkSync(join(ROOT, 'examples'), join(folder, 'examples'));
  return folder;
}

/** The output begins as shown, and after each line `…` it goes on somewhere further down. */
function expectShown(output: string, shown: string) {
  const [opening, ...excerpts] = shown.split(/^…\n/m);
  expect(output.slice(0, opening.length)).toBe(opening);
  let rest = output.slice(opening.length);
  for (const excerpt of excerpts) {
    expect(rest).toContain(excerpt);
    rest = rest.slice(rest.indexOf(excerpt) + excerpt.length);
  }
}

/** Saves the guide's files and runs its `sh` blocks. A `text` block after one is its output. */
async function follow(guide: string) {
  const cwd = newProject(guide);
  const env = { NODE: process.execPath, MAIN, FORCE_COLOR: '0' };
  const blocks = blocksOf(readPage(`docs/guides/${guide}.md`));
  expect(blocks.map(({ language }) => language)).toContain('sh');
  for (const [index, { language, file, text }] of blocks.entries()) {
    if (file) writeFileSync(join(cwd, file), text);
    if (language !== 'sh') continue;
    const shown = blocks[index + 1]?.language === 'text' ? blocks[index + 1].text : '';
    const { code, stdout } = await start('sh', ['-ec', `${COMMANDS}\n${text}`], { cwd, env }).ended;
    expect(code, text + stdout).toBe(/^infeasible:/m.test(shown) ? 1 : 0);
    if (shown) expectShown(stdout, shown);
    else expect(stdout, text).toBe('');
  }
  return cwd;
}

test('the tutorial does what it shows', async () => {
  const chart = readFileSync(join(await follow('tutorial'), 'frame.svg'), 'utf8');
  await expect(chart).toMatchFileSnapshot(join(ROOT, 'docs', 'images', 'frame.svg'));
});

test('the guide to periodic systems does what it shows', async () => {
  await follow('periodic');
});
