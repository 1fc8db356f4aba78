import { type Dag, hasChoices } from '../model/dag.js';
import type { Result, Stretch } from '../model/result.js';
import { fromTicks, type Tick } from '../model/ticks.js';
import type { Timetable } from '../schedule/dispatch.js';
import { sortBy } from '../schedule/sort.js';

export type ScheduleFields = Required<Pick<Result, 'schedule' | 'priorities'>> &
  Pick<Result, 'keepOrder' | 'assignment'>;

/** A timetable in the user's names and unit. */
export function describeSchedule(dag: Dag, tick: Tick, timetable: Timetable): ScheduleFields {
  const { jobIds, processorIds, optionProcessor, preemptive } = dag;
  const { order, option, finish, stretches, firstStretch } = timetable;
  const planned: Stretch[] = [];
  const queues = processorIds.map((): number[] => []);
  order.forEach((job, index) => {
    const processor = optionProcessor[option[job]];
    queues[processor].push(job);
    for (let at = firstStretch[index]; at < firstStretch[index + 1]; at += 2) {
      planned.push({
        job: jobIds[job],
        processor: processorIds[processor],
        start: fromTicks(stretches[at], tick),
        end: fromTicks(stretches[at + 1], tick),
      });
    }
  });
  const starts = planned.map(({ start }) => start);
  const schedule = sortBy(
    planned.map((_, index) => index),
    starts,
  ).map((index) => planned[index]);

  // `Object.fromEntries` keeps a name such as "__proto__" an ordinary key.
  const priorities = Object.fromEntries(
    queues.map((queue, processor) => {
      // Only ranks by finish are safe: in the plan, a job that runs short could push another aside.
      return [processorIds[processor], sortBy(queue, finish).map((job) => jobIds[job])];
    }),
  );
  const fields: ScheduleFields = { schedule, priorities };
  if (preemptive.includes(false)) {
    fields.keepOrder = processorIds.filter((_, processor) => !preemptive[processor]);
  }
  if (hasChoices(dag)) {
    fields.assignment = Object.fromEntries(
      jobIds.map((id, job) => [id, processorIds[optionProcessor[option[job]]]]),
    );
  }
  return fields;
}
