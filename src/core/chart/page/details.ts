import { element, textElement } from '../draw/markup.js';
import { forRun, nameOf, unwrapped } from '../draw/runs.js';
import { dueTime, isLate, type Scene, type SceneJob, withUnit } from '../draw/scene.js';
import type { Focus } from './view.js';

/** A longer list would only be scrolled past. */
const MAX_LISTED = 100;

/** The job's times, and a button for each predecessor and successor. */
export function describeFocus(scene: Scene, { job, incoming, outgoing }: Focus): string {
  const subject = scene.jobs[job];
  const alerts = [
    isLate(scene, subject) &&
      `Misses its deadline ${withUnit(dueTime(scene, subject), scene.unit)}.`,
    subject.inConflict && 'Part of the conflict.',
  ].filter(Boolean);
  const rows = factsOf(scene, subject).flatMap(([term, value]) =>
    value ? [textElement('dt', {}, term), textElement('dd', {}, value)] : [],
  );
  return [
    textElement('h2', {}, nameOf(subject)),
    alerts.length > 0 ? textElement('p', { class: 'alert' }, alerts.join(' ')) : '',
    element('dl', {}, rows),
    listJobs(
      scene,
      'predecessor',
      incoming.map(({ from, lag }) => ({ job: from, lag })),
    ),
    listJobs(
      scene,
      'successor',
      outgoing.map(({ to, lag }) => ({ job: to, lag })),
    ),
  ].join('');
}

function factsOf(scene: Scene, job: SceneJob): [term: string, value: string | false][] {
  const { lanes, unit, table } = scene;
  const { id, preemptive } = lanes[job.lane];
  const time = (value: number): string => withUnit(value, unit);
  const others = job.alternatives.map(({ lane, wcet }) => `${lanes[lane].id} (${time(wcet)})`);
  return [
    [others.length > 0 ? 'Assigned to' : 'Processor', preemptive ? id : `${id}, non-preemptive`],
    ['Other options', others.join(', ')],
    ['WCET', time(job.wcet)],
    ['Period', job.run !== undefined && time(table!.periods[job.run.rate])],
    [
      'Runs',
      unwrapped(scene, job)
        .pieces.map(({ start, end }) => `${start} to ${time(end)}`)
        .join(', '),
    ],
    ['Release', (job.release > 0 || table !== undefined) && time(forRun(scene, job, job.release))],
    [
      table ? 'Deadline' : 'Own deadline',
      job.deadline !== undefined && time(forRun(scene, job, job.deadline)),
    ],
    [preemptive ? 'Priority' : 'Place in order', job.rank !== undefined && `${job.rank}`],
  ];
}

function listJobs(
  scene: Scene,
  role: 'predecessor' | 'successor',
  links: readonly { job: number; lag: number }[],
): string {
  if (links.length === 0) return '';
  const items = links.slice(0, MAX_LISTED).map(({ job, lag }) => {
    const wait = lag > 0 ? ` (wait ${withUnit(lag, scene.unit)})` : '';
    return element(
      'li',
      {},
      textElement('button', { 'data-job': job }, nameOf(scene.jobs[job]) + wait),
    );
  });
  if (links.length > MAX_LISTED) items.push(textElement('li', {}, '…'));
  const heading = `${links.length} ${role}${links.length === 1 ? '' : 's'}`;
  return element('div', { class: role }, [
    textElement('h3', {}, heading),
    element('ul', {}, items),
  ]);
}
