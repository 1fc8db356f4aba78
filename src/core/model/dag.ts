/**
 * Items grouped by job: those of job `j` are `items[first[j]]` up to, but without,
 * `items[first[j + 1]]`.
 */
export interface Adjacency {
  readonly first: readonly number[];
  readonly items: readonly number[];
}

/**
 * A valid instance with jobs, processors, options and edges numbered from 0, in the order of the
 * input. Its times are the user's decimals: compare them, but do sums on a `Problem`.
 *
 * The arrays are plain ones because typed arrays cost more to allocate than a small instance
 * costs to solve.
 */
export interface Dag {
  readonly jobIds: readonly string[];
  readonly processorIds: readonly string[];
  readonly preemptive: readonly boolean[];

  /** Job `j` has the options from `firstOption[j]` to before `firstOption[j + 1]`; one if pinned. */
  readonly firstOption: readonly number[];
  readonly optionProcessor: readonly number[];
  readonly optionWcet: readonly number[];

  readonly release: readonly number[];
  /** Each job's own deadline, or `Infinity`. */
  readonly deadline: readonly number[];

  /** Edges may repeat. */
  readonly edgeFrom: readonly number[];
  readonly edgeTo: readonly number[];
  readonly edgeDelay: readonly number[];
  readonly edgeTransfer: readonly number[];
  readonly incoming: Adjacency;
  readonly outgoing: Adjacency;

  /** Every job, after all its predecessors. */
  readonly topologicalOrder: readonly number[];
}

export interface IndexedChain {
  readonly id: string;
  readonly jobs: readonly number[];
  /** `Infinity` where there is no limit. */
  readonly maxAge: number;
  readonly maxReaction: number;
}

/** A valid periodic instance. Its releases and deadlines are those of run 0, as they were given. */
export interface PeriodicDag extends Dag {
  readonly period: readonly number[];
  /** `Infinity` where there is no limit. */
  readonly maxJitter: readonly number[];
  readonly chains: readonly IndexedChain[];
  readonly hyperperiod: number;
  /** Each job's runs in one hyperperiod. */
  readonly runCount: readonly number[];
}

export function hasPeriods(dag: Dag): dag is PeriodicDag {
  return 'period' in dag;
}

/** A `Dag` whose times are whole ticks, so that every sum is exact. */
export interface Problem extends Dag {
  /** If any schedule exists, one ends by this time. Below 10^15. */
  readonly horizon: number;
}

export function filled(length: number, value: number): number[] {
  const array = new Array<number>(length);
  for (let index = 0; index < length; index++) array[index] = value;
  return array;
}

/**
 * For indices and counts. V8 learns from each `new Array` what its arrays will hold, so after one
 * array of times, all that `filled` makes hold doubles, which are slow to index with.
 */
export function zeros(length: number): number[] {
  const array = new Array<number>(length);
  for (let index = 0; index < length; index++) array[index] = 0;
  return array;
}

/** Groups the indices of `owners` by their value. */
export function groupBy(owners: readonly number[], groupCount: number): Adjacency {
  const first = zeros(groupCount + 1);
  for (const owner of owners) first[owner]++;
  for (let group = 1; group <= groupCount; group++) first[group] += first[group - 1];
  const items = new Array<number>(owners.length);
  for (let index = owners.length - 1; index >= 0; index--) items[--first[owners[index]]] = index;
  return { first, items };
}

export function isPinned(dag: Dag, job: number): boolean {
  return dag.firstOption[job + 1] - dag.firstOption[job] === 1;
}

export function hasChoices(dag: Dag): boolean {
  return dag.optionWcet.length > dag.jobIds.length;
}

export function leastWcet(dag: Dag, job: number): number {
  let least = Infinity;
  for (let option = dag.firstOption[job]; option < dag.firstOption[job + 1]; option++) {
    least = Math.min(least, dag.optionWcet[option]);
  }
  return least;
}

/** The wait along `edge` when its ends run on the given processors. */
export function lagBetween(dag: Dag, edge: number, from: number, to: number): number {
  return dag.edgeDelay[edge] + (from === to ? 0 : dag.edgeTransfer[edge]);
}

/** The wait along `edge` that holds whichever options are chosen. */
export function leastLag(dag: Dag, edge: number): number {
  const from = dag.edgeFrom[edge];
  const to = dag.edgeTo[edge];
  if (dag.edgeTransfer[edge] === 0 || !isPinned(dag, from) || !isPinned(dag, to)) {
    return dag.edgeDelay[edge];
  }
  const { optionProcessor, firstOption } = dag;
  return lagBetween(
    dag,
    edge,
    optionProcessor[firstOption[from]],
    optionProcessor[firstOption[to]],
  );
}
