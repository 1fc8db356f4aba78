import type { Selection } from './selection.js';
import { nearest, type Point, type View } from './view.js';

export const ZOOM_STEP = 2;
const PAN_STEP = 120;

const DIRECTIONS: Partial<Record<string, Point>> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};

export function bindKeys(view: View, selection: Selection): void {
  view.canvas.addEventListener('keydown', (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (obey(event, view, selection)) event.preventDefault();
  });
}

/** False if the key means nothing here. */
function obey({ key, shiftKey }: KeyboardEvent, view: View, selection: Selection): boolean {
  const { kept, scene } = selection;
  const firstJob = (): number | undefined =>
    nearest(scene.jobs.keys(), (job) => scene.jobs[job].start);
  const direction = DIRECTIONS[key];
  if (direction && shiftKey) view.pan({ x: -direction.x * PAN_STEP, y: -direction.y * PAN_STEP });
  else if (direction && kept !== undefined) selection.keep(view.neighbour(kept, direction) ?? kept);
  else if (direction || key === 'Home') selection.keep(firstJob());
  else if (key === 'End') selection.keep(nearest(scene.jobs.keys(), (job) => -scene.jobs[job].end));
  else if (key === '+' || key === '=') view.zoom(ZOOM_STEP);
  else if (key === '-') view.zoom(1 / ZOOM_STEP);
  else if (key === '0') view.fit();
  else return false;
  return true;
}
