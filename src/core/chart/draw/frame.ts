import { textWidth } from './measure.js';
import type { Lane, Scene, Span } from './scene.js';

export const MARGIN = 20;
export const LANE_LABEL_WIDTH = 150;
export const NON_PREEMPTIVE = 'non-preemptive';
/** Above the lanes, for the deadline's label. */
const HEAD_HEIGHT = 22;
const AXIS_HEIGHT = 42;
export const FRAME_OVERHEAD = HEAD_HEIGHT + AXIS_HEIGHT;
/** A later deadline is named at the edge, since drawing it to scale would crush the schedule. */
const FARTHEST_DEADLINE = 1.6;

/** Maps times and lanes to the pixels of a Gantt chart. */
export class Frame {
  readonly left: number;
  readonly right: number;
  readonly top = HEAD_HEIGHT;
  readonly bottom: number;
  readonly height: number;
  readonly boxHeight: number;

  constructor(
    readonly scene: Scene,
    readonly width: number,
    readonly laneHeight: number,
    readonly window: Span = wholeSpan(scene),
  ) {
    const labels = scene.lanes.reduce((widest, lane) => Math.max(widest, labelWidth(lane)), 0);
    this.left = MARGIN + Math.min(labels, LANE_LABEL_WIDTH) + 12;
    this.right = width - MARGIN;
    this.bottom = this.top + Math.max(1, scene.lanes.length) * laneHeight;
    this.height = this.bottom + AXIS_HEIGHT;
    this.boxHeight = Math.min(30, Math.max(16, laneHeight - 22));
  }

  x(time: number): number {
    const { start, end } = this.window;
    return this.left + ((time - start) / (end - start)) * (this.right - this.left);
  }

  /** Like `x`, but never outside the plot. */
  clampedX(time: number): number {
    return Math.min(this.right, Math.max(this.left, this.x(time)));
  }

  timeAt(x: number): number {
    const { start, end } = this.window;
    return start + ((x - this.left) / (this.right - this.left)) * (end - start);
  }

  laneAt(y: number): number {
    return Math.floor((y - this.top) / this.laneHeight);
  }

  laneTop(lane: number): number {
    return this.top + lane * this.laneHeight;
  }

  boxTop(lane: number): number {
    return this.laneTop(lane) + (this.laneHeight - this.boxHeight) / 2;
  }

  shows(start: number, end = start): boolean {
    return end >= this.window.start && start <= this.window.end;
  }
}

function labelWidth({ id, preemptive }: Lane): number {
  return Math.max(textWidth(id, 13), preemptive ? 0 : textWidth(NON_PREEMPTIVE, 9));
}

/** The whole schedule and the deadlines near it, with a little room after them. */
export function wholeSpan({ makespan, deadline, jobs, table }: Scene): Span {
  if (table) return { start: 0, end: table.hyperperiod };
  const isNear = (time = Infinity): boolean => time <= (makespan || 1) * FARTHEST_DEADLINE;
  const end = [deadline, ...jobs.map((job) => job.deadline)]
    .filter(isNear)
    .reduce((latest: number, time = 0) => Math.max(latest, time), makespan);
  return { start: 0, end: (end || 1) * 1.025 };
}

export function roomyLaneHeight({ lanes }: Scene): number {
  return lanes.length <= 8 ? 60 : 44;
}
