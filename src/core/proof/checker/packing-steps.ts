import { checkedClaim, type Facts } from './facts.js';
import { ensure } from './flaw.js';
import type { Line } from './lines.js';
import { Margins } from './margins.js';
import { type Bin, mayFit } from './packing.js';
import { jobsOf } from './parts.js';

/** The instance with time running one way or the other. The words are those for forward. */
interface View {
  readonly heads: readonly number[];
  readonly tails: readonly number[];
  readonly edgesInto: readonly number[][];
  readonly sourceOf: readonly number[];
}

/** Bounds on the makespan from jobs that are shared out among processors without their edges. */
export class PackingSteps {
  private readonly forward: View;
  private readonly backward: View;

  constructor(private readonly facts: Facts) {
    const { dag, edgesInto, edgesOutOf } = facts;
    const heads = new Margins(facts, 'head');
    const tails = new Margins(facts, 'tail');
    for (const job of dag.topologicalOrder) heads.raise(job);
    for (const job of dag.topologicalOrder.toReversed()) tails.raise(job);
    this.forward = { heads: heads.of, tails: tails.of, edgesInto, sourceOf: dag.edgeFrom };
    this.backward = {
      heads: tails.of,
      tails: heads.of,
      edgesInto: edgesOutOf,
      sourceOf: dag.edgeTo,
    };
  }

  /** What a line `pack`, `pack-back`, `fork` or `join` shows that the makespan is at least. */
  boundOf({ word, numbers, count }: Line): number {
    const isPlain = word === 'pack' || word === 'pack-back';
    const view = word === 'pack' || word === 'fork' ? this.forward : this.backward;
    const firstJob = 1 + (isPlain ? this.facts.optionsOn.length : 3);
    ensure(count > firstJob, 'the packing has no jobs');
    const limit = checkedClaim(numbers[0]);
    const jobs = [...jobsOf(this.facts, [...numbers.subarray(firstJob, count)])];
    const given = [...numbers.subarray(1, firstJob)];
    const bins = isPlain ? this.processors(view, jobs, given) : this.fork(view, jobs, given);
    return mayFit(bins, jobs.length, limit) ? 0 : limit + 1;
  }

  private processors({ heads, tails }: View, jobs: number[], weights: number[]): Bin[] {
    const { dag, optionsOf, wcet } = this.facts;
    return this.processorsOf(jobs).map((processor) => ({
      weight: weightOf(weights[processor]),
      pieces: jobs.map((job) => {
        const option = optionsOf[job].find((own) => dag.optionProcessor[own] === processor);
        if (option === undefined) return undefined;
        return { release: heads[job], wcet: wcet[option], tail: tails[job] };
      }),
    }));
  }

  /** The first bin is the sender's processor, whichever that is. Elsewhere a transfer is due. */
  private fork(view: View, jobs: number[], [number, ownWeight, otherWeight]: number[]): Bin[] {
    const { facts } = this;
    const { heads, tails, edgesInto, sourceOf } = view;
    const sender = facts.job(number);
    const sent = heads[sender] + facts.leastWcet(sender);
    const arrivalOf = (job: number): number =>
      edgesInto[job]
        .filter((edge) => sourceOf[edge] === sender)
        .map((edge) => sent + facts.delay[edge] + facts.transfer[edge])
        .reduce((a, b) => Math.max(a, b), heads[job]);
    const binOf = (weight: number, releaseOf: (job: number) => number): Bin => ({
      weight: weightOf(weight),
      pieces: jobs.map((job) => ({
        release: releaseOf(job),
        wcet: facts.leastWcet(job),
        tail: tails[job],
      })),
    });
    const own = binOf(ownWeight, (job) => heads[job]);
    const other = binOf(otherWeight, arrivalOf);
    return this.processorsOf(jobs).map((_, place) => (place === 0 ? own : other));
  }

  private processorsOf(jobs: number[]): number[] {
    const { dag, optionsOf } = this.facts;
    const options = jobs.flatMap((job) => optionsOf[job]);
    return [...new Set(options.map((option) => dag.optionProcessor[option]))];
  }
}

function weightOf(number: number): bigint {
  ensure(number >= 0, 'a weight is negative');
  return BigInt(number);
}
