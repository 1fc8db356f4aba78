import { indexInstance } from '../../model/index-instance.js';
import type { Edge, Job } from '../../model/instance.js';
import { Facts, finishOf, MAKESPAN, MAX_TIME, opposite } from './facts.js';
import { ensure } from './flaw.js';
import type { Line } from './lines.js';
import { Difference, Nogood, type Rule } from './rules.js';

/** In place of a job: the start of the schedule, or its end. */
const NO_JOB = -1;

/** Jobs that run between the finishes of two others, as an instance of their own. */
export interface Section {
  readonly facts: Facts;
  readonly claim: number;
  /** What follows for the whole, if no schedule of the section ends by `claim`. */
  readonly rule: Rule;
}

/** Reads the line `section ID B FROM TO J …`. */
export function readSection(whole: Facts, { numbers, count }: Line): Section {
  ensure(count > 4, '"section" takes an ID, a claim, two ends and some jobs');
  const [, claim, from, to] = numbers;
  ensure(claim >= -1 && claim <= MAX_TIME, 'the claim is out of range');
  const listed = [...(from === NO_JOB ? [] : [from]), ...numbers.subarray(4, count)];
  const jobs = listed.map((number) => whole.job(number));
  const places = new Map(jobs.map((job, place) => [job, place]));
  ensure(places.size === jobs.length, 'a job is listed twice');

  const { edgeFrom, edgeTo } = whole.dag;
  const follows = (job: number): boolean =>
    whole.edgesInto[job].some((edge) => places.has(edgeFrom[edge]));
  const precedes = (job: number): boolean =>
    whole.edgesOutOf[job].some((edge) => places.has(edgeTo[edge]));
  ensure(
    from === NO_JOB || jobs.every((job) => job === from || follows(job)),
    'a job does not follow the start of the section',
  );
  ensure(
    to === NO_JOB || jobs.every((job) => job === to || precedes(job)),
    'a job does not precede the end of the section',
  );

  const end = to === NO_JOB ? MAKESPAN : finishOf(whole.job(to));
  const rule =
    from === NO_JOB
      ? Nogood.of([[opposite(end), 0 - claim]])
      : new Difference(finishOf(jobs[0]), claim + 1, end);
  return { facts: factsOf(whole, jobs, from), claim, rule };
}

/** It has no releases or deadlines, and the job that it starts from has no work left. */
function factsOf({ dag, scale, optionsOf, edgesInto }: Facts, jobs: number[], from: number): Facts {
  const members = new Set(jobs);
  const jobOf = (job: number): Job => ({
    id: `${job}`,
    options: optionsOf[job].map((option) => ({
      processor: `${dag.optionProcessor[option]}`,
      wcet: job === from ? 0 : dag.optionWcet[option],
    })),
  });
  const edgeOf = (edge: number): Edge => ({
    from: `${dag.edgeFrom[edge]}`,
    to: `${dag.edgeTo[edge]}`,
    delay: dag.edgeDelay[edge],
    transfer: dag.edgeTransfer[edge],
  });
  const edges = jobs.flatMap((job) => edgesInto[job]);
  const section = indexInstance({
    processors: dag.preemptive.map((preemptive, index) => ({ id: `${index}`, preemptive })),
    jobs: jobs.map(jobOf),
    edges: edges.filter((edge) => members.has(dag.edgeFrom[edge])).map(edgeOf),
  });
  return new Facts(section, scale);
}
