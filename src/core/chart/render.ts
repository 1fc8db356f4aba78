import { DaglineError } from '../model/errors.js';
import type { Instance } from '../model/instance.js';
import { validateOptions } from '../model/options.js';
import type { Result } from '../model/result.js';
import { describeValue } from '../model/text.js';
import type { ChartHost } from './host.js';
import { CHART_RULES, type ChartOptions, isResult } from './options.js';

/** The text of a chart of `result`, which `check` or `minimize` gave for `instance`. */
export async function renderChartWith(
  host: ChartHost,
  instance: Instance,
  result: Result,
  options: ChartOptions,
): Promise<string> {
  validateOptions(options, CHART_RULES);
  if (!isResult(result)) {
    const message = `result: expected a result with a "status", received ${describeValue(result)}.`;
    throw new DaglineError('INVALID_RESULT', message);
  }
  const { buildScene } = await import('./build-scene.js');
  const scene = buildScene(instance, result, options);
  switch (options.format ?? 'svg') {
    case 'svg':
      return (await import('./svg.js')).renderSvg(scene, options);
    case 'html':
      return (await import('./html.js')).renderPage(scene, host);
    case 'json':
      return (await import('./trace.js')).renderTrace(scene);
    case 'csv': {
      // A table has no place for a verdict, and may be loaded into a dispatcher unread.
      const jobs = result.schedule ? scene.jobs : [];
      return (await import('./dispatch-table.js')).renderDispatchTable({ ...scene, jobs });
    }
  }
}
