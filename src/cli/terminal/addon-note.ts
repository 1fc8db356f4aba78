import type { Result } from '../../core/model/result.js';
import { absenceOfBuild } from '../../node/engines/availability.js';

let isNoted = false;

/** Says once, as the command ends, what the addon would add to a run that lacked time or memory. */
export function noteMissingAddon({ status, reason }: Pick<Result, 'status' | 'reason'>): void {
  if (isNoted || status !== 'unknown') return;
  if (reason?.kind === 'interrupted' || reason?.kind === 'precision') return;
  const absence = absenceOfBuild('search');
  if (!absence) return;
  isNoted = true;
  const gain = 'somewhat faster, on several cores (--threads) and with more than 4 GB of memory';
  const note = `note: the native addon would search ${gain}. ${absence.remedy}\n`;
  process.once('exit', () => process.stderr.write(note));
}
