import { type PackedScene, unpackScene } from '../draw/pack.js';
import { byId } from './dom.js';
import { bindFind } from './find.js';
import { GanttView } from './gantt-view.js';
import { GraphView } from './graph-view.js';
import { bindKeys, ZOOM_STEP } from './keyboard.js';
import { bindPaths } from './path-view.js';
import { bindPointer } from './pointer.js';
import { Selection } from './selection.js';
import type { View } from './view.js';

const scene = unpackScene(JSON.parse(byId('scene').textContent) as PackedScene);
const gantt = new GanttView(scene);
const views: View[] = document.querySelector('#graph') ? [gantt, new GraphView(scene)] : [gantt];
const selection = new Selection(scene, views);

for (const view of views) {
  const { id } = view.canvas;
  bindPointer(view, selection);
  bindKeys(view, selection);
  byId(`${id}-in`).addEventListener('click', () => view.zoom(ZOOM_STEP));
  byId(`${id}-out`).addEventListener('click', () => view.zoom(1 / ZOOM_STEP));
  byId(`${id}-fit`).addEventListener('click', () => view.fit());
}
bindFind(selection);
if (scene.table?.paths.length) bindPaths(scene, scene.table, gantt);

const details = byId('details');
details.addEventListener('click', ({ target }) => {
  const { job } = (target as HTMLElement).dataset;
  if (job === undefined) return;
  selection.keep(Number(job));
  // The pressed button is gone, and the keyboard would lose its place with it.
  details.querySelector('button')?.focus();
});
document.addEventListener('keydown', ({ key }) => {
  if (key === 'Escape') selection.keep(undefined);
});
