import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import type * as dagline from '../dist/index.js';

/** An earlier release lacks what was added since. */
export type Library = typeof dagline;

const load = createRequire(__filename);

/** The library of the built checkout in `folder`, with that checkout's own addon. */
export function libraryIn(folder: string): Library {
  return load(resolve(folder, 'dist/index.js')) as Library;
}

/** The script of that checkout's command, to run with `process.execPath`. */
export function commandIn(folder: string): string {
  const { bin } = load(resolve(folder, 'package.json')) as { bin: { dagline: string } };
  return resolve(folder, bin.dagline);
}
