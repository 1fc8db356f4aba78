import { arrowStyle } from './arrows.js';
import {
  boxPath,
  CONFLICT_OUTLINE,
  diamondPath,
  HATCH,
  PATH_OUTLINE,
  PLAIN_OUTLINE,
} from './boxes.js';
import { OVERLOAD_STYLE } from './gantt.js';
import { trianglePath } from './marks.js';
import { type Attributes, element } from './markup.js';
import { ALERT, MUTED, PERIOD_TINTS } from './palette.js';
import { shorten } from './measure.js';
import { periodTint } from './runs.js';
import { isLate, type Scene, type SceneJob, tracedPath, withUnit } from './scene.js';

export const SYMBOL = { width: 24, height: 14 };

export interface LegendEntry {
  /** Markup that fits in `SYMBOL`. */
  readonly symbol: string;
  readonly label: string;
}

/** About the share of the hyperperiod below which a run gets no box of its own. */
const SHORT_RUN = 0.004;

type Candidate = [isUsed: boolean, label: string, d: string, style: Attributes];

/** The symbols that occur in this scene, and no others. */
export function legendOf(scene: Scene, hasArrows: boolean): LegendEntry[] {
  const some = (test: (job: SceneJob) => boolean): boolean => scene.jobs.some(test);
  const box = { left: 1.5, right: 22.5, top: 1.5, height: 11 };
  const [whole, plain] = [boxPath(box), { fill: '#fff', ...PLAIN_OUTLINE }];
  const torn =
    boxPath({ ...box, right: 11, pauses: true }) + boxPath({ ...box, left: 13, resumes: true });
  const { periods = [] } = scene.table ?? {};
  const isDense = some(
    ({ run, wcet }) => run !== undefined && wcet > 0 && wcet < SHORT_RUN * scene.makespan,
  );
  const unit = scene.unit && shorten(scene.unit, 11, 80);
  const entries: Candidate[] = [
    [some(({ wcet }) => wcet > 0), scene.table ? 'job #run (WCET)' : 'job (WCET)', whole, plain],
    ...periods.map((period, rate): Candidate => [
      periods.length <= PERIOD_TINTS.length,
      `every ${withUnit(period, unit)}`,
      whole,
      { ...plain, fill: periodTint(rate) },
    ]),
    [isDense, 'short runs, as high as their load', 'M2 13V8h5V2h5V6h5V10h5V13Z', plain],
    [tracedPath(scene) !== undefined, 'worst path', whole, { ...plain, ...PATH_OUTLINE }],
    [hasArrows, 'precedence', 'M2 7H23', arrowStyle('plain')],
    [
      some(({ pieces }) => pieces.length > 1),
      scene.table ? 'preempted or wrapped' : 'preempted',
      torn,
      plain,
    ],
    [some(({ wcet }) => wcet === 0), 'WCET 0', diamondPath(17, 7), plain],
    [
      some(({ release }) => release > 0),
      'release',
      trianglePath('release', 18, 3),
      { fill: MUTED },
    ],
    [
      some(({ deadline }) => deadline !== undefined),
      scene.table ? 'deadline' : 'own deadline',
      trianglePath('deadline', 18, 4),
      { fill: ALERT },
    ],
    [some((job) => isLate(scene, job)), 'late', whole, { ...plain, fill: HATCH }],
    [some(({ inConflict }) => inConflict), 'conflict', whole, { ...plain, ...CONFLICT_OUTLINE }],
    [scene.overload !== undefined, 'overloaded interval', whole, OVERLOAD_STYLE],
  ];
  return entries
    .filter(([isUsed]) => isUsed)
    .map(([, label, d, style]) => ({ label, symbol: element('path', { d, ...style }) }));
}
