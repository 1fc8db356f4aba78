import type { Frame } from './frame.js';
import { element, rounded, textElement } from './markup.js';
import { shorten, textWidth } from './measure.js';
import { ALERT, INK, MUTED } from './palette.js';
import type { SceneJob } from './scene.js';

/** A moment that belongs to one job, shown under its lane. */
interface Mark {
  readonly kind: 'release' | 'deadline' | 'instant';
  readonly job: SceneJob;
  readonly time: number;
}

const COLOURS = { release: MUTED, deadline: ALERT, instant: INK };

export function trianglePath(kind: 'release' | 'deadline', x: number, top: number): string {
  return kind === 'release'
    ? `M${rounded(x)} ${rounded(top)}l4 7h-8Z`
    : `M${rounded(x)} ${rounded(top + 7)}l4-7h-8Z`;
}

/** Releases, the jobs' own deadlines and the names of jobs of WCET 0. */
export function drawMarks(frame: Frame, jobs: readonly SceneJob[]): string[] {
  const marks = jobs
    .flatMap(marksOf)
    .filter(({ time }) => frame.shows(time))
    .sort((a, b) => a.job.lane - b.job.lane || a.time - b.time);
  const hasRoomForNames = frame.laneHeight - frame.boxHeight >= 20;
  let taken = { lane: -1, x: 0 };
  return marks.map(({ kind, job, time }, index) => {
    const [x, top] = [frame.x(time), frame.boxTop(job.lane) + frame.boxHeight + 2];
    const fill = COLOURS[kind];
    const title = textElement('title', {}, `${job.id}: ${kind} ${time}`);
    const glyph =
      kind === 'instant' ? '' : element('path', { d: trianglePath(kind, x, top), fill }, title);

    // The name goes after its mark if that is clear of the next one, or else before it.
    const next = marks.at(index + 1);
    const after = next?.job.lane === job.lane ? frame.x(next.time) - 12 : frame.right;
    const before = taken.lane === job.lane ? taken.x + 6 : frame.left;
    const name = shorten(job.id, 10, 110);
    const width = textWidth(name, 10);
    const start = x + 6 + width <= after ? x + 6 : x - 6 - width;
    taken = { lane: job.lane, x: Math.max(x + 5, start + width) };
    if (!hasRoomForNames || (start < x && start < before)) return glyph;
    const place = start < x ? { x: x - 6, 'text-anchor': 'end' } : { x: start };
    return glyph + textElement('text', { ...place, y: top + 9, fill, 'font-size': 10 }, name);
  });
}

function marksOf(job: SceneJob): Mark[] {
  const marks: Mark[] = [];
  if (job.release > 0) marks.push({ kind: 'release', job, time: job.release });
  if (job.wcet === 0) marks.push({ kind: 'instant', job, time: job.start });
  if (job.deadline !== undefined) marks.push({ kind: 'deadline', job, time: job.deadline });
  return marks;
}
