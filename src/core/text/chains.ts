import type { Instance } from '../model/instance.js';
import type { Result } from '../model/result.js';
import { type ChainFigure, chainFigures, isOverLimit, tightestFirst } from './chain-figures.js';
import type { Columns } from './columns.js';

const MOST_CHAINS = 12;
const WIDEST_NAME = 28;

/** Each chain's latencies beside its limits. Of many chains, those with the least room. */
export function chainLines(instance: Instance, result: Result, columns: Columns): string[] {
  const { chains = [], minimized } = result;
  if (chains.length === 0) return [];
  const figures = chainFigures(instance, chains);
  const isCut = chains.length > MOST_CHAINS;
  const ranked = isCut ? tightestFirst(figures, minimized) : figures;
  const ids = [...new Set(ranked.map(({ chain }) => chain))].slice(0, MOST_CHAINS);
  const rows = [
    ['Chains', 'age', 'reaction'],
    ...ids.map((id) => [
      `  ${columns.clip(id, WIDEST_NAME)}`,
      ...figures.filter(({ chain }) => chain === id).map(describeFigure),
    ]),
  ];
  const widths = [0, 1].map((at) => Math.max(...rows.map((row) => columns.widthOf(row[at]))));
  const lines = rows.map((row) =>
    row.map((cell, at) => columns.pad(cell, widths[at] ?? 0)).join('   '),
  );
  if (isCut) lines.push(`  … (${chains.length - ids.length} more, none nearer to a limit)`);
  return lines;
}

function describeFigure(figure: ChainFigure): string {
  const { value, limit } = figure;
  if (limit === undefined) return `${value}`;
  return `${value} (${isOverLimit(figure) ? 'over the limit' : 'limit'} ${limit})`;
}
