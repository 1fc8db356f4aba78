/** Reads a graph whose edges mix precedence with data flow between rates, as `periodic` asks. */
import { type Edge, edgeObject, type Instance, type Job } from '../../model/instance.js';
import { listSome, quote } from '../../model/text.js';
import type { Source } from '../input/source.js';
import { chainsAlong } from './data-flow.js';
import type { Draft } from './draft.js';
import type { Periods } from './periods.js';

export interface Rates extends Periods {
  /** For each job, whether its deadline is called end-to-end. */
  readonly isEndToEnd: readonly boolean[];
  /** For each edge, whether the file marks it as data flow. */
  readonly isUpdate: readonly boolean[];
  /** Hears of each edge that turns out to be data flow. */
  readonly onDataFlow: (edge: number) => void;
}

/** An edge between the positions of two jobs. */
interface Link {
  readonly index: number;
  readonly from: number;
  readonly to: number;
}

export function readRates(rates: Rates, draft: Draft, source: Source): Draft {
  const { instance } = draft;
  const { edges = [] } = instance;
  const links = linksOf(instance);
  const periods = spreadPeriods(rates, links, draft, source);
  const flows = links.filter(({ index, from, to }) => {
    const [writer, reader] = [periods[from], periods[to]];
    return rates.isUpdate[index] || (!!writer && !!reader && writer !== reader);
  });
  for (const { index } of flows) rates.onDataFlow(index);
  const jobs = instance.jobs.map((job, at): Job =>
    periods[at] === undefined ? job : { ...job, period: periods[at] },
  );
  if (flows.length === 0) return { ...draft, instance: { ...instance, jobs } };

  const dropped = new Set(flows.map(({ index }) => index));
  const kept = [...edges.keys()].filter((index) => !dropped.has(index));
  const { deadline, ...rest } = instance;
  const { isEndToEnd } = rates;
  return {
    instance: {
      ...rest,
      edges: kept.map((index): Edge => edges[index]),
      ...chainsAlong({ jobs, links, flows, deadline, isEndToEnd }, draft, source),
    },
    lineOf: (path) => draft.lineOf(path[0] === 'edges' ? ['edges', kept[Number(path[1])]] : path),
  };
}

/** An edge with an unknown job is left for validation to refuse. */
function linksOf({ jobs, edges = [] }: Instance): Link[] {
  const positions = new Map(jobs.map(({ id }, index) => [id, index]));
  return edges.flatMap((edge, index) => {
    const ends = edgeObject(edge);
    const [from, to] = [positions.get(ends.from), positions.get(ends.to)];
    return from === undefined || to === undefined ? [] : [{ index, from, to }];
  });
}

/** A job without a period runs at the slowest of the inputs that start it. */
function spreadPeriods(
  rates: Rates,
  links: readonly Link[],
  draft: Draft,
  source: Source,
): (number | undefined)[] {
  const periods = [...rates.ofJobs];
  const inputs = startingInputs(rates, links);
  const outputs = inputs.map((): number[] => []);
  inputs.forEach((list, job) => list.forEach((input) => outputs[input].push(job)));
  const waiting = inputs.map(({ length }) => length);
  const ready = [...inputs.keys()].filter((job) => waiting[job] === 0);
  const joins: number[] = [];
  for (const job of ready) {
    const offered = new Set(inputs[job].flatMap((input) => periods[input] ?? []));
    if (offered.size > 1) joins.push(job);
    periods[job] ??=
      offered.size > 0 ? [...offered].reduce((a, b) => Math.max(a, b)) : rates.ofGraph;
    for (const next of outputs[job]) if (--waiting[next] === 0) ready.push(next);
  }
  if (joins.length > 0) {
    const names = joins.map(
      (job) => `${quote(String(draft.instance.jobs[job].id))} (${periods[job]})`,
    );
    const cause = `with --periodic, a job whose inputs have several periods runs at the slowest, and the others are data flow: ${listSome(names)}.`;
    source.warn(draft.lineOf(['jobs', joins[0]]), cause);
  }
  return periods;
}

/** For each job without a period: the inputs that are no mere updates, or else all. */
function startingInputs({ ofJobs, isUpdate }: Rates, links: readonly Link[]): number[][] {
  const triggers = ofJobs.map((): number[] => []);
  const updates = ofJobs.map((): number[] => []);
  for (const { index, from, to } of links) {
    if (ofJobs[to] === undefined) (isUpdate[index] ? updates : triggers)[to].push(from);
  }
  return triggers.map((list, job) => (list.length > 0 ? list : updates[job]));
}
