import { ARROW_MARKERS, drawPrecedence } from './arrows.js';
import { drawAxis, drawLanes, drawLineLabel } from './backdrop.js';
import { drawJobs, HATCH_PATTERN } from './boxes.js';
import type { Frame } from './frame.js';
import { drawLoads } from './loads.js';
import { drawMarks } from './marks.js';
import { type Attributes, element } from './markup.js';
import { shorten } from './measure.js';
import { ALERT, INK, PAST_DEADLINE } from './palette.js';
import { tracedPath, withUnit } from './scene.js';
import { drawPathInTable } from './worst-path.js';

/** The pattern and the markers that the drawings refer to. */
export const DEFINITIONS = element('defs', {}, [HATCH_PATTERN, ...ARROW_MARKERS]);

export const OVERLOAD_STYLE: Attributes = {
  fill: ALERT,
  'fill-opacity': 0.08,
  stroke: ALERT,
  'stroke-dasharray': '5 3',
};

export function drawGantt(frame: Frame): string[] {
  const { loads } = frame.scene;
  if (loads)
    return [...drawLanes(frame), ...drawAxis(frame, 'load (%)'), ...drawLoads(frame, loads)];
  const path = tracedPath(frame.scene);
  return [
    ...drawLanes(frame),
    drawPastDeadline(frame),
    drawOverload(frame),
    ...drawAxis(frame),
    element('g', { fill: INK, 'text-anchor': 'middle' }, drawJobs(frame).join('\n')),
    drawPrecedence(frame),
    ...(path ? [drawPathInTable(frame, path)] : []),
    element('g', {}, drawMarks(frame, frame.scene.jobs)),
    drawDeadline(frame),
    drawDeadlineLabel(frame),
  ];
}

function drawPastDeadline(frame: Frame): string {
  const { deadline = Infinity, makespan } = frame.scene;
  if (makespan <= deadline) return '';
  const x = frame.clampedX(deadline);
  const [width, height] = [frame.right - x, frame.bottom - frame.top];
  return element('rect', { x, y: frame.top, width, height, fill: PAST_DEADLINE });
}

function drawOverload(frame: Frame): string {
  const { overload } = frame.scene;
  if (!overload || !frame.shows(overload.start, overload.end)) return '';
  const [x, y] = [frame.clampedX(overload.start), frame.laneTop(overload.lane)];
  const width = frame.clampedX(overload.end) - x;
  return element('rect', { x, y, width, height: frame.laneHeight, ...OVERLOAD_STYLE });
}

function drawDeadlineLabel(frame: Frame): string {
  const { deadline, unit } = frame.scene;
  if (deadline === undefined) return '';
  const name = `deadline ${withUnit(deadline, unit && shorten(unit, 12, 80))}`;
  const text = frame.shows(deadline)
    ? name
    : deadline > frame.window.end
      ? `${name} →`
      : `← ${name}`;
  return drawLineLabel(frame, frame.clampedX(deadline), text, ALERT);
}

export function drawDeadline(frame: Frame): string {
  const { deadline } = frame.scene;
  if (deadline === undefined || !frame.shows(deadline)) return '';
  const x = frame.x(deadline);
  const line = { x1: x, x2: x, y1: frame.top - 4, y2: frame.bottom + 4 };
  return element('line', { ...line, stroke: ALERT, 'stroke-width': 2 });
}
