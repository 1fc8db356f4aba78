import { lagBetween } from '../model/dag.js';
import type { Plan } from '../model/plan.js';
import { orderBy } from '../schedule/dispatch.js';
import type { Ilp } from './formulate.js';
import { type Fact, optionsOf, type Orders } from './jobs.js';
import { isSet } from './matrix.js';

/** What a solution's zero-one variables amount to in exact ticks. One field at least is set. */
export interface Reading {
  /** Meets all deadlines unless there is a conflict, and may even then. */
  readonly plan?: Plan;
  /** Facts that all hold in the solution, and that no schedule within the limit has together. */
  readonly conflict?: readonly Fact[];
}

/** Event `to` comes at least `length` after `from`. Job j starts at event 2j and ends at 2j + 1. */
interface Arc {
  readonly from: number;
  readonly to: number;
  readonly length: number;
  /** Why. At the ends of a path the windows can stand in for some of the facts. */
  readonly facts: (isFirst: boolean, isLast: boolean) => Fact[];
}

/** The longest known way to an event. Without an arc, its time is the window's earliest. */
interface Path {
  readonly time: number;
  readonly arc?: Arc;
  readonly before?: Path;
}

const startOf = (job: number): number => 2 * job;
const finishOf = (job: number): number => 2 * job + 1;

/**
 * Trusts none of the solver's times. It takes the options and orders, and finds the earliest times
 * that the edges and the demand rows (8) allow under them.
 */
export function readSolution(ilp: Ilp, values: Float64Array): Reading {
  const { problem, a } = ilp;
  const option = problem.jobIds.map((_, job) => {
    const options = optionsOf(problem, job);
    return options.find((own) => isSet(a[own], values)) ?? options[0];
  });
  const holds = (fact: Fact): boolean => fact.some((variable) => isSet(variable, values));
  const arcs = jobArcs(ilp, option);
  for (const processor of ilp.processors) {
    const present = [...processor.members.keys()].filter((k) => holds([processor.members[k].a]));
    const starts = rank(present, processor.x, holds);
    const finishes = rank(present, processor.y, holds);
    const conflict = starts.cycle ?? finishes.cycle;
    if (conflict) return { conflict };
    addDemandArcs(ilp, processor, starts.order, finishes.order, arcs);
    if (!processor.isPreemptive) addSequenceArcs(processor, starts.order, arcs);
  }

  const { paths, endless } = longestPaths(ilp, arcs);
  if (endless) return { conflict: factsOf(endless, false) };
  const finish = problem.jobIds.map((_, job) => paths[finishOf(job)].time);
  const { latestStart, latestFinish } = ilp.windows;
  const latest = latestStart.flatMap((start, job) => [start, latestFinish[job]]);
  const [conflict] = paths
    .filter(({ time }, event) => time > latest[event])
    .map((path) => {
      ilp.rows.checkTime();
      return factsOf(path, true);
    })
    .sort((first, second) => first.length - second.length);
  return { plan: { order: orderBy(problem, finish), option }, conflict };
}

/** Adds the row that not all of these facts hold. */
export function forbid({ rows }: Ilp, conflict: readonly Fact[]): void {
  for (const fact of conflict) rows.addEach(1, fact);
  rows.atMost(conflict.length - 1, 'conflict');
}

/** Sorts members by `comesFirst`, or finds three that it orders in a cycle. */
function rank(
  present: readonly number[],
  comesFirst: Orders['x'],
  holds: (fact: Fact) => boolean,
): { order: number[]; cycle?: Fact[] } {
  const beats = (i: number, j: number): boolean => i !== j && holds(comesFirst(i, j));
  const wins = new Map(present.map((i) => [i, present.filter((j) => beats(i, j)).length]));
  const order = present.toSorted((i, j) => wins.get(j)! - wins.get(i)!);
  for (const [place, j] of order.entries()) {
    const i = order.slice(place + 1).find((later) => beats(later, j));
    if (i === undefined) continue;
    // `j` has no fewer wins than `i` and loses to it, so it beats some `k` that `i` loses to.
    const k = present.find((third) => beats(j, third) && beats(third, i));
    if (k === undefined) throw new Error('its solution breaks the rows of step 3');
    return { order, cycle: [comesFirst(i, j), comesFirst(j, k), comesFirst(k, i)] };
  }
  return { order };
}

/** Steps 1 and 2. */
function jobArcs({ problem, a }: Ilp, option: readonly number[]): Arc[] {
  const { edgeFrom, edgeTo, edgeDelay, optionProcessor, optionWcet } = problem;
  const own = option.map((taken, job): Arc => {
    const length = optionWcet[taken];
    return { from: startOf(job), to: finishOf(job), length, facts: () => [[a[taken]]] };
  });
  const edges = edgeFrom.map((i, edge): Arc => {
    const ends = [option[i], option[edgeTo[edge]]];
    const length = lagBetween(problem, edge, optionProcessor[ends[0]], optionProcessor[ends[1]]);
    const facts = (): Fact[] => (length > edgeDelay[edge] ? ends.map((end) => [a[end]]) : []);
    return { from: finishOf(i), to: startOf(edgeTo[edge]), length, facts };
  });
  return [...own, ...edges];
}

/** Rows (8): from the start of `i` to the finish of `j` lies the work of all jobs between. */
function addDemandArcs(
  { windows }: Ilp,
  { members, x, y }: Orders,
  starts: readonly number[],
  finishes: readonly number[],
  arcs: Arc[],
): void {
  const earliest = members.map(({ job }) => windows.earliestStart[job]);
  const latest = members.map(({ job }) => windows.latestFinish[job]);
  starts.forEach((i, place) => {
    const later = new Set(starts.slice(place));
    const inside = finishes.filter((k) => later.has(k));
    const ownPlace = inside.indexOf(i);
    let length = 0;
    inside.forEach((j, last) => {
      length += members[j].c;
      const facts = (isFirst: boolean, isLast: boolean): Fact[] =>
        inside
          .slice(0, last + 1)
          .flatMap((k) => [
            [members[k].a],
            ...(isFirst && earliest[k] >= earliest[i] ? [] : [x(i, k)]),
            ...(isLast && latest[k] <= latest[j] ? [] : [y(k, j)]),
          ]);
      if (last < ownPlace) return;
      arcs.push({ from: startOf(members[i].job), to: finishOf(members[j].job), length, facts });
    });
  });
}

function addSequenceArcs({ members, x }: Orders, starts: readonly number[], arcs: Arc[]): void {
  starts.slice(1).forEach((j, place) => {
    const i = starts[place];
    const facts = (): Fact[] => [x(i, j), [members[i].a], [members[j].a]];
    arcs.push({ from: finishOf(members[i].job), to: startOf(members[j].job), length: 0, facts });
  });
}

/** Bellman and Ford. A path that still grows after a pass for each event runs through a cycle. */
function longestPaths(
  { windows, rows }: Ilp,
  arcs: readonly Arc[],
): { paths: Path[]; endless?: Path } {
  const { earliestStart, earliestFinish } = windows;
  const paths = earliestStart.flatMap((time, job): Path[] => [
    { time },
    { time: earliestFinish[job] },
  ]);
  let grown: Path | undefined;
  for (let pass = 0; pass <= paths.length; pass++) {
    rows.checkTime();
    grown = undefined;
    for (const arc of arcs) {
      const before = paths[arc.from];
      const time = before.time + arc.length;
      if (time > paths[arc.to].time) grown = paths[arc.to] = { time, arc, before };
    }
    if (!grown) break;
  }
  return { paths, endless: grown };
}

/** The facts along a path, without those that are constant or repeated. */
function factsOf(end: Path, usesWindows: boolean): Fact[] {
  const facts = new Map<string, Fact>();
  for (let path = end; path.arc && path.before; path = path.before) {
    const isFirst = usesWindows && !path.before.arc;
    for (const fact of path.arc.facts(isFirst, usesWindows && path === end)) {
      if (fact.some((variable) => variable >= 0)) facts.set(fact.join(), fact);
    }
  }
  return [...facts.values()];
}
