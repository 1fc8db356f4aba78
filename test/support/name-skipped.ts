import { listBackends } from '../../src/node/engines/availability.js';

/** Ends every run with the back ends that went untested, where nobody can miss them. */
export function teardown() {
  for (const { name, absence } of listBackends()) {
    if (absence) console.error(`Skipped back end ${name}: ${absence.cause}. ${absence.remedy}`);
  }
}
