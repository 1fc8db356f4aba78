import { existsSync } from 'node:fs';
import { parse } from 'node:path';
import { pathToFileURL } from 'node:url';
import { BUILT_IN } from '../../core/compare/built-in.js';
import type { Heuristic } from '../../core/compare/types.js';
import { describeThrown } from '../../core/compare/users-heuristic.js';
import { DaglineError } from '../../core/model/errors.js';
import { printable } from '../../core/model/text.js';

type Exports = Record<string, unknown>;

/**
 * The heuristics in ES or CommonJS modules. A default export is named after its file; a module
 * without one gives every function that it exports, under that name.
 */
export async function loadHeuristics(files: readonly string[]): Promise<Record<string, Heuristic>> {
  const heuristics = new Map<string, Heuristic>();
  for (const file of files) {
    for (const [name, heuristic] of functionsOf(file, await load(file))) {
      const isTaken = heuristics.has(name) || Object.hasOwn(BUILT_IN, name);
      heuristics.set(isTaken ? `${name} (${file})` : name, heuristic);
    }
  }
  return Object.fromEntries(heuristics);
}

async function load(file: string): Promise<Exports> {
  if (!existsSync(file)) refuseModule(file, 'there is no such file.');
  try {
    const module = (await import(pathToFileURL(file).href)) as Exports;
    // Node gives the exports of a CommonJS module as its default export.
    return typeof module.default === 'object' ? { ...module, ...module.default } : module;
  } catch (error) {
    return refuseModule(file, `it cannot be loaded. ${describeThrown(error)}`);
  }
}

function functionsOf(file: string, exports: Exports): [string, Heuristic][] {
  const isHeuristic = (entry: [string, unknown]): entry is [string, Heuristic] =>
    typeof entry[1] === 'function';
  const main: [string, unknown] = [parse(file).name, exports.default];
  const functions = isHeuristic(main) ? [main] : Object.entries(exports).filter(isHeuristic);
  if (functions.length > 0) return functions;
  return refuseModule(
    file,
    'it exports no function. Write `export default (instance) => …` or `module.exports = (instance) => …`.',
  );
}

function refuseModule(file: string, cause: string): never {
  throw new DaglineError('INVALID_HEURISTIC', `${printable(file)}: ${cause}`);
}
