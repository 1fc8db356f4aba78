import { isWasmCurrent } from '../../scripts/wasm-sources.mjs';
import { listBackends } from '../../src/node/engines/availability.js';

/** Every back end, with why it cannot be tested, if it cannot. */
export const ABSENCES = new Map(listBackends().map(({ name, absence }) => [name, absence]));
if (!isWasmCurrent()) {
  const cause = 'it was built from other sources';
  ABSENCES.set('search-wasm', { cause, remedy: 'Run "npm run wasm".' });
}

/** Ends every run with the back ends that went untested, where nobody can miss them. */
export function teardown() {
  for (const [name, absence] of ABSENCES) {
    if (absence) console.error(`Skipped back end ${name}: ${absence.cause}. ${absence.remedy}`);
  }
}
