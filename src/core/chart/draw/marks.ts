import type { Frame } from './frame.js';
import { element, fittedText, rounded, textElement } from './markup.js';
import { shorten, textWidth } from './measure.js';
import { ALERT, INK, MUTED } from './palette.js';
import { forRun, nameOf, tidy, unwrapped } from './runs.js';
import type { Scene, SceneJob } from './scene.js';

/** A moment that belongs to one job, shown under its lane. */
interface Mark {
  readonly kind: 'release' | 'deadline' | 'instant';
  readonly job: SceneJob;
  readonly time: number;
  /** Where it is drawn, which in a table is within the hyperperiod. */
  readonly at: number;
}

/** In a table, more marks than this in view are left out until the reader zooms in. */
const MOST_PER_LANE = 40;

const COLOURS = { release: MUTED, deadline: ALERT, instant: INK };

export function trianglePath(kind: 'release' | 'deadline', x: number, top: number): string {
  return kind === 'release'
    ? `M${rounded(x)} ${rounded(top)}l4 7h-8Z`
    : `M${rounded(x)} ${rounded(top + 7)}l4-7h-8Z`;
}

/** Releases, the jobs' own deadlines and the names of jobs of WCET 0. */
export function drawMarks(frame: Frame, jobs: readonly SceneJob[]): string[] {
  const { scene } = frame;
  const marks = jobs.flatMap((job) => marksOf(scene, job)).filter(({ at }) => frame.shows(at));
  if (scene.table && marks.length > MOST_PER_LANE * scene.lanes.length) return [];
  marks.sort((a, b) => a.job.lane - b.job.lane || a.at - b.at);
  const hasRoomForNames = frame.laneHeight - frame.boxHeight >= 20;
  let taken = { lane: -1, x: 0 };
  return marks.map(({ kind, job, time, at }, index) => {
    const [x, top] = [frame.x(at), frame.boxTop(job.lane) + frame.boxHeight + 2];
    const fill = COLOURS[kind];
    const title = textElement('title', {}, `${nameOf(job)}: ${kind} ${time}`);
    const glyph =
      kind === 'instant' ? '' : element('path', { d: trianglePath(kind, x, top), fill }, title);

    // The name goes after its mark if that is clear of the next one, or else before it.
    const next = marks.at(index + 1);
    const after = next?.job.lane === job.lane ? frame.x(next.at) - 12 : frame.right;
    const before = taken.lane === job.lane ? taken.x + 6 : frame.left;
    const name = shorten(nameOf(job), 10, 110);
    const width = textWidth(name, 10);
    const start = x + 6 + width <= after ? x + 6 : x - 6 - width;
    taken = { lane: job.lane, x: Math.max(x + 5, start + width) };
    if (!hasRoomForNames || (start < x && start < before)) return glyph;
    const place = start < x ? { x: x - 6, 'text-anchor': 'end' } : { x: start };
    return (
      glyph +
      fittedText(
        { ...place, y: top + 9, fill, 'font-size': 10 },
        name,
        10,
        start < x ? x - 6 : frame.width - start,
      )
    );
  });
}

function marksOf(scene: Scene, job: SceneJob): Mark[] {
  const marks: Mark[] = [];
  const add = (kind: Mark['kind'], time: number): void => {
    marks.push({ kind, job, time, at: placeOf(scene, kind, time) });
  };
  if (job.release > 0) add('release', forRun(scene, job, job.release));
  if (job.wcet === 0) add('instant', unwrapped(scene, job).start);
  if (job.deadline !== undefined) add('deadline', forRun(scene, job, job.deadline));
  return marks;
}

/** A deadline at the end of the hyperperiod stays there, where a release comes round to 0. */
function placeOf({ table }: Scene, kind: Mark['kind'], time: number): number {
  if (!table || time === 0) return time;
  const share = tidy(time / table.hyperperiod) % 1;
  return (share === 0 && kind === 'deadline' ? 1 : share) * table.hyperperiod;
}
