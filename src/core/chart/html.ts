import { DEFINITIONS } from './draw/gantt.js';
import { type LegendEntry, legendOf, SYMBOL } from './draw/legend.js';
import { element, escapeText, textElement } from './draw/markup.js';
import { shorten } from './draw/measure.js';
import { packScene } from './draw/pack.js';
import type { Scene, SceneTable } from './draw/scene.js';
import { describePath } from './draw/worst-path.js';
import { drawGraph, MAX_GRAPH_EDGES, MAX_GRAPH_JOBS } from './graph.js';
import type { ChartHost, Graphviz } from './host.js';
import { PAGE_STYLE } from './page-style.js';

/** One page that needs no other file. Its policy lets only its own script and style run. */
export async function renderPage(scene: Scene, host: ChartHost): Promise<string> {
  const script = await host.pageScript();
  const policy = `default-src 'none'; script-src ${await hashOf(script)}; style-src ${await hashOf(PAGE_STYLE)}`;
  const name = scene.name ? shorten(scene.name, 18, 600) : '';
  const title = scene.table ? 'Table' : scene.loads ? 'Load' : 'Schedule';
  const data = JSON.stringify(packScene(scene)).replaceAll('<', '\\u003c');
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeText(name || 'Schedule')} · dagline</title>
<style>${PAGE_STYLE}</style>
</head>
<body>
<svg id="definitions" width="0" height="0" aria-hidden="true">${DEFINITIONS}</svg>
<header>
  <div>
    <h1>${name && `<span>${escapeText(name)}</span> `}${escapeText(scene.verdict)}</h1>
    ${scene.notes.map((note) => textElement('p', {}, note)).join('')}
    <noscript><p>The chart needs JavaScript.</p></noscript>
  </div>
  <input id="find" type="search" placeholder="Find a job" aria-label="Find a job">
</header>
<section id="schedule">
  ${toolbar('gantt', title, legendOf(scene, scene.edges.length > 0))}
  ${canvas('gantt', title)}
</section>
<section>
  ${scene.table ? pathPanel(scene, scene.table) : await graphPanel(scene, host.runGraphviz)}
</section>
<aside>
  <div id="details" aria-live="polite"></div>
  <div id="help">
    <p>Point at a job to see its times, predecessors and successors. Click to keep it.</p>
    <dl>
      <dt><kbd>←</kbd> <kbd>→</kbd> <kbd>↑</kbd> <kbd>↓</kbd></dt><dd>move between jobs</dd>
      <dt><kbd>Home</kbd> <kbd>End</kbd></dt><dd>first and last job</dd>
      <dt><kbd>+</kbd> <kbd>−</kbd> <kbd>0</kbd> or wheel</dt><dd>zoom in, out, to fit</dd>
      <dt><kbd>Shift</kbd> arrows or drag</dt><dd>pan</dd>
      <dt><kbd>/</kbd></dt><dd>find a job</dd>
      <dt><kbd>Esc</kbd></dt><dd>let go of the job</dd>
    </dl>
  </div>
</aside>
<script id="scene" type="application/json">${data}</script>
<script>${script}</script>
</body>
</html>
`;
}

async function hashOf(text: string): Promise<string> {
  const digest = await crypto.subtle.digest('SHA-256', new TextEncoder().encode(text));
  return `'sha256-${btoa(String.fromCharCode(...new Uint8Array(digest)))}'`;
}

async function graphPanel(scene: Scene, runGraphviz: Graphviz): Promise<string> {
  if (scene.loads) return textElement('p', { id: 'no-graph' }, 'There is no table.');
  if (scene.jobs.length === 0) return textElement('p', { id: 'no-graph' }, 'There are no jobs.');
  const graph = await drawGraph(scene, runGraphviz);
  if (graph) return toolbar('graph', 'DAG', []) + canvas('graph', 'DAG', graph);
  const limits = `${MAX_GRAPH_JOBS} jobs or ${MAX_GRAPH_EDGES} edges`;
  return textElement('p', { id: 'no-graph' }, `The DAG is not drawn beyond ${limits}.`);
}

function pathPanel(scene: Scene, { paths }: SceneTable): string {
  if (paths.length === 0) return textElement('p', { id: 'no-graph' }, 'There are no chains.');
  const choices = paths.map((path) => textElement('option', {}, describePath(scene, path)));
  const bar = element('div', { class: 'bar' }, [
    textElement('h2', {}, 'Worst path'),
    element(
      'select',
      { id: 'path-menu', 'aria-label': 'The chain to trace', autocomplete: 'off' },
      choices,
    ),
    textElement('button', { id: 'path-reveal' }, 'Show in the table'),
  ]);
  return bar + element('div', { id: 'path-pane' }, element('svg', { id: 'path', role: 'img' }));
}

function toolbar(id: string, title: string, legend: readonly LegendEntry[]): string {
  const entries = legend.map(({ symbol, label }) =>
    element('li', {}, [element('svg', { ...SYMBOL, 'aria-hidden': 'true' }, symbol), label]),
  );
  const button = (action: string, meaning: string, text: string): string =>
    textElement('button', { id: `${id}-${action}`, 'aria-label': `${title}: ${meaning}` }, text);
  return element('div', { class: 'bar' }, [
    textElement('h2', {}, title),
    element('ul', {}, [...entries, element('li', { id: `${id}-hint` })]),
    button('out', 'zoom out', '−'),
    button('in', 'zoom in', '+'),
    button('fit', 'zoom to fit', 'Fit'),
  ]);
}

function canvas(id: string, title: string, drawing = ''): string {
  const label = `${title}. The arrow keys move between jobs.`;
  return element(
    'svg',
    { id, class: 'canvas', tabindex: 0, role: 'application', 'aria-label': label },
    [element('g', { id: `${id}-drawing` }, drawing), element('g', { id: `${id}-focus` })],
  );
}
