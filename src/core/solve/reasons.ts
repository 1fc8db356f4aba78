import type { Reason } from '../model/result.js';
import { listSome, printable, quote } from '../model/text.js';
import { fromTicks, type Tick } from '../model/ticks.js';
import type { Obstacle } from '../schedule/bounds.js';
import { obstacleEnd } from './obstacle-end.js';
import type { Request } from './request.js';

export const TIME_LIMIT: Reason = {
  kind: 'time-limit',
  message: 'The time limit was reached before a verdict.',
};

export function precisionReason({ ticks }: { readonly ticks: { readonly tick: Tick } }): Reason {
  const resolution = fromTicks(1, ticks.tick);
  return {
    kind: 'precision',
    message: `The verdict depends on digits below the resolution of ${resolution}.`,
  };
}

export function exhaustedReason({ deadline, dag }: Request): Reason {
  const own = dag.deadline.some(Number.isFinite) ? ["the jobs' own deadlines"] : [];
  const deadlines = deadline === undefined ? own : [`the deadline ${deadline}`, ...own];
  return { kind: 'exhausted', message: `No schedule meets ${deadlines.join(' and ')}.` };
}

export function obstacleReason(request: Request, obstacle: Obstacle, limit: number): Reason {
  const { dag, ticks, unit } = request;
  const jobs = obstacle.jobs.map((job) => dag.jobIds[job]);
  const processors = obstacle.processors.map((processor) => dag.processorIds[processor]);
  const start = fromTicks(obstacle.start, ticks.tick);
  const end = obstacleEnd(request, obstacle, limit);
  const work = fromTicks(obstacle.work, ticks.tick);
  const amount = unit ? `${work} ${printable(unit)}` : `${work}`;
  const between = `between ${start} and ${end}`;
  const names = jobs.map(quote);
  const message =
    obstacle.kind === 'path'
      ? `The path ${listSome(names, ' → ')} takes ${amount}, but must run ${between}.`
      : `${listSome(processors.map(quote))} must run ${listSome(names)} (${amount}) ${between}.`;
  const reason: Reason = { kind: obstacle.kind, message, jobs, interval: [start, end] };
  if (processors.length === 1) reason.processor = processors[0];
  return reason;
}
