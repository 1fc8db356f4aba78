import type { ChartHost } from '../core/chart/host.js';
import type { ChartOptions } from '../core/chart/options.js';
import { renderChartWith } from '../core/chart/render.js';
import type { Instance } from '../core/model/instance.js';
import type { Result } from '../core/model/result.js';

/** `core/chart/page/main.ts` as one script, which `scripts/bundle.mjs` fills in. */
declare const CHART_PAGE: string;

const HOST: ChartHost = {
  pageScript: () => Promise.resolve(CHART_PAGE),
  runGraphviz: async (dot, seconds) => (await import('./graphviz.js')).runGraphviz(dot, seconds),
};

export function renderChart(
  instance: Instance,
  result: Result,
  options: ChartOptions = {},
): Promise<string> {
  return renderChartWith(HOST, instance, result, options);
}
