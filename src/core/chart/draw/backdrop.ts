import { axisTicks } from './axis.js';
import { type Frame, LANE_LABEL_WIDTH, NON_PREEMPTIVE } from './frame.js';
import { element, fittedText } from './markup.js';
import { shorten, textWidth } from './measure.js';
import { BAND, GRID, INK, MUTED } from './palette.js';

export function drawLanes(frame: Frame): string[] {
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
      fittedText({ x, y: baseline, fill: INK, 'font-weight': 600 }, name, 12.5, x),
      preemptive ? '' : fittedText(note, NON_PREEMPTIVE, 9, x),
    ]);
  });
}

export function drawAxis(frame: Frame, quantity?: string): string[] {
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
      fits
        ? fittedText({ x, y: bottom + 17, 'font-size': 11 }, `${tick}`, 11, roomAround(frame, x))
        : '',
    ].join('');
  });
  const title = quantity ?? (scene.unit ? `time (${shorten(scene.unit, 12, 200)})` : 'time');
  const middle = (left + right) / 2;
  return [
    element('g', { fill: MUTED, 'text-anchor': 'middle' }, [
      ...ticks,
      fittedText({ x: middle, y: bottom + 35 }, title, 12, roomAround(frame, middle)),
    ]),
    element('line', { x1: left, x2: right, y1: bottom, y2: bottom, stroke: MUTED }),
  ];
}

/** Bold text above the lanes, as near to `x` as the edges allow. */
export function drawLineLabel(frame: Frame, x: number, text: string, fill: string): string {
  const half = textWidth(text, 12.5) / 2;
  const centre = Math.min(frame.width - half - 8, Math.max(half + 8, x));
  const style = { fill, 'font-weight': 600, 'text-anchor': 'middle' };
  return fittedText(
    { x: centre, y: frame.top - 9, ...style },
    text,
    12.5,
    roomAround(frame, centre),
  );
}

function roomAround({ width }: Frame, x: number): number {
  return 2 * Math.min(x, width - x);
}
