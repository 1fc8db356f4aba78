import type { ChartHost } from '../../core/chart/host.js';
import { CHART_RULES, type ChartOptions, formatOfPath } from '../../core/chart/options.js';
import { renderChartWith } from '../../core/chart/render.js';
import { DaglineError } from '../../core/model/errors.js';
import type { Instance } from '../../core/model/instance.js';
import { validateOptions } from '../../core/model/options.js';
import type { Result } from '../../core/model/result.js';
import { describeValue } from '../../core/model/text.js';

const HOST: ChartHost = {
  pageScript: async () => (await import('./page-script.js')).pageScript(),
  runGraphviz: async (dot, seconds) => (await import('./graphviz.js')).runGraphviz(dot, seconds),
};

/** The text of a chart of `result`, which `check` or `minimize` gave for `instance`. */
export function renderChart(
  instance: Instance,
  result: Result,
  options: ChartOptions = {},
): Promise<string> {
  return renderChartWith(HOST, instance, result, options);
}

/** Writes a chart atomically, in the format that the file's extension names. */
export async function writeChart(
  path: string,
  instance: Instance,
  result: Result,
  options: ChartOptions = {},
): Promise<void> {
  validateOptions(options, CHART_RULES);
  if (typeof path !== 'string') {
    const message = `path: expected the path of a file, received ${describeValue(path)}.`;
    throw new DaglineError('INVALID_OPTION', message);
  }
  const format = options.format ?? formatOfPath(path);
  const text = await renderChart(instance, result, { ...options, format });
  const { writeFileAtomically } = await import('../files/write-file.js');
  await writeFileAtomically(path, text);
}
