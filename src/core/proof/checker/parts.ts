import { indexInstance } from '../../model/index-instance.js';
import type { Edge, Job } from '../../model/instance.js';
import { checkedClaim, Facts, finishOf, MAKESPAN, opposite, startOf } from './facts.js';
import { ensure } from './flaw.js';
import type { Line } from './lines.js';
import { Difference, Nogood, type Rule } from './rules.js';

/** In place of a job: the start of the schedule, or its end. */
const NO_JOB = -1;

/** Some jobs as an instance of their own. */
export interface Part {
  readonly facts: Facts;
  readonly claim: number;
  /** What follows for the whole. Only to be called once no schedule of the part ends by `claim`. */
  readonly conclude: () => Rule;
}

/** Reads `section ID B FROM TO J …`: jobs that run between the finishes of two others. */
export function readSection(whole: Facts, { numbers, count }: Line): Part {
  ensure(count > 4, '"section" takes an ID, a claim, two ends and some jobs');
  const [, claim, from, to] = numbers;
  const jobs = jobsOf(whole, [...(from === NO_JOB ? [] : [from]), ...numbers.subarray(4, count)]);
  if (from !== NO_JOB) ensureAllFollow(whole, jobs, from);
  if (to !== NO_JOB) ensureAllPrecede(whole, jobs, to);
  const end = to === NO_JOB ? MAKESPAN : finishOf(whole.job(to));
  const conclude = (): Rule =>
    from === NO_JOB ? isAfter(end, claim) : new Difference(finishOf(from), claim + 1, end);
  return { facts: factsOf(whole, jobs, from), claim: checkedClaim(claim), conclude };
}

/** Reads `window ID B J R J R …`: ancestors of the last job, each with a release. */
export function readWindow(whole: Facts, heads: number[], { numbers, count }: Line): Part {
  ensure(count > 2 && count % 2 === 0, '"window" takes an ID, a claim, and jobs with releases');
  const claim = checkedClaim(numbers[1]);
  const pairs = [...numbers.subarray(2, count)];
  const jobs = jobsOf(
    whole,
    pairs.filter((_, at) => at % 2 === 0),
  );
  const last = whole.job(pairs[pairs.length - 2]);
  ensureAllPrecede(whole, jobs, last);
  const facts = factsOf(whole, jobs, last);
  [...jobs].forEach((job, place) => {
    const release = pairs[2 * place + 1];
    ensure(release >= 0 && release <= heads[job], 'a release is not between 0 and its head');
    facts.release[place] = release;
  });
  const conclude = (): Rule => {
    heads[last] = Math.max(heads[last], claim + 1);
    return isAfter(startOf(last), claim);
  };
  return { facts, claim, conclude };
}

function isAfter(side: number, time: number): Rule {
  return Nogood.of([[opposite(side), 0 - time]]);
}

export function jobsOf(whole: Facts, numbers: number[]): Set<number> {
  const jobs = new Set(numbers.map((number) => whole.job(number)));
  ensure(jobs.size === numbers.length, 'a job is listed twice');
  return jobs;
}

/** The edges have no cycle, so going back from any of the jobs ends at the first. */
function ensureAllFollow({ dag, edgesInto }: Facts, jobs: Set<number>, first: number): void {
  for (const job of jobs) {
    const follows = edgesInto[job].some((edge) => jobs.has(dag.edgeFrom[edge]));
    ensure(follows || job === first, 'a job does not follow the start of the part');
  }
}

function ensureAllPrecede({ dag, edgesOutOf }: Facts, jobs: Set<number>, last: number): void {
  for (const job of jobs) {
    const precedes = edgesOutOf[job].some((edge) => jobs.has(dag.edgeTo[edge]));
    ensure(precedes || job === last, 'a job does not precede the end of the part');
  }
}

/** It has no releases or deadlines, and the job `idle` has no work. */
function factsOf(whole: Facts, members: Set<number>, idle: number): Facts {
  const { dag, scale, optionsOf, edgesInto } = whole;
  const jobs = [...members];
  const jobOf = (job: number): Job => ({
    id: `${job}`,
    options: optionsOf[job].map((option) => ({
      processor: `${dag.optionProcessor[option]}`,
      wcet: job === idle ? 0 : dag.optionWcet[option],
    })),
  });
  const edgeOf = (edge: number): Edge => ({
    from: `${dag.edgeFrom[edge]}`,
    to: `${dag.edgeTo[edge]}`,
    delay: dag.edgeDelay[edge],
    transfer: dag.edgeTransfer[edge],
  });
  const edges = jobs.flatMap((job) => edgesInto[job]);
  const part = indexInstance({
    processors: dag.preemptive.map((preemptive, index) => ({ id: `${index}`, preemptive })),
    jobs: jobs.map(jobOf),
    edges: edges.filter((edge) => members.has(dag.edgeFrom[edge])).map(edgeOf),
  });
  return new Facts(part, scale);
}
