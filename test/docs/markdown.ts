import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../cli/dagline.js';

const FENCED = /^ *```(\w*) ?(.*)\n([^]*?)^ *```$/gm;

export function readPage(page: string) {
  return readFileSync(join(ROOT, page), 'utf8');
}

/** A word after the language, which renderers do not show, is the `file` to save the block as. */
export function blocksOf(markdown: string) {
  return [...markdown.matchAll(FENCED)].map(([, language, file, text]) => ({
    language,
    file,
    text,
  }));
}

export function withoutBlocks(markdown: string) {
  return markdown.replace(FENCED, '');
}
