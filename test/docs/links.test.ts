import { existsSync, readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { ROOT } from '../cli/dagline.js';
import { readPage, withoutBlocks } from './markdown.js';

const LINK = /\]\((?!\w+:)([^)\s]+)\)/g;
/** Up to a placeholder, such as `*` or `AREA`, a path must exist. */
const SOURCE_PATH =
  /(?<![\w./-])(?:src|native|test|benchmarks|soak|scripts|examples|docs|\.ci|\.github)\/(?:[a-z\d][\w./-]*)?/g;

function pagesIn(folder: string) {
  return readdirSync(join(ROOT, folder), { recursive: true, encoding: 'utf8' })
    .filter((file) => file.endsWith('.md'))
    .map((file) => join(folder, file));
}

function linksOf(page: string) {
  return [...withoutBlocks(readPage(page)).matchAll(LINK)].map(([, link]) => {
    const [path, anchor] = link.split('#');
    return { link, target: path ? join(dirname(page), path) : page, anchor };
  });
}

/** As GitHub makes them. */
function anchorsOf(page: string) {
  return [...withoutBlocks(readPage(page)).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\d _-]/gu, '')
      .replaceAll(' ', '-'),
  );
}

const exists = (path: string) => existsSync(join(ROOT, path));

describe.each(['README.md', ...pagesIn('docs'), ...pagesIn('examples')])('%s', (page) => {
  test('has no broken link', () => {
    const broken = linksOf(page).filter(
      ({ target, anchor }) => !exists(target) || (anchor && !anchorsOf(target).includes(anchor)),
    );
    expect(broken.map(({ link }) => link)).toEqual([]);
  });

  test('names only paths that exist', () => {
    const paths = readPage(page).match(SOURCE_PATH) ?? [];
    expect(paths.filter((path) => !exists(path.replace(/\.$/, '')))).toEqual([]);
  });
});

test('the README leads to every page', () => {
  const targets = linksOf('README.md').map(({ target }) => target);
  expect(pagesIn('docs').filter((page) => !targets.includes(page))).toEqual([]);
});
