import type { Facts } from './facts.js';

/** Jobs pinned to this processor, none with a margin below `least` or a distance below `distance`. */
export interface Load {
  readonly processor: number;
  readonly least: number;
  readonly distance: number;
}

/**
 * The time that must pass on one side of each job: its head, from 0 to its start, or its tail, from
 * its finish to the makespan. The words here are those for heads.
 */
export class Margins {
  readonly of: number[];
  private readonly edgesInto: number[][];
  private readonly sourceOf: readonly number[];
  /** Falls along every edge. It only decides whether the paths that are found are the longest. */
  private readonly turnOf: Int32Array;

  constructor(
    private readonly facts: Facts,
    side: 'head' | 'tail',
  ) {
    const isHead = side === 'head';
    this.of = facts.release.map((release) => (isHead ? release : 0));
    this.edgesInto = isHead ? facts.edgesInto : facts.edgesOutOf;
    this.sourceOf = isHead ? facts.dag.edgeFrom : facts.dag.edgeTo;
    this.turnOf = new Int32Array(this.of.length);
    facts.dag.topologicalOrder.forEach((job, at) => (this.turnOf[job] = isHead ? -at : at));
  }

  /** The job waits for its predecessors, and for those of its ancestors that are in `load`. */
  raise(job: number, load?: Load): number {
    const { facts, of } = this;
    for (const edge of this.edgesInto[job]) {
      const source = this.sourceOf[edge];
      of[job] = Math.max(of[job], of[source] + facts.leastWcet(source) + facts.leastLag(edge));
    }
    if (load) of[job] = Math.max(of[job], this.timeFor(load, this.distancesTo(job, load.least)));
    return of[job];
  }

  /** The earliest that some moment can be, given jobs that finish so long before it. */
  timeFor({ processor, least, distance }: Load, distances: Iterable<[number, number]>): number {
    const { facts } = this;
    let work = 0;
    for (const [job, own] of distances) {
      const [option] = facts.optionsOf[job];
      const isThere = facts.isPinned(job) && facts.dag.optionProcessor[option] === processor;
      if (isThere && this.of[job] >= least && own >= distance) work += facts.wcet[option];
    }
    return work > 0 ? least + work + distance : 0;
  }

  /** The longest path from each ancestor's finish to the job, through heads of `least` or more. */
  private distancesTo(job: number, least: number): Map<number, number> {
    const { facts, edgesInto, sourceOf, turnOf } = this;
    const distances = new Map<number, number>();
    const reached = [job];
    for (const target of reached) {
      for (const edge of edgesInto[target]) {
        const source = sourceOf[edge];
        if (this.of[source] < least || distances.has(source)) continue;
        distances.set(source, 0);
        reached.push(source);
      }
    }
    for (const target of reached.sort((a, b) => turnOf[a] - turnOf[b])) {
      const onward = target === job ? 0 : distances.get(target)! + facts.leastWcet(target);
      for (const edge of edgesInto[target]) {
        const known = distances.get(sourceOf[edge]);
        if (known === undefined) continue;
        distances.set(sourceOf[edge], Math.max(known, facts.leastLag(edge) + onward));
      }
    }
    return distances;
  }
}
