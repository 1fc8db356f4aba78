import type { Frame } from './frame.js';
import { element, rounded } from './markup.js';
import { MUTED } from './palette.js';
import { tintOf } from './runs.js';
import type { SceneJob } from './scene.js';

const COLUMN_WIDTH = 3;
/** So that a lone short run does not vanish. */
const LOWEST = 1;

/** For each tint, the pixels of each column that its runs cover. */
type Layers = Map<string, Float64Array>;

/**
 * Runs too short to tell apart, as columns that are as high as the processor is busy with them.
 * The size of the drawing depends on its width, and not on the number of runs.
 */
export function drawDensity(frame: Frame, runs: readonly SceneJob[]): string[] {
  const columns = Math.ceil((frame.right - frame.left) / COLUMN_WIDTH);
  const columnAt = (time: number): number =>
    ((frame.clampedX(time) - frame.left) / (frame.right - frame.left)) * columns;
  const lanes = frame.scene.lanes.map((): Layers => new Map());
  for (const run of runs.toSorted((a, b) => a.run!.rate - b.run!.rate)) {
    const busy = lanes[run.lane].get(tintOf(run)) ?? new Float64Array(columns);
    lanes[run.lane].set(tintOf(run), busy);
    for (const { start, end } of run.pieces) {
      const [from, to] = [columnAt(start), columnAt(end)];
      for (let column = Math.floor(from); column < to; column++) {
        busy[column] += Math.min(to, column + 1) - Math.max(from, column);
      }
    }
  }
  return lanes.flatMap((layers, lane) => drawLayers(frame, lane, layers, columns));
}

/** The shortest period lies lowest. Each area includes those below it, which are painted over it. */
function drawLayers(frame: Frame, lane: number, layers: Layers, columns: number): string[] {
  const total = new Float64Array(columns);
  const areas = [...layers].map(([fill, busy]) => {
    busy.forEach((share, column) => (total[column] += share));
    return { d: areaPath(frame, lane, total), fill };
  });
  const outline = areas
    .slice(-1)
    .map(({ d }) => ({ d, fill: 'none', stroke: MUTED, 'stroke-width': 0.4 }));
  return [...areas.reverse(), ...outline].map((area) => element('path', area));
}

function areaPath(frame: Frame, lane: number, shares: Float64Array): string {
  const ground = frame.boxTop(lane) + frame.boxHeight;
  const xOf = (column: number): number =>
    rounded(frame.left + (column / shares.length) * (frame.right - frame.left));
  let path = '';
  let height = 0;
  [...shares, 0].forEach((share, column) => {
    const next = share > 0 ? Math.max(LOWEST, Math.round(share * frame.boxHeight)) : 0;
    if (next === height) return;
    path += height === 0 ? `M${xOf(column)} ${ground}` : `H${xOf(column)}`;
    path += `v${height - next}`;
    height = next;
  });
  return path;
}
