import { hasChoices, isPinned, type Problem } from '../model/dag.js';
import { type MatrixBuilder, ONE, type Variable, ZERO } from './matrix.js';
import type { Windows } from './windows.js';

/** What steps 1 and 2 of Figure 3 leave for the steps that concern one processor. */
export interface Jobs {
  readonly problem: Problem;
  readonly windows: Windows;
  readonly rows: MatrixBuilder;
  /** Each job's start and finish. */
  readonly s: readonly Variable[];
  readonly f: readonly Variable[];
  /** For each option, whether it is taken. `ONE` for a pinned job. */
  readonly a: readonly Variable[];
}

/** A job that takes time on a processor, or would if its option were taken. */
export interface Member {
  readonly job: number;
  /** The job's place in the instance, counted from 1 as in the paper. */
  readonly label: string;
  readonly c: number;
  readonly s: Variable;
  readonly f: Variable;
  readonly a: Variable;
}

export interface Processor {
  readonly isPreemptive: boolean;
  readonly members: readonly Member[];
  /** Ends the names of its rows and columns where jobs may share several processors. */
  readonly suffix: string;
}

/** Zero-one variables whose sum is 1 if some statement is true, and otherwise 0. */
export type Fact = readonly Variable[];

/** The paper's order variables on one processor. `i` and `j` are places in `members`. */
export interface Orders extends Processor {
  /** `i` starts no later than `j`. */
  readonly x: (i: number, j: number) => Fact;
  /** `i` finishes no later than `j`. */
  readonly y: (i: number, j: number) => Fact;
}

export function optionsOf({ firstOption }: Problem, job: number): number[] {
  const count = firstOption[job + 1] - firstOption[job];
  return Array.from({ length: count }, (_, index) => firstOption[job] + index);
}

/** Step 1: f_i ≥ s_i + c(v_i). The release and f_i ≤ D are bounds of the columns. */
export function step1Jobs(problem: Problem, windows: Windows, rows: MatrixBuilder): Jobs {
  const { earliestStart, latestStart, earliestFinish, latestFinish } = windows;
  const { jobIds, optionProcessor, optionWcet } = problem;
  const s = jobIds.map((_, i) => rows.time(earliestStart[i], latestStart[i], `s_${i + 1}`));
  const f = jobIds.map((_, i) => rows.time(earliestFinish[i], latestFinish[i], `f_${i + 1}`));
  const a: Variable[] = [];
  for (let i = 0; i < jobIds.length; i++) {
    const options = optionsOf(problem, i);
    for (const option of options) {
      const name = `a_${i + 1}_p${optionProcessor[option] + 1}`;
      a.push(isPinned(problem, i) ? ONE : rows.binary(name));
      rows.add(1, a[option]);
    }
    rows.between(1, 1, `assign_${i + 1}`);
    for (const option of options) rows.add(-optionWcet[option], a[option]);
    rows.add(1, f[i]).add(-1, s[i]);
    rows.atLeast(0, `wcet_${i + 1}`);
  }
  return { problem, windows, rows, s, f, a };
}

/**
 * Step 2: f_i ≤ s_j, here with the delay between them. The transfer counts where
 * a_ip − a_jp = 1: `i` runs on p and `j` does not.
 */
export function step2Edges({ problem, rows, s, f, a }: Jobs): void {
  const { edgeFrom, edgeTo, edgeDelay, edgeTransfer, optionProcessor } = problem;
  edgeFrom.forEach((i, edge) => {
    const j = edgeTo[edge];
    const transfer = edgeTransfer[edge];
    const sources = optionsOf(problem, i).slice(0, transfer > 0 ? undefined : 1);
    const targets = new Map(
      optionsOf(problem, j).map((option) => [optionProcessor[option], option]),
    );
    for (const source of sources) {
      const p = optionProcessor[source];
      const target = targets.get(p);
      rows.add(1, s[j]).add(-1, f[i]);
      rows.add(-transfer, a[source]).add(transfer, target === undefined ? ZERO : a[target]);
      rows.atLeast(edgeDelay[edge], `edge_${edge + 1}${sources.length > 1 ? `_p${p + 1}` : ''}`);
    }
  });
}

/** A job of WCET 0 needs no processor, so it is no member of one. */
export function processorsOf({ problem, s, f, a }: Jobs): Processor[] {
  const members = problem.processorIds.map((): Member[] => []);
  for (let job = 0; job < problem.jobIds.length; job++) {
    for (const option of optionsOf(problem, job)) {
      const c = problem.optionWcet[option];
      const member = { job, label: `${job + 1}`, c, s: s[job], f: f[job], a: a[option] };
      if (c > 0) members[problem.optionProcessor[option]].push(member);
    }
  }
  return problem.preemptive.map((isPreemptive, p) => ({
    isPreemptive,
    members: members[p],
    suffix: hasChoices(problem) ? `_p${p + 1}` : '',
  }));
}

/** Names a row or column after the members that it concerns, such as `c_1_2_3`. */
export function nameOf(stem: string, { members, suffix }: Processor, ...places: number[]): string {
  return `${stem}_${places.map((place) => members[place].label).join('_')}${suffix}`;
}

/** Calls `visit` for all places i < j. */
export function forEachPair({ members }: Processor, visit: (i: number, j: number) => void): void {
  for (let i = 0; i < members.length; i++) {
    for (let j = i + 1; j < members.length; j++) visit(i, j);
  }
}

/** A variable for each ordered pair of members, to be filled in. */
export function pairTable({ members }: Processor, initial: Variable): Variable[][] {
  return members.map(() => members.map(() => initial));
}
