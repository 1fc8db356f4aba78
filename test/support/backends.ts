import { describe, it } from 'vitest';
import { BACKEND_NAMES, type BackendName } from '../../src/core/engines/backends.js';
import { absenceOf } from '../../src/node/engines/availability.js';
import type { Options, SolverName } from '../../src/index.js';

export type { BackendName };

export const SOLVERS: SolverName[] = ['highs', 'cbc', 'wasm'];

const required = (process.env.DAGLINE_REQUIRE ?? '').split(',').filter(Boolean);
for (const name of required) {
  if (!BACKEND_NAMES.includes(name as BackendName)) {
    throw new Error(`DAGLINE_REQUIRE names "${name}", not one of ${BACKEND_NAMES.join(', ')}.`);
  }
}

/** Whether a back end works here. Throws if it does not and `DAGLINE_REQUIRE` lists it. */
export function hasBackend(name: BackendName): boolean {
  const absence = absenceOf(name);
  if (absence && required.includes(name)) {
    throw new Error(`DAGLINE_REQUIRE lists ${name}, but ${absence.cause}. ${absence.remedy}`);
  }
  return !absence;
}

/** The options under which that back end alone decides. */
export function optionsFor(name: BackendName): Options {
  return name === 'search' ? { engine: 'search' } : { engine: 'ilp', solver: name };
}

/** A `describe` for each back end. An absent one is skipped, and named on standard error. */
export function describeBackends<Name extends BackendName>(
  names: readonly Name[],
  body: (options: Options, name: Name) => void,
) {
  for (const name of names) {
    describe(name, () => {
      if (hasBackend(name)) return body(optionsFor(name), name);
      const notice = `Skipping the tests of ${name}: ${absenceOf(name)?.cause}.`;
      process.stderr.write(`${notice}\n`);
      it.skip(notice);
    });
  }
}
