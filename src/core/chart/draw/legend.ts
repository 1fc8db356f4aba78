import { arrowStyle } from './arrows.js';
import { boxPath, CONFLICT_OUTLINE, diamondPath, HATCH, PLAIN_OUTLINE } from './boxes.js';
import { OVERLOAD_STYLE } from './gantt.js';
import { trianglePath } from './marks.js';
import { type Attributes, element } from './markup.js';
import { ALERT, MUTED } from './palette.js';
import { isLate, type Scene, type SceneJob } from './scene.js';

export const SYMBOL = { width: 24, height: 14 };

export interface LegendEntry {
  /** Markup that fits in `SYMBOL`. */
  readonly symbol: string;
  readonly label: string;
}

/** The symbols that occur in this scene, and no others. */
export function legendOf(scene: Scene, hasArrows: boolean): LegendEntry[] {
  const some = (test: (job: SceneJob) => boolean): boolean => scene.jobs.some(test);
  const box = { left: 1.5, right: 22.5, top: 1.5, height: 11 };
  const [whole, plain] = [boxPath(box), { fill: '#fff', ...PLAIN_OUTLINE }];
  const torn =
    boxPath({ ...box, right: 11, pauses: true }) + boxPath({ ...box, left: 13, resumes: true });
  const entries: [isUsed: boolean, label: string, d: string, style: Attributes][] = [
    [some(({ wcet }) => wcet > 0), 'job (WCET)', whole, plain],
    [hasArrows, 'precedence', 'M2 7H23', arrowStyle('plain')],
    [some(({ pieces }) => pieces.length > 1), 'preempted', torn, plain],
    [some(({ wcet }) => wcet === 0), 'WCET 0', diamondPath(17, 7), plain],
    [
      some(({ release }) => release > 0),
      'release',
      trianglePath('release', 18, 3),
      { fill: MUTED },
    ],
    [
      some(({ deadline }) => deadline !== undefined),
      'own deadline',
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
