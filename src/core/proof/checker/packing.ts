import { ensure } from './flaw.js';

/** Bounds the time and the memory that one line can ask for. */
const MAX_LOADS = 2 ** 20;

/** What a job asks of a bin, if it goes there. */
export interface Piece {
  readonly release: number;
  readonly wcet: number;
  readonly tail: number;
}

/** A processor. It has a piece for each job in turn, or none if the job cannot go there. */
export interface Bin {
  readonly weight: bigint;
  readonly pieces: readonly (Piece | undefined)[];
}

/** For each bin, when it can begin another job. `Infinity` if it can take no more. */
type Load = number[];

/** False only if the jobs cannot be shared out among the bins so that all tails end by `limit`. */
export function mayFit(bins: readonly Bin[], jobCount: number, limit: number): boolean {
  const packing = new Packing(bins, jobCount, limit);
  let loads = new Set<string>();
  let count = 0;
  const keep = (load: Load, job: number): void => {
    packing.settle(load, job);
    if (packing.hasRoom(load, job)) loads.add(load.join());
    ensure(count + loads.size <= MAX_LOADS, 'the packing has too many cases');
  };
  keep(new Array<number>(bins.length).fill(0), 0);
  for (let job = 0; job < jobCount; job++) {
    const earlier = loads;
    count += earlier.size;
    loads = new Set();
    for (const text of earlier) {
      for (const load of packing.placements(text.split(',').map(Number), job)) keep(load, job + 1);
    }
  }
  return loads.size > 0;
}

/** A bin with the least that is asked of it by the jobs from each one on. */
interface Outlook extends Bin {
  readonly release: number[];
  readonly wcet: number[];
  /** The limit, less the least tail of all. */
  readonly end: number;
}

class Packing {
  private readonly bins: Outlook[];
  /** For each bin, the nearest one before it that no job can tell from it, or -1. */
  private readonly twinOf: number[];
  /** The least weighted work of the jobs from each one on. */
  private readonly workFrom: bigint[];

  constructor(bins: readonly Bin[], jobCount: number, limit: number) {
    this.bins = bins.map((bin) => ({
      ...bin,
      release: leastFromEach(bin, 'release'),
      wcet: leastFromEach(bin, 'wcet'),
      end: limit - leastFromEach(bin, 'tail')[0],
    }));
    const traits = this.bins.map(
      ({ end, release, pieces }) =>
        `${end};${release.join()};${pieces.map((piece) => piece?.wcet).join()}`,
    );
    this.twinOf = traits.map((own, bin) => traits.slice(0, bin).lastIndexOf(own));
    this.workFrom = new Array<bigint>(jobCount + 1).fill(0n);
    for (let job = jobCount - 1; job >= 0; job--) {
      const least = bins
        .flatMap(({ weight, pieces }) => (pieces[job] ? [weight * BigInt(pieces[job]!.wcet)] : []))
        .reduce((a, b) => (a < b ? a : b));
      this.workFrom[job] = this.workFrom[job + 1] + least;
    }
  }

  /** The loads after each choice of a bin for the job. Of equally loaded twins one will do. */
  placements(load: Load, job: number): Load[] {
    return this.bins.flatMap(({ pieces, end }, bin) => {
      const finish = load[bin] + (pieces[job]?.wcet ?? Infinity);
      const twin = this.twinOf[bin];
      if (finish > end || (twin >= 0 && load[twin] === load[bin])) return [];
      return [load.with(bin, finish)];
    });
  }

  /** Makes loads equal that differ in nothing that matters to the jobs from `job` on. */
  settle(load: Load, job: number): void {
    const { twinOf } = this;
    this.bins.forEach(({ release, wcet, end }, bin) => {
      const start = Math.max(load[bin], release[job]);
      load[bin] = start + wcet[job] > end ? Infinity : start;
      for (let at = bin; twinOf[at] >= 0 && load[twinOf[at]] > load[at]; at = twinOf[at]) {
        [load[at], load[twinOf[at]]] = [load[twinOf[at]], load[at]];
      }
    });
  }

  hasRoom(load: Load, job: number): boolean {
    let room = 0n;
    this.bins.forEach(({ weight, end }, bin) => {
      if (load[bin] < end) room += weight * BigInt(end - load[bin]);
    });
    return room >= this.workFrom[job];
  }
}

function leastFromEach({ pieces }: Bin, key: keyof Piece): number[] {
  const least = new Array<number>(pieces.length + 1).fill(Infinity);
  for (let job = pieces.length - 1; job >= 0; job--) {
    least[job] = Math.min(least[job + 1], pieces[job]?.[key] ?? Infinity);
  }
  return least;
}
