import { type ChartOptions, type Instance, renderChart, type Result } from 'dagline';
import { byId, create, fillList } from './dom.js';
import { showFindings } from './jobs.js';

const NARROWEST_CHART = 400;

let chartUrl = '';

/** No part of an answer may outlive the question that it answers. */
export function clearAnswer(): void {
  // The room is kept, so that a WCET's field stays under the hand that edits it.
  byId('report').style.minHeight = `${byId('report').offsetHeight}px`;
  byId('verdict').className = '';
  for (const id of ['error', 'status', 'facts', 'chart', 'downloads']) byId(id).replaceChildren();
  fillList('sentences', []);
  showFindings({});
}

export function showVerdict(result: Result): void {
  byId('verdict').className = byId('status').textContent = result.status;
  byId('facts').textContent = factsOf(result).join(' · ');
}

function factsOf(result: Result): string[] {
  const { status, reason, makespan, lowerBound, hyperperiod, chains = [], unit } = result;
  const time = (label: string, value?: number): string[] =>
    value === undefined ? [] : [`${label} ${value}${unit ? ` ${unit}` : ''}`];
  return [
    ...(reason ? [reason.message.replace(/\.$/, '')] : []),
    ...time('makespan', makespan),
    ...time('lower bound', status === 'optimal' ? undefined : lowerBound),
    ...time('hyperperiod', hyperperiod),
    ...chains.map(({ id, age, reaction }) =>
      [...time(`${id}: age`, age), ...time('reaction', reaction)].join(', '),
    ),
  ];
}

/** Draws the result, and offers it and its charts for download. */
export async function showChart(
  instance: Instance,
  result: Result,
  options: ChartOptions,
  signal: AbortSignal,
): Promise<void> {
  const chartAs = (format: ChartOptions['format']) => () =>
    renderChart(instance, result, { ...options, format });
  byId('downloads').replaceChildren(
    'Download',
    download('Result', 'result.json', () => JSON.stringify(result)),
    download('Instance', 'instance.json', () => JSON.stringify(instance, null, 2)),
    download('Chart', 'chart.svg', chartAs('svg')),
    download('Interactive chart', 'chart.html', chartAs('html')),
  );
  if (!result.schedule && !options.best?.schedule) return;
  const width = Math.max(NARROWEST_CHART, byId('answer').clientWidth);
  const svg = await renderChart(instance, result, { ...options, width });
  signal.throwIfAborted();
  URL.revokeObjectURL(chartUrl);
  chartUrl = URL.createObjectURL(new Blob([svg], { type: 'image/svg+xml' }));
  byId('chart').replaceChildren(create('img', { src: chartUrl, alt: 'The schedule' }));
}

function download(label: string, name: string, make: () => string | Promise<string>): Node {
  const save = async (): Promise<void> => {
    const href = URL.createObjectURL(new Blob([await make()]));
    create('a', { href, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  };
  return create('button', { type: 'button', onclick: () => save().catch(showError) }, label);
}

export function showError(error: unknown): void {
  byId('error').textContent = error instanceof Error ? error.message : String(error);
}
