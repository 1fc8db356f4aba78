import { drawArrows, edgesToDraw } from '../draw/arrows.js';
import { drawJob } from '../draw/boxes.js';
import { Frame, FRAME_OVERHEAD, roomyLaneHeight, wholeSpan } from '../draw/frame.js';
import { drawDeadline, drawGantt } from '../draw/gantt.js';
import { element } from '../draw/markup.js';
import { INK } from '../draw/palette.js';
import type { Scene, Span } from '../draw/scene.js';
import { byId, oncePerFrame } from './dom.js';
import { type Focus, nearest, type Point, ROLE_COLOURS, rolesIn, type View } from './view.js';

/** Pixels of the screen that are left to the heading and the DAG. */
const RESERVED_HEIGHT = 420;
const LOWEST_LANE = 24;
/** Doubles can still tell the pixels apart at this zoom. */
const DEEPEST_ZOOM = 1e10;
/** How far from a job, in pixels, the pointer still finds it. */
const REACH = 5;
const SMALLEST_REVEALED = 4;

/** The Gantt chart, redrawn at each zoom so that names and arrows appear as room allows. */
export class GanttView implements View {
  readonly canvas = byId<SVGSVGElement>('gantt');
  private readonly whole: Span;
  /** For each lane, its jobs by start. */
  private readonly queues: number[][];
  private frame: Frame;
  private focus?: Focus;
  readonly redraw = oncePerFrame(() => this.draw());

  constructor(private readonly scene: Scene) {
    this.whole = wholeSpan(scene);
    this.queues = scene.lanes.map(() => []);
    scene.jobs.forEach(({ lane }, job) => this.queues[lane].push(job));
    for (const queue of this.queues)
      queue.sort((a, b) => scene.jobs[a].start - scene.jobs[b].start);
    this.frame = this.frameFor(this.whole);
    this.draw();
    const resize = (): void => this.show(this.frame.window.start, this.length);
    new ResizeObserver(resize).observe(document.body);
  }

  jobAt({ x, y }: Point): number | undefined {
    const { frame } = this;
    if (x < frame.left - REACH || x > frame.right + REACH) return undefined;
    return nearest(this.queues[frame.laneAt(y)] ?? [], (index) => {
      const { pieces, wcet } = this.scene.jobs[index];
      const gaps = pieces.map(({ start, end }) => Math.max(frame.x(start) - x, x - frame.x(end)));
      const gap = gaps.reduce((least, each) => Math.min(least, each));
      if (gap > REACH) return Infinity;
      // A job of WCET 0 lies on top of whatever runs at its instant.
      return wcet === 0 ? gap - REACH : Math.max(0, gap);
    });
  }

  neighbour(job: number, direction: Point): number | undefined {
    const { lane, start } = this.scene.jobs[job];
    if (direction.x) return this.queues[lane][this.queues[lane].indexOf(job) + direction.x];
    let next = lane + direction.y;
    while (this.queues[next]?.length === 0) next += direction.y;
    return nearest(this.queues[next] ?? [], (other) =>
      Math.abs(this.scene.jobs[other].start - start),
    );
  }

  highlight(focus: Focus | undefined): void {
    this.focus = focus;
    byId('gantt-focus').innerHTML = focus ? this.drawFocus(focus) : '';
  }

  reveal(job: number): void {
    const { start, wcet, pieces } = this.scene.jobs[job];
    // Of a run that wraps, the part before the end of the hyperperiod.
    const { end } = pieces.findLast((piece) => piece.start >= start)!;
    const { window } = this.frame;
    const pixels = this.frame.x(wcet) - this.frame.x(0);
    const isTiny = wcet > 0 && pixels < SMALLEST_REVEALED;
    if (!isTiny && start >= window.start && end <= window.end) return;
    const zoomed = isTiny ? (this.length * pixels) / (10 * SMALLEST_REVEALED) : this.length;
    const length = Math.max(zoomed, 1.2 * (end - start));
    this.show((start + end - length) / 2, length);
  }

  zoom(factor: number, around?: Point): void {
    const { start, end } = this.frame.window;
    const focused = this.focus && this.scene.jobs[this.focus.job].start;
    const centre = focused !== undefined && this.frame.shows(focused) ? focused : (start + end) / 2;
    const pivot = around ? this.frame.timeAt(around.x) : centre;
    const length = Math.max(this.length / factor, this.whole.end / DEEPEST_ZOOM);
    this.show(pivot - ((pivot - start) * length) / this.length, length);
  }

  pan({ x }: Point): void {
    this.show(this.frame.timeAt(this.frame.left - x), this.length);
  }

  fit(): void {
    this.show(0, this.whole.end);
  }

  private get length(): number {
    return this.frame.window.end - this.frame.window.start;
  }

  show(from: number, wanted: number): void {
    const length = Math.min(wanted, this.whole.end);
    const start = Math.max(0, Math.min(from, this.whole.end - length));
    this.frame = this.frameFor({ start, end: start + length });
    this.redraw();
  }

  private frameFor(window: Span): Frame {
    const share = (innerHeight - RESERVED_HEIGHT - FRAME_OVERHEAD) / this.scene.lanes.length;
    const height = Math.max(LOWEST_LANE, Math.min(roomyLaneHeight(this.scene), Math.floor(share)));
    return new Frame(this.scene, this.canvas.clientWidth, height, window);
  }

  private draw(): void {
    const { frame } = this;
    this.canvas.setAttribute('height', `${frame.height}`);
    byId('gantt-drawing').innerHTML = drawGantt(frame).join('');
    const hint = 'Zoom in, or point at a job, to see its arrows.';
    byId('gantt-hint').textContent = edgesToDraw(frame).isComplete ? '' : hint;
    this.highlight(this.focus);
  }

  /** A veil with the focus drawn again on top, which is far cheaper than redrawing every job. */
  private drawFocus(focus: Focus): string {
    const { frame, scene } = this;
    const [x, y] = [frame.left - 6, frame.top];
    const veil = { x, y, width: frame.width - x, height: frame.bottom - y - 1 };
    const jobs = rolesIn(focus).map(({ job, role }) => {
      const outline = { stroke: ROLE_COLOURS[role], 'stroke-width': 2 };
      return element('g', { class: role }, drawJob(frame, scene.jobs[job], outline));
    });
    return [
      element('rect', { ...veil, fill: '#fff', opacity: 0.62 }),
      element('g', { fill: INK, 'text-anchor': 'middle' }, jobs),
      drawArrows(frame, focus.incoming, 'predecessor'),
      drawArrows(frame, focus.outgoing, 'successor'),
      drawDeadline(frame),
    ].join('');
  }
}
