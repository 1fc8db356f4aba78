// An ESLint rule against circles of imports. Types and late imports count, as they do for a reader.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import typescript from 'typescript';

const known = new Map();

function importsIn(file, text) {
  return typescript
    .preProcessFile(text, true, true)
    .importedFiles.filter(({ fileName }) => fileName.startsWith('.'))
    .map(({ fileName, pos }) => ({
      target: resolve(dirname(file), fileName.replace(/\.js$/, '.ts')),
      pos,
    }));
}

function importsOf(file) {
  if (!known.has(file)) {
    known.set(file, existsSync(file) ? importsIn(file, readFileSync(file, 'utf8')) : []);
  }
  return known.get(file);
}

/** The files on a way of imports from one file to another, if there is one. */
function wayBetween(from, to, seen) {
  if (from === to) return [to];
  if (seen.has(from)) return undefined;
  seen.add(from);
  for (const { target } of importsOf(from)) {
    const way = wayBetween(target, to, seen);
    if (way) return [from, ...way];
  }
  return undefined;
}

export const noCycles = {
  create: ({ cwd, filename, sourceCode, report }) => ({
    Program() {
      known.set(filename, importsIn(filename, sourceCode.text));
      const seen = new Set();
      for (const { target, pos } of importsOf(filename)) {
        const way = wayBetween(target, filename, seen)?.map((file) => relative(cwd, file));
        if (!way) continue;
        const message = `This import closes a circle: ${way.join(' → ')}.`;
        report({ loc: sourceCode.getLocFromIndex(pos), message });
      }
    },
  }),
};
