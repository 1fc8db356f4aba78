import { ARROW_MARKERS, drawPrecedence } from './arrows.js';
import { axisTicks } from './axis.js';
import { drawJobs, HATCH_PATTERN } from './boxes.js';
import { type Frame, LANE_LABEL_WIDTH, NON_PREEMPTIVE } from './frame.js';
import { drawMarks } from './marks.js';
import { type Attributes, element, textElement } from './markup.js';
import { shorten, textWidth } from './measure.js';
import { ALERT, BAND, GRID, INK, MUTED, PAST_DEADLINE } from './palette.js';
import { withUnit } from './scene.js';

/** The pattern and the markers that the drawings refer to. */
export const DEFINITIONS = element('defs', {}, [HATCH_PATTERN, ...ARROW_MARKERS]);

export const OVERLOAD_STYLE: Attributes = {
  fill: ALERT,
  'fill-opacity': 0.08,
  stroke: ALERT,
  'stroke-dasharray': '5 3',
};

export function drawGantt(frame: Frame): string[] {
  return [
    ...drawLanes(frame),
    drawPastDeadline(frame),
    drawOverload(frame),
    ...drawAxis(frame),
    element('g', { fill: INK, 'text-anchor': 'middle' }, drawJobs(frame).join('\n')),
    drawPrecedence(frame),
    element('g', {}, drawMarks(frame, frame.scene.jobs)),
    drawDeadline(frame),
    drawDeadlineLabel(frame),
  ];
}

function drawLanes(frame: Frame): string[] {
  const { left, right, laneHeight: height } = frame;
  return frame.scene.lanes.map(({ id, preemptive }, lane) => {
    const y = frame.laneTop(lane);
    const baseline = y + height / 2 + (preemptive ? 4 : -1);
    const [x, name] = [left - 10, shorten(id, 12, LANE_LABEL_WIDTH - 12)];
    const note = { x, y: baseline + 11, fill: MUTED, 'font-size': 9 };
    return element('g', { 'text-anchor': 'end' }, [
      lane % 2 === 0
        ? element('rect', { x: left, y, width: right - left, height, fill: BAND })
        : '',
      textElement('text', { x, y: baseline, fill: INK, 'font-weight': 600 }, name),
      preemptive ? '' : textElement('text', note, NON_PREEMPTIVE),
    ]);
  });
}

function drawAxis(frame: Frame): string[] {
  const { left, right, top, bottom, window, scene } = frame;
  const ticksFor = (spacing: number): number[] =>
    axisTicks(window.start, window.end, (right - left) / spacing);
  const widest = Math.max(...ticksFor(60).map((tick) => textWidth(`${tick}`, 11)));
  const ticks = ticksFor(Math.max(60, widest + 24)).map((tick) => {
    const x = frame.x(tick);
    const fits = x + textWidth(`${tick}`, 11) / 2 < frame.width;
    return [
      element('line', { x1: x, x2: x, y1: top, y2: bottom, stroke: GRID }),
      element('line', { x1: x, x2: x, y1: bottom, y2: bottom + 4, stroke: MUTED }),
      fits ? textElement('text', { x, y: bottom + 17, 'font-size': 11 }, `${tick}`) : '',
    ].join('');
  });
  const title = scene.unit ? `time (${shorten(scene.unit, 12, 200)})` : 'time';
  return [
    element('g', { fill: MUTED, 'text-anchor': 'middle' }, [
      ...ticks,
      textElement('text', { x: (left + right) / 2, y: bottom + 35 }, title),
    ]),
    element('line', { x1: left, x2: right, y1: bottom, y2: bottom, stroke: MUTED }),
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
  const x = frame.clampedX(deadline);
  const half = textWidth(text, 12.5) / 2;
  const centre = Math.min(frame.width - half - 8, Math.max(half + 8, x));
  const style = { fill: ALERT, 'font-weight': 600, 'text-anchor': 'middle' };
  return textElement('text', { x: centre, y: frame.top - 9, ...style }, text);
}

export function drawDeadline(frame: Frame): string {
  const { deadline } = frame.scene;
  if (deadline === undefined || !frame.shows(deadline)) return '';
  const x = frame.x(deadline);
  const line = { x1: x, x2: x, y1: frame.top - 4, y2: frame.bottom + 4 };
  return element('line', { ...line, stroke: ALERT, 'stroke-width': 2 });
}
