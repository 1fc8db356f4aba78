import { arrowStyle } from '../draw/arrows.js';
import { element } from '../draw/markup.js';
import { INK } from '../draw/palette.js';
import type { Scene, SceneEdge } from '../draw/scene.js';
import { byId, oncePerFrame } from './dom.js';
import {
  type Focus,
  focusOn,
  nearest,
  type Point,
  ROLE_COLOURS,
  rolesIn,
  type View,
} from './view.js';

const PADDING = 16;
/** Scales at which names can be read. */
const LEGIBLE = 0.8;
const BARELY_LEGIBLE = 0.5;
/** A small DAG is not blown up past this. */
const LARGEST_FIT = 1.4;
const LARGEST = 4;
/** Below this scale a whole DAG is only a smear, so the page opens on a part of it. */
const SMALLEST_OVERVIEW = 0.3;

/** The DAG, which is drawn already; this moves a camera over it. */
export class GraphView implements View {
  readonly canvas = byId<SVGSVGElement>('graph');
  private readonly nodes = byId('nodes').children;
  private readonly bounds = byId<SVGGElement>('graph-drawing').getBBox();
  private readonly flowsDown = byId('edges').dataset.flow === 'down';
  private readonly centres: Point[];
  /** The point of the drawing in the middle of the canvas. */
  private centre: Point = { x: 0, y: 0 };
  private scale = 1;
  private focus?: Focus;
  private readonly redraw = oncePerFrame(() => this.draw());

  constructor(private readonly scene: Scene) {
    this.centres = Array.from(this.nodes, (node) => {
      const label = node.querySelector('text')!;
      return { x: Number(label.getAttribute('x')), y: Number(label.getAttribute('y')) };
    });
    this.fit();
    if (this.scale < SMALLEST_OVERVIEW) {
      this.reveal(
        Math.max(
          0,
          scene.jobs.findIndex(({ inConflict }) => inConflict),
        ),
      );
    }
    this.draw();
    new ResizeObserver(() => this.look(this.centre, this.scale)).observe(this.canvas);
  }

  jobAt(_: Point, target: Element): number | undefined {
    const job = target.closest('[data-job]')?.getAttribute('data-job');
    return job ? Number(job) : undefined;
  }

  /** Keys along the flow follow an edge; keys across it prefer the job's own rank. */
  neighbour(job: number, direction: Point): number | undefined {
    const [along, across] = this.flowsDown ? (['y', 'x'] as const) : (['x', 'y'] as const);
    const offset = (other: number, axis: keyof Point): number =>
      this.centres[other][axis] - this.centres[job][axis];
    if (direction[across]) {
      return nearest(this.centres.keys(), (other) => {
        const ahead = offset(other, across) * direction[across];
        return ahead > 1 ? ahead + 1000 * Math.abs(offset(other, along)) : Infinity;
      });
    }
    const wanted = direction[along] < 0 ? 'predecessor' : 'successor';
    const linked = rolesIn(focusOn(this.scene, job)).filter(({ role }) => role === wanted);
    return nearest(
      linked.map((link) => link.job),
      (other) => Math.hypot(offset(other, 'x'), offset(other, 'y')),
    );
  }

  highlight(focus: Focus | undefined): void {
    this.focus = focus;
    this.canvas.classList.toggle('has-focus', focus !== undefined);
    byId('graph-focus').innerHTML = focus ? this.drawFocus(focus) : '';
  }

  /** Shows the job's neighbours too, unless they lie so far apart that no name could be read. */
  reveal(job: number): void {
    const group = rolesIn(focusOn(this.scene, job)).map((member) => this.centres[member.job]);
    if (this.scale >= SMALLEST_OVERVIEW && group.every((point) => this.shows(point))) return;
    const [xs, ys] = [group.map(({ x }) => x), group.map(({ y }) => y)];
    const [left, right] = [Math.min(...xs), Math.max(...xs)];
    const [top, bottom] = [Math.min(...ys), Math.max(...ys)];
    const fitting = this.scaleToFit(right - left + 6 * PADDING, bottom - top + 2 * PADDING);
    const scale = Math.max(this.scale, LEGIBLE);
    if (fitting < BARELY_LEGIBLE) this.look(this.centres[job], scale);
    else this.look({ x: (left + right) / 2, y: (top + bottom) / 2 }, Math.min(scale, fitting));
  }

  zoom(factor: number, around?: Point): void {
    const { width, height } = this.size;
    const scale = Math.min(LARGEST, Math.max(this.fittingScale, this.scale * factor));
    if (!around) return this.look(this.focus ? this.centres[this.focus.job] : this.centre, scale);
    const shift = 1 / this.scale - 1 / scale;
    const x = this.centre.x + (around.x - width / 2) * shift;
    this.look({ x, y: this.centre.y + (around.y - height / 2) * shift }, scale);
  }

  pan(by: Point): void {
    const { centre, scale } = this;
    this.look({ x: centre.x - by.x / scale, y: centre.y - by.y / scale }, scale);
  }

  fit(): void {
    this.look(this.centre, this.fittingScale);
  }

  private get size(): DOMRect {
    return this.canvas.getBoundingClientRect();
  }

  private get fittingScale(): number {
    return Math.min(LARGEST_FIT, this.scaleToFit(this.bounds.width, this.bounds.height));
  }

  private scaleToFit(width: number, height: number): number {
    const { size } = this;
    return Math.min((size.width - 2 * PADDING) / width, (size.height - 2 * PADDING) / height);
  }

  private shows({ x, y }: Point): boolean {
    const [dx, dy] = [Math.abs(x - this.centre.x), Math.abs(y - this.centre.y)];
    return this.scaleToFit(2 * dx, 2 * dy) >= this.scale;
  }

  /** The camera stops at the drawing's edges, so the DAG cannot be lost from view. */
  private look(centre: Point, scale: number): void {
    const { bounds, size } = this;
    const within = (value: number, start: number, length: number, pixels: number): number => {
      const reach = Math.min(length / 2, (pixels / 2 - PADDING) / scale);
      return Math.min(start + length - reach, Math.max(start + reach, value));
    };
    this.scale = scale;
    this.centre = {
      x: within(centre.x, bounds.x, bounds.width, size.width),
      y: within(centre.y, bounds.y, bounds.height, size.height),
    };
    this.redraw();
  }

  private draw(): void {
    const [width, height] = [this.size.width / this.scale, this.size.height / this.scale];
    const [x, y] = [this.centre.x - width / 2, this.centre.y - height / 2];
    this.canvas.setAttribute('viewBox', `${x} ${y} ${width} ${height}`);
    const part = this.scale > 1.01 * this.fittingScale ? ' Only a part is in view.' : '';
    byId('graph-hint').textContent = `Jobs have the colour of their lane.${part}`;
  }

  private drawFocus(focus: Focus): string {
    const paths = byId('edges').children;
    const arrows = (edges: readonly SceneEdge[], role: 'predecessor' | 'successor'): string[] =>
      edges.map((edge) => {
        const d = paths[this.scene.edges.indexOf(edge)].getAttribute('d')!;
        return element('path', { d, ...arrowStyle(role), 'marker-start': undefined });
      });
    const nodes = rolesIn(focus).map(({ job, role }) => {
      const copy = this.nodes[job].cloneNode(true) as Element;
      const box = copy.firstElementChild!;
      box.setAttribute('stroke', ROLE_COLOURS[role]);
      box.setAttribute('stroke-width', '2.2');
      box.removeAttribute('fill-opacity');
      return element('g', { class: role }, copy.innerHTML);
    });
    return [
      ...arrows(focus.incoming, 'predecessor'),
      ...arrows(focus.outgoing, 'successor'),
      element('g', { fill: INK, 'text-anchor': 'middle' }, nodes),
    ].join('');
  }
}
