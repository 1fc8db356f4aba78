import type { Distance } from './distances.js';
import { forEachPair, type Jobs, nameOf, type Orders, pairTable, type Processor } from './jobs.js';
import { type MatrixBuilder, not, ONE, type Variable, ZERO } from './matrix.js';
import { Relations } from './relations.js';
import type { Windows } from './windows.js';

// Steps 3 to 5 of Figure 3 for schedules by fixed priority, which are enough. There two jobs of one
// processor never overlap in part: one comes before the other, or runs inside it. That leaves of
// the rows (8) only those with i = j, and needs no rows for transitivity.

/** More of the rows that bound the work before and after a job make a model larger, not easier. */
const MAX_THRESHOLDS = 8;

interface Context extends Processor {
  readonly rows: MatrixBuilder;
  readonly windows: Windows;
  readonly relations: Relations;
  /** b_ij = x_ij · y_ij: `i` finishes before `j` starts. */
  readonly b: Variable[][];
  /** n_ij = x_ji · y_ij: `i` is nested in `j`. */
  readonly n: Variable[][];
}

export function tightProcessor(jobs: Jobs, processor: Processor, distance: Distance): Orders {
  const relations = new Relations(jobs, distance, processor.isPreemptive);
  const b = pairTable(processor, ZERO);
  const n = pairTable(processor, ZERO);
  const context = { ...processor, rows: jobs.rows, windows: jobs.windows, relations, b, n };
  forEachPair(processor, (i, j) => {
    step3Variables(context, i, j);
    for (const step of [step3Before, step3Nested]) {
      step(context, i, j);
      step(context, j, i);
    }
  });
  processor.members.forEach((_, j) => {
    steps4And5Demand(context, j);
    boundWorkBefore(context, j);
    boundWorkAfter(context, j);
  });
  boundLoad(context);
  return {
    ...processor,
    x: (i, j) => (i === j ? [ONE] : [b[i][j], n[j][i]]),
    y: (i, j) => (i === j ? [ONE] : [b[i][j], n[i][j]]),
  };
}

/** Step 3: exactly one of the four relations holds if both jobs run here, and otherwise none. */
function step3Variables(context: Context, i: number, j: number): void {
  const { rows, relations, members } = context;
  const candidates = [
    { symbol: 'b', first: i, second: j },
    { symbol: 'b', first: j, second: i },
    { symbol: 'n', first: i, second: j },
    { symbol: 'n', first: j, second: i },
  ] as const;
  const open = candidates.filter(({ symbol, first, second }) =>
    symbol === 'b'
      ? relations.mayBeBefore(members[first], members[second])
      : relations.mayBeInside(members[first], members[second]),
  );
  const arePinned = members[i].a === ONE && members[j].a === ONE;
  const variables: Variable[] = [];
  for (const { symbol, first, second } of open) {
    let variable: Variable;
    if (arePinned && open.length === 1) variable = ONE;
    else if (arePinned && open.length === 2 && variables.length === 1) variable = not(variables[0]);
    else variable = rows.binary(nameOf(symbol, context, first, second));
    variables.push((context[symbol][first][second] = variable));
  }
  if (arePinned) return rows.addEach(1, variables).between(1, 1, nameOf('pair', context, i, j));
  rows.addEach(1, variables).addEach(1, [not(members[i].a), not(members[j].a)]);
  rows.atLeast(1, nameOf('pair', context, i, j));
  for (const [own, other] of [
    [i, j],
    [j, i],
  ]) {
    rows.addEach(1, variables).add(-1, members[own].a);
    rows.atMost(0, nameOf('present', context, own, other));
  }
}

/** Step 3, constraints (6) where b_ij = 1: f_i ≤ s_j. Each M is the least that the windows allow. */
function step3Before(context: Context, i: number, j: number): void {
  const { rows, relations, members, windows, b } = context;
  const [first, second] = [members[i], members[j]];
  const M = windows.latestFinish[first.job] - windows.earliestStart[second.job];
  if (b[i][j] === ZERO || M <= 0 || relations.precedes(first, second)) return;
  rows.add(1, second.s).add(-1, first.f).add(M, not(b[i][j]));
  rows.atLeast(0, nameOf('apart', context, i, j));
}

/** Step 3, constraints (6) where n_ij = 1: s_j < s_i and f_i < f_j. */
function step3Nested(context: Context, i: number, j: number): void {
  const { rows, members, b, n } = context;
  const { earliestStart, latestStart, earliestFinish, latestFinish } = context.windows;
  const [inner, outer] = [members[i], members[j]];
  if (n[i][j] === ZERO) return;

  /** A difference that is always `least` or more is a tick if nested, and c(v_j) if `apart`. */
  const separate = (least: number, apart: Variable, stem: string): void => {
    rows.add(Math.min(least - 1, 0), n[i][j]).add(Math.min(least - outer.c, 0), apart);
    rows.atLeast(least, nameOf(stem, context, i, j));
  };
  rows.add(1, inner.s).add(-1, outer.s);
  separate(earliestStart[inner.job] - latestStart[outer.job], b[j][i], 'order_x');
  rows.add(1, outer.f).add(-1, inner.f);
  separate(earliestFinish[outer.job] - latestFinish[inner.job], b[i][j], 'order_y');

  // The outer window is longer by c(v_j). Unlike a tick, that still parts ties after rounding.
  const M = latestFinish[inner.job] - earliestStart[inner.job];
  rows.add(1, outer.f).add(-1, outer.s).add(-1, inner.f).add(1, inner.s);
  rows.add(-outer.c, outer.a).add(M, not(n[i][j]));
  rows.atLeast(0, nameOf('longer', context, i, j));
}

/** Steps 4 and 5: row (8) for i = j, with c_jjk = c(v_k)·n_kj put in for (7). */
function steps4And5Demand(context: Context, j: number): void {
  const { rows, members, n } = context;
  if (n.every((nestedIn) => nestedIn[j] === ZERO)) return;
  members.forEach(({ c, a }, k) => rows.add(c, k === j ? a : n[k][j]));
  rows.add(-1, members[j].f).add(1, members[j].s);
  rows.atMost(0, nameOf('demand', context, j));
}

/** s_j ≥ r + Σ c(v_k)·b_kj over the jobs that start at r or later. */
function boundWorkBefore(context: Context, j: number): void {
  const { members, b, windows } = context;
  const earliest = members.map(({ job }) => windows.earliestStart[job]);
  const before = b.map((row) => row[j]);
  boundWorkBeside(context, j, earliest, before, 1);
}

/** The same with time running backward: f_j ≤ d − Σ c(v_k)·b_jk over the jobs due by d. */
function boundWorkAfter(context: Context, j: number): void {
  const { members, b, windows } = context;
  const earliest = members.map(({ job }) => -windows.latestFinish[job]);
  boundWorkBeside(context, j, earliest, b[j], -1);
}

/** These rows hold no M, so they give the relaxation most of its strength. */
function boundWorkBeside(
  context: Context,
  j: number,
  earliest: readonly number[],
  isBeside: readonly Variable[],
  direction: 1 | -1,
): void {
  const { rows, members } = context;
  const others = [...members.keys()].filter((k) => isBeside[k] !== ZERO);
  const open = others.filter((k) => isBeside[k] !== ONE);
  const thresholds = new Set(open.map((k) => Math.min(earliest[k], earliest[j])));
  spread([...thresholds], MAX_THRESHOLDS).forEach((from, index) => {
    rows.add(direction, direction > 0 ? members[j].s : members[j].f);
    for (const k of others) if (earliest[k] >= from) rows.add(-members[k].c, isBeside[k]);
    rows.atLeast(from, nameOf(`${direction > 0 ? 'before' : 'after'}${index + 1}`, context, j));
  });
}

/** At most `count` of the times, evenly from the first to the last. */
function spread(times: number[], count: number): number[] {
  times.sort((a, b) => a - b);
  if (times.length <= count) return times;
  const step = (times.length - 1) / (count - 1);
  return Array.from({ length: count }, (_, index) => times[Math.round(index * step)]);
}

/** The options taken on a processor must fit between its first start and its last finish. */
function boundLoad(context: Context): void {
  const { rows, members, windows } = context;
  if (members.every(({ a }) => a === ONE)) return;
  const from = Math.min(...members.map(({ job }) => windows.earliestStart[job]));
  const to = Math.max(...members.map(({ job }) => windows.latestFinish[job]));
  const length = Math.max(0, to - from);
  // A column carries the load, so that the row is scaled with the other times.
  const load = rows.time(0, length, `load${context.suffix}`);
  for (const { c, a } of members) rows.add(c, a);
  rows.add(-1, load).atMost(0, `work${context.suffix}`);
}
