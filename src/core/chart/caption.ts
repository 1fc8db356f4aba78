import type { Result } from '../model/result.js';
import { listSome, quote } from '../model/text.js';
import { isLate, type Scene, withUnit } from './draw/scene.js';
import type { ShownSchedule } from './shown-schedule.js';

export type Caption = Pick<Scene, 'verdict' | 'notes'>;

export function statusOf({ status }: Result): string {
  return status[0].toUpperCase() + status.slice(1);
}

/** The words above a chart. `explainsConflict` says that the result's reason names its jobs. */
export function captionOf(
  scene: Scene,
  result: Result,
  shown: ShownSchedule,
  explainsConflict: boolean,
): Caption {
  const time = (value: number): string => withUnit(value, scene.unit);
  const status = statusOf(result);
  const deadline = scene.deadline === undefined ? [] : [`deadline ${time(scene.deadline)}`];
  const late = scene.jobs.filter((job) => isLate(scene, job)).length;
  const notes: string[] = [];

  if (shown.source === 'result') {
    const facts = [`makespan ${time(scene.makespan)}`, ...deadline];
    if (result.gap && result.lowerBound !== undefined) {
      notes.push(`Not proved best: the lower bound is ${time(result.lowerBound)}.`);
    }
    // `minimize` ignores the end-to-end deadline, so its "feasible" may well miss it.
    if (late === 0) return { verdict: `${status}: ${facts.join(', ')}`, notes };
    const kind = shown.isOptimal ? 'Optimal' : 'Best found';
    return { verdict: `${kind}, but late: ${facts.join(', ')}`, notes };
  }

  const conflict = scene.jobs.filter(({ inConflict }) => inConflict).map(({ id }) => quote(id));
  if (!explainsConflict && conflict.length > 0) notes.push(`Conflict: ${listSome(conflict)}.`);
  else if (result.reason) notes.push(result.reason.message);
  const best = shown.isOptimal ? 'the shortest schedule' : 'the best schedule found';
  const which = shown.source === 'best' ? best : "a heuristic's schedule";
  const lateJobs = `${late || 'no'} ${late === 1 ? 'job' : 'jobs'} late`;
  notes.push(`Shown is ${which}: makespan ${time(scene.makespan)}, ${lateJobs}.`);
  return { verdict: [status, ...deadline].join(': '), notes };
}
