import type { Scene, SceneTable } from '../draw/scene.js';
import { drawPathAlone } from '../draw/worst-path.js';
import { byId } from './dom.js';
import type { GanttView } from './gantt-view.js';

/** The panel with a chain's worst path, and the menu that picks the chain. */
export function bindPaths(scene: Scene, table: SceneTable, gantt: GanttView): void {
  const canvas = byId<SVGSVGElement>('path');
  const menu = byId<HTMLSelectElement>('path-menu');
  const draw = (): void => {
    const { parts, height } = drawPathAlone(scene, table.paths[table.traced], canvas.clientWidth);
    canvas.setAttribute('height', `${height}`);
    canvas.innerHTML = parts.join('');
  };
  menu.addEventListener('change', () => {
    table.traced = menu.selectedIndex;
    draw();
    gantt.redraw();
  });
  byId('path-reveal').addEventListener('click', () => {
    const { from, value } = table.paths[table.traced];
    if (value === 0 || from + value > table.hyperperiod) gantt.fit();
    else gantt.show(from - 0.05 * value, 1.1 * value);
  });
  draw();
  new ResizeObserver(draw).observe(document.body);
}
