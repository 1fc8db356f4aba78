import { drawDensity } from './density.js';
import type { Frame } from './frame.js';
import { type Attributes, element, fittedText, rounded, textElement } from './markup.js';
import { shorten, textWidth } from './measure.js';
import { ALERT, INK, MUTED, PATH } from './palette.js';
import { nameOf, tintOf, unwrapped } from './runs.js';
import { dueTime, isLate, type Piece, type SceneJob, withUnit } from './scene.js';

export interface Box {
  readonly left: number;
  readonly right: number;
  readonly top: number;
  readonly height: number;
  /** The job was preempted before, or is preempted after, this box. */
  readonly resumes?: boolean;
  readonly pauses?: boolean;
}

/** Narrower boxes would be all outline, so they merge into bars. */
const NARROWEST_BOX = 1.5;
/** A table has so many runs that its boxes must be wider to be more than clutter. */
const NARROWEST_RUN = 4;
const DIAMOND_WIDTH = 10;
const LOWEST_FOR_UPRIGHT = 26;
const TEETH = 3;

export const PLAIN_OUTLINE: Attributes = { stroke: INK, 'stroke-width': 0.8 };
export const CONFLICT_OUTLINE: Attributes = { stroke: INK, 'stroke-width': 2.2 };

export const PATH_OUTLINE: Attributes = { stroke: PATH, 'stroke-width': 2 };

export const HATCH_PATTERN = element(
  'pattern',
  {
    id: 'dagline-late',
    width: 5,
    height: 5,
    patternUnits: 'userSpaceOnUse',
    patternTransform: 'rotate(45)',
  },
  [
    element('rect', { width: 5, height: 5, fill: '#fff0e8' }),
    element('rect', { width: 1.6, height: 5, fill: '#f0ac8a' }),
  ],
);
export const HATCH = 'url(#dagline-late)';

/** A rectangle whose side is torn where a preemption cuts the job. */
export function boxPath({ left, right, top, height, resumes, pauses }: Box): string {
  const depth = Math.min(5, (right - left) / 3);
  const side = (x: number, inward: number, isTorn = false): string[] => {
    const steps = isTorn ? 2 * TEETH : 1;
    return Array.from({ length: steps + 1 }, (_, step) => {
      const offset = isTorn && step % 2 === 1 ? inward * depth : 0;
      return `${rounded(x + offset)} ${rounded(top + (height * step) / steps)}`;
    });
  };
  return `M${[...side(right, -1, pauses), ...side(left, 1, resumes).reverse()].join(' ')}Z`;
}

export function diamondPath(x: number, y: number): string {
  return `M${rounded(x)} ${rounded(y - 5)}l5 5-5 5-5-5Z`;
}

/** Every job in the window. The conflict comes last, so that no neighbour covers its outline. */
export function drawJobs(frame: Frame): string[] {
  const { jobs, table } = frame.scene;
  const hasConflict = jobs.some(({ inConflict }) => inConflict);
  const visible = jobs.filter(
    ({ start, end }) => frame.shows(start, end) || (table && end <= start),
  );
  const isWide = (job: SceneJob): boolean => {
    if (job.wcet === 0) return true;
    if (!table) return frame.x(job.wcet) - frame.x(0) >= NARROWEST_BOX;
    return job.pieces.some(({ length }) => frame.x(length) - frame.x(0) >= NARROWEST_RUN);
  };
  const layer = (job: SceneJob): number => 2 * Number(job.wcet === 0) + Number(job.inConflict);
  const wide = visible.filter(isWide);
  const boxes = (table ? withoutCrowdedInstants(frame, wide) : wide)
    .sort((a, b) => layer(a) - layer(b))
    .map((job) =>
      job.inConflict
        ? drawJob(frame, job, CONFLICT_OUTLINE)
        : drawJob(frame, job, PLAIN_OUTLINE, hasConflict),
    );
  const narrow = visible.filter((job) => !isWide(job));
  return [...(table ? drawDensity : drawBars)(frame, narrow), ...boxes];
}

/** Of the runs of WCET 0 whose diamonds would cover each other, one stands for all. */
function withoutCrowdedInstants(frame: Frame, runs: readonly SceneJob[]): SceneJob[] {
  const taken = new Set<string>();
  return runs.filter(({ wcet, lane, start }) => {
    if (wcet > 0) return true;
    const place = `${lane} ${Math.round(frame.x(start) / DIAMOND_WIDTH)}`;
    return frame.shows(start) && taken.size < taken.add(place).size;
  });
}

export function drawJob(frame: Frame, job: SceneJob, outline: Attributes, isPale = false): string {
  // Every other run of a job is lighter, which tells them apart where no label fits.
  const opacity = isPale ? 0.4 : job.run && job.run.index % 2 === 1 ? 0.55 : undefined;
  const paint = { fill: tintOf(job), 'fill-opacity': opacity };
  const edge = { ...outline, 'stroke-opacity': isPale ? 0.55 : undefined };
  const parts = job.pieces.map((piece, index) => {
    if (!frame.shows(piece.start, piece.end)) return '';
    const top = frame.boxTop(job.lane);
    if (job.wcet === 0) {
      const d = diamondPath(frame.x(piece.start), top + frame.boxHeight);
      return element('path', { d, fill: isLate(frame.scene, job) ? ALERT : '#fff', ...outline });
    }
    const box: Box = {
      left: frame.clampedX(piece.start),
      right: frame.clampedX(piece.end),
      top,
      height: frame.boxHeight,
      resumes: index > 0 && frame.shows(piece.start),
      pauses: index < job.pieces.length - 1 && frame.shows(piece.end),
    };
    const d = boxPath(box);
    const label = drawLabel(job, piece, box);
    const due = dueTime(frame.scene, job);
    if (piece.end <= due) return element('path', { d, ...paint, ...edge }) + label;
    const late = due <= piece.start ? box : { ...box, left: frame.clampedX(due), resumes: false };
    return [
      element('path', { d, ...paint }),
      late.left < late.right ? element('path', { d: boxPath(late), fill: HATCH }) : '',
      element('path', { d, fill: 'none', ...edge }),
      label,
    ].join('');
  });
  const { start, end } = unwrapped(frame.scene, job);
  const summary = `${nameOf(job)}: ${start} to ${withUnit(end, frame.scene.unit)}`;
  if (parts.every((part) => part === '')) return '';
  return element('g', {}, [textElement('title', {}, summary), ...parts]);
}

/** As much as fits of "name (WCET)", turned upright in a narrow box. */
function drawLabel(job: SceneJob, piece: Piece, box: Box): string {
  const { id, wcet, pieces } = job;
  const left = box.left + (box.resumes ? 3 : 0);
  const right = box.right - (box.pauses ? 3 : 0);
  const room = right - left - 4;
  if (room < 6) return '';
  const [x, y] = [(left + right) / 2, box.top + box.height / 2];
  const label = (text: string, size: number, transform?: string): string =>
    fittedText(
      { x, y: y + 0.35 * size, 'font-size': size, transform },
      text,
      size,
      transform ? box.height : room + 4,
    );

  const size = box.height < 24 ? 11 : 12;
  const full = `${nameOf(job)} (${pieces.length > 1 ? `${piece.length} of ${wcet}` : wcet})`;
  if (textWidth(full, size) + 4 <= room) return label(full, size);
  for (const name of new Set([nameOf(job), id])) {
    const fitting = [size, 10].find((smaller) => textWidth(name, smaller) <= room);
    if (fitting) return label(name, fitting);
  }
  if (box.height >= LOWEST_FOR_UPRIGHT && textWidth(id, 9) <= box.height - 3) {
    return label(id, 9, `rotate(-90 ${rounded(x)} ${rounded(y)})`);
  }
  // A shorter stump, such as "j1…", would be taken for another job's name.
  const stump = shorten(id, 10, room);
  return stump.length > 4 ? label(stump, 10) : '';
}

/** Jobs too narrow to tell apart, as one bar for each busy period of a lane. */
function drawBars(frame: Frame, jobs: readonly SceneJob[]): string[] {
  const fillOf = (job: SceneJob): string =>
    job.inConflict ? INK : isLate(frame.scene, job) ? ALERT : MUTED;
  const slivers = jobs
    .flatMap((job) => job.pieces.map(({ start, end }) => ({ job, start, end })))
    .filter(({ start, end }) => frame.shows(start, end))
    .sort((a, b) => a.job.lane - b.job.lane || a.start - b.start);
  const bars: { lane: number; fill: string; left: number; right: number }[] = [];
  for (const { job, start, end } of slivers) {
    const [left, right, fill] = [frame.clampedX(start), frame.clampedX(end), fillOf(job)];
    const last = bars.at(-1);
    if (last?.lane === job.lane && last.fill === fill && left - last.right < 0.5) {
      last.right = right;
    } else {
      bars.push({ lane: job.lane, fill, left, right });
    }
  }
  return bars.map(({ lane, fill, left, right }) => {
    const width = Math.max(0.5, right - left);
    return element('rect', {
      x: left,
      y: frame.boxTop(lane),
      width,
      height: frame.boxHeight,
      fill,
    });
  });
}
