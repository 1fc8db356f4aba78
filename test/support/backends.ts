import { afterAll, beforeAll, describe, it } from 'vitest';
import type { BackendName, BuildName } from '../../src/core/engines/backends.js';
import type { Options, SolverName } from '../../src/index.js';
import { ABSENCES } from './name-skipped.js';

export type { BackendName };

export const SOLVERS: SolverName[] = ['highs', 'cbc', 'wasm'];

const required = (process.env.DAGLINE_REQUIRE ?? '').split(',').filter(Boolean);
for (const name of required) {
  if (!ABSENCES.has(name as BuildName)) {
    const names = [...ABSENCES.keys()].join(', ');
    throw new Error(`DAGLINE_REQUIRE names "${name}", not one of ${names}.`);
  }
}

/** Whether a back end works here. Throws if it does not and `DAGLINE_REQUIRE` lists it. */
export function hasBackend(name: BuildName): boolean {
  const absence = ABSENCES.get(name);
  if (absence && required.includes(name)) {
    throw new Error(`DAGLINE_REQUIRE lists ${name}, but ${absence.cause}. ${absence.remedy}`);
  }
  return !absence;
}

/** The options under which that back end alone decides. */
export function optionsFor(name: BackendName): Options {
  return name === 'search' ? { engine: 'search' } : { engine: 'ilp', solver: name };
}

/**
 * A `describe` for each back end, and for the search one for each of its builds. An absent one is
 * skipped, and named on standard error.
 */
export function describeBackends<Name extends BackendName>(
  names: readonly Name[],
  body: (options: Options, name: Name) => void,
) {
  for (const name of names) {
    describeBuild(name, () => body(optionsFor(name), name));
    if (name !== 'search') continue;
    describeBuild('search-wasm', () => {
      switchAddonOff();
      body(optionsFor(name), name);
    });
  }
}

export function describeBuild(name: BuildName, body: () => void) {
  describe(name, () => {
    if (hasBackend(name)) return body();
    const notice = `Skipping the tests of ${name}: ${ABSENCES.get(name)?.cause}.`;
    process.stderr.write(`${notice}\n`);
    it.skip(notice);
  });
}

function switchAddonOff() {
  const before = process.env.DAGLINE_NATIVE;
  beforeAll(() => void (process.env.DAGLINE_NATIVE = '0'));
  afterAll(() => {
    if (before === undefined) delete process.env.DAGLINE_NATIVE;
    else process.env.DAGLINE_NATIVE = before;
  });
}
