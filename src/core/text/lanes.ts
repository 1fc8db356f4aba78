import type { Result, Stretch } from '../model/result.js';
import type { Columns } from './columns.js';

const MOST_LANES = 24;
const WIDEST_LABEL = 16;

/** One processor's part of a schedule. */
export interface Lane {
  readonly processor: string;
  /** The processor's name, as wide as that of every other lane. */
  readonly label: string;
  readonly stretches: readonly Stretch[];
}

/** What the text of a schedule is laid out on. */
export interface Page {
  readonly width: number;
  readonly columns: Columns;
  readonly lanes: readonly Lane[];
  /** How many processors with jobs have no lane, for want of room. */
  readonly hiddenLanes: number;
}

export function pageOf(result: Result, columns: Columns, width: number): Page {
  const byProcessor = new Map<string, Stretch[]>();
  for (const processor of Object.keys(result.priorities ?? {})) byProcessor.set(processor, []);
  for (const stretch of result.schedule ?? []) byProcessor.get(stretch.processor)?.push(stretch);
  const used = [...byProcessor].filter(([, stretches]) => stretches.length > 0);
  const shown = used.slice(0, MOST_LANES);
  const labels = shown.map(([processor]) => columns.clip(processor, WIDEST_LABEL));
  const labelWidth = Math.max(...labels.map((label) => columns.widthOf(label)));
  const lanes = shown.map(([processor, stretches], index) => ({
    processor,
    label: columns.pad(labels[index], labelWidth),
    stretches,
  }));
  return { width, columns, lanes, hiddenLanes: used.length - shown.length };
}

/** The start of a lane's line. */
export function marginOf(lane: Lane): string {
  return `  ${lane.label}  `;
}
