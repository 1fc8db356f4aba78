import { leastWcet } from '../model/dag.js';
import type { Stretch } from '../model/result.js';
import { deadlineInTicks } from '../model/ticks.js';
import { heft } from '../schedule/heuristics.js';
import { latestFinishes } from '../schedule/windows.js';
import { describeSchedule } from '../solve/describe-schedule.js';
import { quickSchedule } from '../solve/stages.js';
import { scheduleBy, type Subject } from './subject.js';

/** Section 4 of the paper: a job is due by the latest start of each of its successors. */
function dueDateModification(subject: Subject): Stretch[] {
  const { pessimistic: problem, tick } = subject.ticks;
  const limit = Math.min(deadlineInTicks(subject.deadline ?? Infinity, tick), problem.horizon);
  const due = latestFinishes(problem, limit);
  return scheduleBy(subject, { rank: (job) => due[job] });
}

/** The path includes the job itself, which is what sets this apart from due-date modification. */
function longestRemainingPath(subject: Subject): Stretch[] {
  const problem = subject.ticks.pessimistic;
  const withoutDeadlines = { ...problem, deadline: problem.deadline.map(() => Infinity) };
  const finish = latestFinishes(withoutDeadlines, problem.horizon);
  return scheduleBy(subject, { rank: (job) => finish[job] - leastWcet(problem, job) });
}

function firstComeFirstServed(subject: Subject): Stretch[] {
  return scheduleBy(subject, { rank: (_, readyAt) => readyAt });
}

function shortestJobFirst(subject: Subject): Stretch[] {
  return scheduleBy(subject, { rank: (job) => leastWcet(subject.ticks.pessimistic, job) });
}

function earliestFinishTime({ dag, ticks }: Subject): Stretch[] {
  return describeSchedule(dag, ticks.tick, heft(ticks.pessimistic)).schedule;
}

/** What `minimize` has in hand before it starts an exact engine. */
function ownHeuristic({ dag, ticks }: Subject): Stretch[] {
  return describeSchedule(dag, ticks.tick, quickSchedule(ticks.pessimistic, Infinity)).schedule;
}

export const BUILT_IN = {
  'due-date': dueDateModification,
  'longest-path': longestRemainingPath,
  'first-come': firstComeFirstServed,
  'shortest-job': shortestJobFirst,
  heft: earliestFinishTime,
  dagline: ownHeuristic,
};
