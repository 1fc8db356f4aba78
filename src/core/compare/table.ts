import { printable, quote } from '../model/text.js';
import type { Comparison, HeuristicSummary, Ratios } from './types.js';

interface Column {
  readonly head: string;
  readonly cell: (summary: HeuristicSummary) => string;
  readonly isText?: boolean;
}

const NONE = '-';
const NAME: Column = { head: 'heuristic', cell: ({ name }) => printable(name), isText: true };

export function formatTable(comparison: Comparison): string {
  const { counts, heuristics } = comparison;
  const { instances, feasible, infeasible, unproved } = counts;
  const parts = [
    `${countOf(instances)}: ${feasible} feasible, ${infeasible} infeasible, ${unproved} unproved`,
  ];
  if (unproved < instances) parts.push(layOut(provedColumns(heuristics), heuristics));
  if (unproved > 0) {
    const columns: Column[] = [
      NAME,
      { head: 'schedules', cell: (summary) => `${summary.unproved.scheduled}` },
      ...ratioColumns((summary) => summary.unproved),
    ];
    parts.push(
      `Counted apart, with ratios to the lower bound: ${countOf(unproved)} with no proved optimum`,
      layOut(columns, heuristics),
    );
  }
  const failures = describeFailures(comparison);
  if (failures.length > 0) parts.push(failures.join('\n'));
  return `${parts.join('\n\n')}\n`;
}

/** One line for each heuristic that threw or gave an answer that does not hold. */
export function describeFailures({ heuristics, instances }: Comparison): string[] {
  return heuristics.flatMap(({ name, failed }) => {
    const first = instances.find(({ outcomes }) => outcomes[name].error !== undefined);
    if (!first) return [];
    const where = failed === 1 ? 'on' : `on ${failed} instances, first on`;
    return [`${quote(name)} failed ${where} ${quote(first.name)}: ${first.outcomes[name].error}`];
  });
}

export function countOf(instances: number): string {
  return `${instances} instance${instances === 1 ? '' : 's'}`;
}

function provedColumns(heuristics: readonly HeuristicSummary[]): Column[] {
  const mishaps = (['late', 'failed'] as const).filter((key) => heuristics.some((one) => one[key]));
  return [
    NAME,
    { head: 'schedules', cell: ({ scheduledShare }) => percentage(scheduledShare) },
    { head: 'optimal', cell: ({ optimalShare }) => percentage(optimalShare) },
    ...mishaps.map((key): Column => ({ head: key, cell: (summary) => `${summary[key]}` })),
    ...ratioColumns((summary) => summary),
  ];
}

function ratioColumns(ratiosOf: (summary: HeuristicSummary) => Ratios): Column[] {
  return [
    { head: 'mean ratio', cell: (one) => ratiosOf(one).meanRatio?.toFixed(3) ?? NONE },
    { head: 'worst ratio', cell: (one) => ratiosOf(one).worstRatio?.toFixed(3) ?? NONE },
    {
      head: 'worst instance',
      cell: (one) => printable(ratiosOf(one).worstInstance ?? NONE),
      isText: true,
    },
  ];
}

/** Only "all" shows as 100%, and only "none" as 0%. */
function percentage(share: number | null): string {
  if (share === null) return NONE;
  const shown = Number.isInteger(share) ? share : Math.min(Math.max(share, 0.001), 0.999);
  return `${(shown * 100).toFixed(1)}%`;
}

function layOut(columns: readonly Column[], heuristics: readonly HeuristicSummary[]): string {
  const padded = columns.map(({ head, cell, isText }) => {
    const cells = [head, ...heuristics.map(cell)];
    const width = Math.max(...cells.map(({ length }) => length));
    return cells.map((text) => (isText ? text.padEnd(width) : text.padStart(width)));
  });
  const lines = padded[0].map((_, row) => padded.map((cells) => cells[row]).join('  '));
  return lines.map((line) => line.trimEnd()).join('\n');
}
