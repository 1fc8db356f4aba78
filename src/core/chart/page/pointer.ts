import type { Selection } from './selection.js';
import type { Point, View } from './view.js';

/** A press that moves fewer pixels than this is a click. */
const DRAG_THRESHOLD = 4;
const PIXELS_PER_LINE = 30;
const PIXELS_PER_DOUBLING = 200;

export function bindPointer(view: View, selection: Selection): void {
  const { canvas } = view;
  let press: { at: Point; isDrag: boolean } | undefined;
  const pointOf = ({ clientX, clientY }: MouseEvent): Point => {
    const { left, top } = canvas.getBoundingClientRect();
    return { x: clientX - left, y: clientY - top };
  };
  const jobUnder = (event: MouseEvent): number | undefined =>
    view.jobAt(pointOf(event), event.target as Element);

  canvas.addEventListener('pointerdown', (event) => {
    if (event.button === 0) press = { at: pointOf(event), isDrag: false };
  });
  canvas.addEventListener('pointermove', (event) => {
    if (!press || event.buttons === 0) {
      press = undefined;
      const job = jobUnder(event);
      canvas.classList.toggle('pointing', job !== undefined);
      return selection.point(job, view);
    }
    const at = pointOf(event);
    const by = { x: at.x - press.at.x, y: at.y - press.at.y };
    if (!press.isDrag && Math.hypot(by.x, by.y) < DRAG_THRESHOLD) return;
    canvas.setPointerCapture(event.pointerId);
    press = { at, isDrag: true };
    view.pan(by);
  });
  canvas.addEventListener('pointerup', (event) => {
    if (press && !press.isDrag) selection.keep(jobUnder(event), view);
    press = undefined;
  });
  canvas.addEventListener('pointerleave', () => selection.point(undefined, view));

  const onWheel = (event: WheelEvent): void => {
    // Where the page scrolls the wheel is left to that, and Ctrl with the wheel, or a pinch, zooms.
    const pageScrolls = document.documentElement.scrollHeight > innerHeight;
    const isSideways = Math.abs(event.deltaX) > Math.abs(event.deltaY);
    if (pageScrolls && !isSideways && !event.ctrlKey) return;
    event.preventDefault();
    const pixels = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : PIXELS_PER_LINE;
    if (isSideways) view.pan({ x: -event.deltaX * pixels, y: 0 });
    else view.zoom(2 ** ((-event.deltaY * pixels) / PIXELS_PER_DOUBLING), pointOf(event));
  };
  canvas.addEventListener('wheel', onWheel, { passive: false });
}
