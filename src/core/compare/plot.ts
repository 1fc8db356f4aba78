import { axisTicks } from '../chart/draw/axis.js';
import {
  type Attributes,
  element,
  fittedText,
  rounded,
  svgImage,
  textElement,
} from '../chart/draw/markup.js';
import { shorten, textWidth } from '../chart/draw/measure.js';
import { DASHES, GRID, INK, MUTED, SERIES } from '../chart/draw/palette.js';
import { countOf } from './table.js';
import type { AcceptancePoint, Comparison } from './types.js';

const TITLE = 'Acceptance ratio against deadline tightness';
const FONT_SIZE = 12;
const AREA = { left: 64, right: 564, top: 64, bottom: 364 };
const LEGEND = { left: AREA.right + 24, sample: 32, gap: 8, row: 22, longestName: 200 };
const MARGIN = 16;
/** The axis starts no later, so that it never shrinks to a point. */
const LATEST_START = 0.8;

/** The optimum's black is the last of the palette. */
const COLOURS = SERIES.slice(0, -1);

interface Curve {
  readonly name: string;
  readonly stroke: Attributes;
  readonly shareAt: (point: AcceptancePoint) => number;
}

export function drawAcceptance(comparison: Comparison): string {
  const curves = curvesOf(comparison);
  const from = startOfAxis(comparison.acceptance, curves);
  const points = comparison.acceptance.filter(({ tightness }) => tightness >= from);
  const x = (tightness: number): number =>
    AREA.left + ((tightness - from) / (1 - from)) * (AREA.right - AREA.left);
  const lines = curves.map(({ stroke, shareAt }) => {
    const corners = points.map((point) => [x(point.tightness), y(shareAt(point))].map(rounded));
    return element('polyline', { points: corners.join(' '), fill: 'none', ...stroke });
  });
  const namesWidth = Math.max(...curves.map(({ name }) => textWidth(name, FONT_SIZE)));
  const width = Math.ceil(LEGEND.left + LEGEND.sample + LEGEND.gap + namesWidth + MARGIN);
  const height = Math.max(AREA.bottom + 40, AREA.top + curves.length * LEGEND.row) + MARGIN;
  return svgImage({ width, height, title: TITLE }, [
    ...drawHeading(comparison),
    ...drawShareAxis(),
    ...drawTightnessAxis(from, x),
    ...lines,
    ...curves.flatMap(drawLegendRow),
  ]);
}

function y(share: number): number {
  return AREA.bottom - share * (AREA.bottom - AREA.top);
}

/** The optimum is drawn first and wider, so that a heuristic which matches it stays in sight. */
function curvesOf({ heuristics }: Comparison): Curve[] {
  const optimum: Curve = {
    name: 'optimum',
    stroke: { stroke: INK, 'stroke-width': 3.5, 'stroke-linejoin': 'round' },
    shareAt: (point) => point.optimum,
  };
  const others = heuristics.map(({ name }, index): Curve => ({
    name: shorten(name, FONT_SIZE, LEGEND.longestName),
    stroke: {
      stroke: COLOURS[index % COLOURS.length],
      'stroke-width': 2,
      'stroke-dasharray': DASHES[index % DASHES.length],
    },
    shareAt: (point) => point.heuristics[name],
  }));
  return [optimum, ...others];
}

/** The last tenth of tightness before any curve has begun to fall. */
function startOfAxis(points: readonly AcceptancePoint[], curves: readonly Curve[]): number {
  const lastLevel = points.findLast((point) =>
    curves.every(({ shareAt }) => shareAt(point) === shareAt(points[0])),
  );
  return Math.min(LATEST_START, Math.floor((lastLevel?.tightness ?? 0) * 10) / 10);
}

function drawHeading({ counts }: Comparison): string[] {
  const leftOut = counts.unproved > 0 ? `; ${counts.unproved} unproved left out` : '';
  const sample = `${countOf(counts.instances - counts.unproved)}${leftOut}`;
  const left = AREA.left;
  return [
    textElement('text', { x: left, y: 26, fill: INK, 'font-size': 15, 'font-weight': 600 }, TITLE),
    textElement('text', { x: left, y: 45, fill: MUTED }, sample),
  ];
}

function drawShareAxis(): string[] {
  const marks = axisTicks(0, 100, 5).flatMap((percent) => {
    const level = y(percent / 100);
    const place = { x: AREA.left - 8, y: level + 4, 'text-anchor': 'end' };
    return [
      element('line', { x1: AREA.left, x2: AREA.right, y1: level, y2: level, stroke: GRID }),
      textElement('text', { ...place, fill: MUTED }, `${percent}%`),
    ];
  });
  const turned = { transform: `translate(18 ${y(0.5)}) rotate(-90)`, 'text-anchor': 'middle' };
  return [...marks, textElement('text', { ...turned, fill: INK }, 'instances scheduled')];
}

function drawTightnessAxis(from: number, x: (tightness: number) => number): string[] {
  const centred = (tightness: number, below: number, fill: string, text: string): string =>
    textElement(
      'text',
      { x: x(tightness), y: AREA.bottom + below, 'text-anchor': 'middle', fill },
      text,
    );
  const marks = axisTicks(from, 1, 10).flatMap((tick) => [
    element('line', { x1: x(tick), x2: x(tick), y1: AREA.top, y2: AREA.bottom, stroke: GRID }),
    centred(tick, 18, MUTED, `${tick}`),
  ]);
  const label = 'tightness: longest path or heaviest load ÷ deadline';
  return [...marks, centred((from + 1) / 2, 40, INK, label)];
}

function drawLegendRow({ name, stroke }: Curve, row: number): string[] {
  const level = AREA.top + row * LEGEND.row;
  const end = LEGEND.left + LEGEND.sample;
  const room = textWidth(name, FONT_SIZE) + MARGIN;
  return [
    element('line', { x1: LEGEND.left, x2: end, y1: level, y2: level, ...stroke }),
    fittedText({ x: end + LEGEND.gap, y: level + 4, fill: INK }, name, FONT_SIZE, room),
  ];
}
