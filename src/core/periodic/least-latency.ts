import type { PeriodicDag } from '../model/dag.js';
import type { Decider, Decision } from './decider.js';
import { type Findings, isOptimal, type Solution } from './findings.js';
import type { Repair } from './heuristic/repair.js';
import { type Objective, totalRuns, withLimit } from './system.js';
import { latenciesOf } from './table.js';
import { type PeriodicTicks, refine } from './ticks.js';

/** In milliseconds of work: the least for a probe in the first round, and what each run adds. */
const FIRST_PROBE = 20;
const FIRST_PROBE_PER_RUN = 0.1;
const PROBE_GROWTH = 4;
/** The heuristic's part beside each probe of the search. */
const REPAIR_SHARE = 0.05;
/** A least latency such as 22/3 has no last digit, so the ticks are split only so often. */
const MAX_REFINEMENTS = 2;

/**
 * Brings a first table and the lower bound together.
 *
 * Whole ticks decide any limit that is whole, but the least latency itself may be a fraction: a
 * cycle of constraints can pass through the limit once for each run of the chain's last job. With
 * n such runs it is a whole number of ticks over at most n, so it takes ticks split into n parts
 * to show that nothing lies between two whole ones.
 */
export class LeastLatency {
  /** Into how many parts the instance's ticks are split by now. */
  private parts = 1;
  /** Every latency up to this is refuted; for rounded times, with the rounding against the table. */
  private refuted: number;

  constructor(
    private readonly dag: PeriodicDag,
    private readonly objective: Objective,
    private readonly decider: Decider,
    private readonly known: Findings,
    private repair: Repair | undefined,
  ) {
    this.refuted = known.lowerBound - 1;
    this.adopt(this.best);
  }

  private get best(): Solution {
    return this.known.best!;
  }

  private get isExact(): boolean {
    return this.known.ticks.pessimistic === this.known.ticks.optimistic;
  }

  /** True if more time would change nothing. */
  run(): boolean {
    for (let round = 0; ; round++) {
      if (!this.narrow()) return false;
      if (isOptimal(this.known)) return true;
      if (!this.isExact) return this.boundRoundedTimes();
      if (round === MAX_REFINEMENTS || !this.splitTicks()) return true;
    }
  }

  /** Halves the open range. Where a probe is too hard it tries easier ones, and later tries harder. */
  private narrow(): boolean {
    let effort = FIRST_PROBE + FIRST_PROBE_PER_RUN * totalRuns(this.best.system);
    let [low, high] = [this.refuted + 1, this.best.latency - 1];
    // After a split the table is mostly the best there is, which one refutation shows.
    let limit = this.parts > 1 ? high : low;
    while (this.refuted + 1 < this.best.latency) {
      if (!this.decider.hasTime || this.known.failure) return false;
      const isLast = this.refuted + 2 === this.best.latency;
      const { outcome } = this.probe(limit, isLast ? Infinity : effort);
      if (outcome === 'solved') high = this.best.latency - 1;
      else low = limit + 1;
      if (low > high) {
        effort *= PROBE_GROWTH;
        [low, high] = [this.refuted + 1, this.best.latency - 1];
      }
      limit = Math.floor((low + high + 1) / 2);
    }
    return true;
  }

  private probe(limit: number, effort: number): Decision {
    const { decider, known, repair } = this;
    const { pessimistic, tick } = known.ticks;
    const system = withLimit(pessimistic, this.objective, limit);
    repair?.aim(system);
    let decision =
      repair && effort < Infinity
        ? decider.repair(repair, system, REPAIR_SHARE * effort)
        : undefined;
    if (decision?.outcome !== 'solved') decision = decider.search(system, this.best.table, effort);
    if (decision.outcome === 'solved')
      this.adopt({ table: decision.table, system: pessimistic, tick, by: decision.by });
    else if (decision.outcome === 'stopped') known.failure = decision.failure;
    else {
      this.refuted = limit;
      if (this.isExact) this.ruleOut(limit);
    }
    return decision;
  }

  private adopt(solution: Omit<Solution, 'latency'>): void {
    const { system, table } = solution;
    const { chain, latency } = this.objective;
    this.known.best = {
      ...solution,
      latency: latenciesOf(system, table, system.chains[chain].jobs)[latency],
    };
  }

  /** The ticks in which refuting one tick less than the optimum leaves no fraction open. */
  ticksForProof(): PeriodicTicks | undefined {
    const isClosed =
      leastPossibleAbove(this.best.latency - 1, this.parts, this.lastRuns) >= this.best.latency;
    return isClosed || (this.isExact && this.splitTicks()) ? this.known.ticks : undefined;
  }

  private get lastRuns(): number {
    return this.dag.runCount[this.dag.chains[this.objective.chain].jobs.at(-1)!];
  }

  private ruleOut(limit: number): void {
    const bound = leastPossibleAbove(limit, this.parts, this.lastRuns);
    this.known.lowerBound = Math.max(this.known.lowerBound, bound);
    this.known.boundBy = 'search';
    this.refuted = Math.max(this.refuted, bound - 1);
  }

  private splitTicks(): boolean {
    const { known, best } = this;
    const parts = decimalPartsFrom(this.lastRuns);
    const ticks = refine(this.dag, known.ticks.tick, parts);
    if (!ticks) return false;
    known.ticks = ticks;
    known.lowerBound *= parts;
    this.parts *= parts;
    this.adopt({
      ...best,
      table: best.table.refined(ticks.pessimistic, parts),
      system: ticks.pessimistic,
      tick: ticks.tick,
    });
    this.ruleOut(this.refuted * parts);
    this.refuted = Math.max(this.refuted, known.lowerBound - 1);
    this.repair = undefined;
    return true;
  }

  /** The other rounding has an optimum close by, so the steps down to a refutation grow. */
  private boundRoundedTimes(): boolean {
    const { known, decider } = this;
    for (let step = 1; this.best.latency - step >= known.lowerBound; step *= 4) {
      const limit = this.best.latency - step;
      const { outcome } = decider.search(
        withLimit(known.ticks.optimistic, this.objective, limit),
        this.best.table,
        Infinity,
      );
      if (outcome === 'stopped') return false;
      if (outcome === 'refuted') this.ruleOut(limit);
    }
    return true;
  }
}

/** The least multiple of `parts`, divided by a number up to `most`, above `limit`; rounded down. */
function leastPossibleAbove(limit: number, parts: number, most: number): number {
  if (most > parts) return limit;
  let least = Infinity;
  for (let divisor = 1n; divisor <= most; divisor++) {
    const multiples = (BigInt(limit) * divisor) / BigInt(parts) + 1n;
    least = Math.min(least, Number((multiples * BigInt(parts)) / divisor));
  }
  return least;
}

/** The least number from `least` on that divides a power of ten. */
function decimalPartsFrom(least: number): number {
  let best = Infinity;
  for (let fives = 1; fives < 5 * least; fives *= 5) {
    let parts = fives;
    while (parts < least) parts *= 2;
    best = Math.min(best, parts);
  }
  return best;
}
