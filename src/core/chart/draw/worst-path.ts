import { drawArrows } from './arrows.js';
import { drawAxis, drawLanes, drawLineLabel } from './backdrop.js';
import { drawJob, PATH_OUTLINE, PLAIN_OUTLINE } from './boxes.js';
import { Frame } from './frame.js';
import { element, rounded, textElement } from './markup.js';
import { shorten } from './measure.js';
import { ALERT, INK, PATH } from './palette.js';
import { tintOf, unwrapped } from './runs.js';
import { type ChainPath, type Scene, type SceneEdge, type SceneJob, withUnit } from './scene.js';

/** A later limit is only named, since drawing it to scale would crush the path. */
const FARTHEST_LIMIT = 1.3;
/** In pixels. Runs that follow each other more closely are drawn as one band. */
const NARROWEST_PERIOD = 6;

export function describePath({ unit }: Scene, { chain, latency, value, limit }: ChainPath): string {
  const against =
    limit === undefined
      ? ''
      : `, ${value > limit ? 'over the ' : ''}limit ${withUnit(limit, unit)}`;
  return `${latency} of ${shorten(chain, 12, 300)}: ${withUnit(value, unit)}${against}`;
}

/** The traced path among all the runs of the hyperperiod. */
export function drawPathInTable(frame: Frame, { steps }: ChainPath): string {
  const runs = steps.map(({ job }) => drawJob(frame, frame.scene.jobs[job], PATH_OUTLINE));
  return (
    element('g', { fill: INK, 'text-anchor': 'middle' }, runs) +
    drawArrows(frame, linksBetween(steps.map(({ job }) => job)), 'path')
  );
}

/**
 * The path by itself, with a lane for each job of the chain and an axis just as long as it needs.
 * So it is as legible among 100,000 runs as among ten, and nothing in it wraps.
 */
export function drawPathAlone(
  scene: Scene,
  path: ChainPath,
  width: number,
): { parts: string[]; height: number } {
  const { from, value, limit = Infinity, steps } = path;
  const jobs = steps.map(({ job, lap }, lane) => ({
    ...unwrapped(scene, scene.jobs[job], lap),
    lane,
  }));
  const lanes = jobs.map(({ id }) => ({ id, preemptive: true }));
  const length = Math.max(value, limit <= FARTHEST_LIMIT * value ? limit : 0) || 1;
  const window = { start: Math.max(0, from - 0.03 * length), end: from + 1.03 * length };
  const frame = new Frame({ ...scene, lanes, jobs }, width, steps.length > 8 ? 34 : 44, window);
  const parts = [
    ...drawLanes(frame),
    ...drawAxis(frame),
    element('g', { fill: INK, 'text-anchor': 'middle' }, [
      element(
        'g',
        { opacity: 0.4 },
        steps.flatMap(({ job }, lane) => drawOtherRuns(frame, scene, job, lane)),
      ),
      ...jobs.map((job) => drawJob(frame, job, PATH_OUTLINE)),
    ]),
    drawArrows(frame, linksBetween([...jobs.keys()]), 'path'),
    drawExtent(frame, path),
  ];
  return { parts, height: frame.height };
}

function linksBetween(jobs: readonly number[]): SceneEdge[] {
  return jobs.slice(1).map((to, at) => ({ from: jobs[at], to, lag: 0 }));
}

/** The other runs of a step's job. They show which write came too late, or which read too early. */
function drawOtherRuns(frame: Frame, scene: Scene, job: number, lane: number): string[] {
  const { hyperperiod, periods } = scene.table!;
  const { index, rate } = scene.jobs[job].run!;
  if (frame.x(periods[rate]) - frame.x(0) < NARROWEST_PERIOD) {
    const band = { x: frame.left, y: frame.boxTop(lane), width: frame.right - frame.left };
    return [element('rect', { ...band, height: frame.boxHeight, fill: tintOf(scene.jobs[job]) })];
  }
  const runs = scene.jobs.slice(job - index, job - index + Math.round(hyperperiod / periods[rate]));
  const others: SceneJob[] = [];
  const { start, end } = frame.window;
  for (let lap = Math.floor(start / hyperperiod) - 1; lap * hyperperiod <= end; lap++) {
    for (const run of runs) {
      const last = run.end + (run.end <= run.start && run.wcet > 0 ? hyperperiod : 0);
      if (!frame.shows(run.start + lap * hyperperiod, last + lap * hyperperiod)) continue;
      others.push({ ...unwrapped(scene, run, lap), lane });
    }
  }
  return others
    .filter((other) => other.start !== frame.scene.jobs[lane].start)
    .map((other) => drawJob(frame, other, PLAIN_OUTLINE));
}

/** A bracket from the first read to the last write, and a line where the limit runs out. */
function drawExtent(frame: Frame, { latency, from, value, limit = Infinity }: ChainPath): string {
  const [left, right] = [from, from + value].map((time) => rounded(frame.x(time)));
  const { top, bottom, scene } = frame;
  const d = `M${left} ${bottom}V${top - 4}H${right}V${bottom}`;
  const text = `${latency} ${withUnit(value, scene.unit && shorten(scene.unit, 12, 80))}`;
  return [
    frame.shows(from + limit) ? drawLimit(frame, frame.x(from + limit)) : '',
    element('path', { d, fill: 'none', stroke: PATH }),
    drawLineLabel(frame, (left + right) / 2, text, PATH),
  ].join('');
}

function drawLimit({ top, bottom }: Frame, x: number): string {
  const line = { x1: x, x2: x, y1: top - 4, y2: bottom + 4, stroke: ALERT, 'stroke-width': 2 };
  const label = { x: x - 4, y: top + 8, fill: ALERT, 'font-size': 10, 'text-anchor': 'end' };
  return element('line', line) + textElement('text', label, 'limit');
}
