import type { Frame } from './frame.js';
import { HATCH, PLAIN_OUTLINE } from './boxes.js';
import { element, textElement } from './markup.js';
import { ALERT, INK, laneTint } from './palette.js';

export const FULL_LOAD = 100;

/** In place of a table that there is not: a bar for each processor, on an axis in per cent. */
export function drawLoads(frame: Frame, loads: readonly number[]): string[] {
  const bars = loads.map((load, lane) => {
    const y = frame.boxTop(lane);
    const bar = (from: number, to: number, fill: string): string => {
      const [x, width] = [frame.clampedX(from), frame.clampedX(to) - frame.clampedX(from)];
      if (width <= 0) return '';
      return element('rect', { x, y, width, height: frame.boxHeight, fill, ...PLAIN_OUTLINE });
    };
    const label = { x: frame.left + 6, y: y + frame.boxHeight / 2 + 4, fill: INK };
    return [
      bar(0, Math.min(load, FULL_LOAD), laneTint(lane)),
      bar(FULL_LOAD, load, HATCH),
      textElement('text', label, describeLoad(load)),
    ].join('');
  });
  if (!frame.shows(FULL_LOAD)) return bars;
  const x = frame.x(FULL_LOAD);
  const line = { x1: x, x2: x, y1: frame.top - 4, y2: frame.bottom + 4 };
  return [...bars, element('line', { ...line, stroke: ALERT, 'stroke-width': 2 })];
}

/** Rounding must not hide on which side of a full load a processor is. */
function describeLoad(load: number): string {
  const round = Number(load.toPrecision(4));
  return `${round === FULL_LOAD ? load : round}%`;
}
