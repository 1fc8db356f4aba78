import type { Instance } from '../model/instance.js';
import type { Stretch } from '../model/result.js';
import type { Columns } from './columns.js';
import { inProcessorOrder } from './processor-order.js';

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

export function pageOf(
  instance: Instance,
  schedule: readonly Stretch[],
  columns: Columns,
  width: number,
): Page {
  const byProcessor = new Map<string, Stretch[]>();
  for (const stretch of schedule) {
    const stretches = byProcessor.get(stretch.processor);
    if (stretches) stretches.push(stretch);
    else byProcessor.set(stretch.processor, [stretch]);
  }
  const used = inProcessorOrder(instance, [...byProcessor.keys()]);
  const shown = used.slice(0, MOST_LANES);
  const labels = shown.map((processor) => columns.clip(processor, WIDEST_LABEL));
  const labelWidth = Math.max(...labels.map((label) => columns.widthOf(label)));
  const lanes = shown.map((processor, index) => ({
    processor,
    label: columns.pad(labels[index], labelWidth),
    stretches: byProcessor.get(processor)!,
  }));
  return { width, columns, lanes, hiddenLanes: used.length - shown.length };
}

/** The start of a lane's line. */
export function marginOf(lane: Lane): string {
  return `  ${lane.label}  `;
}
