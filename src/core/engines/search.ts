import type { Finding, Task } from './engine.js';
import { ask } from './packed.js';

const SCHEDULE_QUESTION = 0;

/** The clause-learning search of `native/search`. The host must have a build of it. */
export function runSearch(task: Task): Finding {
  const answer = ask(task.backends.search, questionOf(task), {
    onNews: (news) => task.onFinding(findingOf(task, news)),
    writeProof: task.writeProof,
  });
  return Array.isArray(answer) ? findingOf(task, answer) : { lowerBound: 0, failure: answer };
}

function questionOf(task: Task): (readonly number[])[] {
  const { problem, settings, hint } = task;
  const seconds = (task.endsAt - performance.now()) / 1000;
  return [
    [SCHEDULE_QUESTION],
    [seconds, task.effort ?? Infinity, settings.threads, settings.seed],
    [task.goal === 'minimize' ? 1 : 0, task.limit, task.lowerBound],
    problem.preemptive.map(Number),
    problem.firstOption,
    problem.optionProcessor,
    problem.optionWcet,
    problem.release,
    problem.deadline,
    problem.edgeFrom,
    problem.edgeTo,
    problem.edgeDelay,
    problem.edgeTransfer,
    hint.order,
    hint.option,
  ];
}

function findingOf({ problem }: Task, [[lowerBound], order, option]: Float64Array[]): Finding {
  // `| 0` keeps the arrays in V8's fast form for small integers.
  const indices = (list: Float64Array): number[] => problem.jobIds.map((_, at) => list[at] | 0);
  return { lowerBound, plan: order && { order: indices(order), option: indices(option) } };
}
