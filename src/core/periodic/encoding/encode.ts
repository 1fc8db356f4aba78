import type { WriteProof } from '../../proof/draft.js';
import { hasJitterLimit, isLimited, type System, totalRuns } from '../system.js';
import type { Table } from '../table.js';
import { NetworkBuilder } from './builder.js';
import { declareOrigins, encodeChain } from './chains.js';
import { declareJitter, encodeChoice, encodeEdge, encodeJitter, encodeRuns } from './jobs.js';
import { encodeProcessors } from './processors.js';
import { Windows } from './windows.js';

/**
 * The network whose solutions are the system's tables; the search tries `hint` first. With
 * `writeProof` every rule is declared there. Throws `NetworkTooLarge` past a size.
 */
export function encode(system: System, hint: Table, writeProof?: WriteProof): Windows {
  const builder = new NetworkBuilder(
    1 + 2 * totalRuns(system) + system.optionWcet.length,
    writeProof,
  );
  const windows = new Windows(system, builder, hint);
  const jobs = windows.boundJobs;
  const ranges = jobs
    .filter((job) => hasJitterLimit(system, job))
    .map((job) => declareJitter(windows, job));
  const origins = system.chains.flatMap((chain, index) =>
    isLimited(chain) ? [declareOrigins(windows, index)] : [],
  );

  for (const job of jobs) encodeRuns(windows, job);
  system.jobIds.forEach((_, job) => encodeChoice(windows, job));
  system.edgeFrom.forEach((_, edge) => encodeEdge(windows, edge));
  for (const range of ranges) encodeJitter(windows, range);
  for (const chain of origins) encodeChain(windows, chain);
  encodeProcessors(windows);
  builder.flush();
  return windows;
}
