import { oneOf, validateOptions } from '../model/options.js';
import type { Comparison } from './types.js';

/** A table to read, one row of CSV for each heuristic, or the acceptance plot. */
export type ComparisonFormat = 'table' | 'csv' | 'svg';

/** A comparison as the command prints or draws it; `table` by default. */
export async function renderComparison(
  comparison: Comparison,
  options: { format?: ComparisonFormat } = {},
): Promise<string> {
  validateOptions(options, { format: oneOf('table', 'csv', 'svg') });
  switch (options.format ?? 'table') {
    case 'table':
      return (await import('./table.js')).formatTable(comparison);
    case 'csv':
      return (await import('./csv.js')).formatCsv(comparison);
    case 'svg':
      return (await import('./plot.js')).drawAcceptance(comparison);
  }
}
