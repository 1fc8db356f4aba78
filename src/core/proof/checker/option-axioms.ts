import type { Facts } from './facts.js';
import { ensure } from './flaw.js';
import { isOne, isZero, Nogood, type Rule } from './rules.js';

/** What is true of the choice among options, in a schedule and in a periodic table alike. */
export class OptionAxioms {
  /** `uses` gives the side of the variable that is 1 if an option is used. */
  constructor(
    private readonly facts: Facts,
    private readonly uses: (option: number) => number,
  ) {}

  choice(job: number): Rule {
    return Nogood.of(this.facts.optionsOf[job].map((option) => isZero(this.uses(option))));
  }

  single(one: number, other: number): Rule {
    const { jobOf } = this.facts;
    ensure(
      one !== other && jobOf[one] === jobOf[other],
      'expected two different options of one job',
    );
    return Nogood.of([isOne(this.uses(one)), isOne(this.uses(other))]);
  }

  /** `variable` is 1 if the ends of the edge run on different processors. */
  leaves(variable: number, edge: number, option: number): Rule {
    const { facts } = this;
    const { edgeFrom, edgeTo, optionProcessor } = facts.dag;
    const job = facts.jobOf[option];
    ensure(job === edgeFrom[edge] || job === edgeTo[edge], 'the option is of neither end');
    const partners = facts.optionsOf[job === edgeFrom[edge] ? edgeTo[edge] : edgeFrom[edge]]
      .filter((other) => optionProcessor[other] === optionProcessor[option])
      .map((other) => isZero(this.uses(other)));
    return Nogood.of([isZero(2 * variable), isOne(this.uses(option)), ...partners]);
  }

  /** The variables are the two orders of the options' jobs, or of two of their runs. */
  disjoint(forward: number, backward: number, one: number, other: number): Rule {
    this.ensureExclusive(one, other);
    const used = [one, other].map((option) => isOne(this.uses(option)));
    return Nogood.of([isZero(2 * forward), isZero(2 * backward), ...used]);
  }

  ensurePinnedExclusive(first: number, second: number): void {
    const { facts } = this;
    ensure(facts.isPinned(first) && facts.isPinned(second), 'both jobs must be pinned');
    this.ensureExclusive(facts.optionsOf[first][0], facts.optionsOf[second][0]);
  }

  /** If both options are used, one job must finish before the other starts. */
  private ensureExclusive(one: number, other: number): void {
    const { facts } = this;
    const { optionProcessor } = facts.dag;
    ensure(facts.jobOf[one] !== facts.jobOf[other], 'expected two different jobs');
    ensure(
      optionProcessor[one] === optionProcessor[other] &&
        facts.isBlocking(one) &&
        facts.isBlocking(other),
      'the jobs must share a non-preemptive processor, with WCETs above 0',
    );
  }
}
