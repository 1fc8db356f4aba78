import { DaglineError } from '../model/errors.js';
import { extensionOf } from '../model/extension.js';
import type { Name } from '../model/instance.js';
import { oneOf, type OptionRule, wholeNumber } from '../model/options.js';
import type { Latency, Result } from '../model/result.js';
import { quote } from '../model/text.js';

export const CHART_FORMATS = ['svg', 'html', 'json', 'csv'] as const;

/** A Gantt chart, a page to explore, Chrome trace events or the dispatch table. */
export type ChartFormat = (typeof CHART_FORMATS)[number];

export interface ChartOptions {
  /** `svg` by default; `writeChart` takes it from the file's extension. */
  format?: ChartFormat;
  /** A result of `minimize`. Its schedule is drawn if the result itself has none. */
  best?: Result;
  /** The jobs to mark as the conflict; by default those that an infeasible result names. */
  conflict?: readonly Name[];
  /** The chain whose worst path is traced in a table; by default the minimized or tightest one. */
  chain?: Name;
  /** Which of its latencies; by default the minimized or tighter one. */
  latency?: Latency;
  /** The width of an SVG in pixels; by default it grows with the number of jobs. */
  width?: number;
  /** False leaves the name and the verdict out of an SVG, for a figure with its own caption. */
  heading?: boolean;
}

export const CHART_RULES: Record<keyof ChartOptions, OptionRule> = {
  format: oneOf(...CHART_FORMATS),
  best: ['a result of minimize', isResult],
  conflict: ['a list of job ids', Array.isArray],
  chain: ['the id of a chain', (value) => typeof value === 'string' || typeof value === 'number'],
  latency: oneOf('age', 'reaction'),
  width: wholeNumber(400, 100_000),
  heading: ['true or false', (value) => typeof value === 'boolean'],
};

export function isResult(value: unknown): boolean {
  const status = (value as Partial<Result> | null | undefined)?.status;
  return ['feasible', 'infeasible', 'unknown', 'optimal'].includes(status ?? '');
}

export function formatOfPath(path: string): ChartFormat {
  const format = CHART_FORMATS.find((name) => extensionOf(path) === `.${name}`);
  if (format) return format;
  throw new DaglineError(
    'UNKNOWN_FORMAT',
    `The chart's file name ${quote(path)} must end in .svg, .html, .json or .csv.`,
  );
}
