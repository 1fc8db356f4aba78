import { stringify } from 'csv-stringify/sync';
import { printable } from '../model/text.js';
import type { Comparison } from './types.js';

export function formatCsv({ counts, heuristics }: Comparison): string {
  const rows = heuristics.map(({ name, unproved, ...summary }) => ({
    heuristic: name,
    ...counts,
    ...summary,
    unprovedScheduled: unproved.scheduled,
    unprovedMeanRatio: unproved.meanRatio,
    unprovedWorstRatio: unproved.worstRatio,
    unprovedWorstInstance: unproved.worstInstance,
  }));
  return stringify(rows, { header: true, escape_formulas: true, cast: { string: printable } });
}
