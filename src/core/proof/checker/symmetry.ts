import { type Facts, finishOf, startOf } from './facts.js';
import { ensure } from './flaw.js';
import { Difference, isOne, isZero, Nogood, type Rule } from './rules.js';

/**
 * Rules that hold of one schedule, if there is any: the one in which twins have traded places until
 * they are in order, and alike processors are then named in the order of their first job in the
 * line-up. Ties come before any rule, and the line-up grows only at its end, so all rules mean the
 * same schedule.
 */
export class Symmetry {
  readonly tiedStarts = new Set<number>();
  readonly tiedFinishes = new Set<number>();
  private readonly placeOf = new Map<number, number>();
  private readonly processorTraits: string[] = [];

  constructor(
    private readonly facts: Facts,
    private readonly claim: number,
  ) {}

  lineUp(job: number): void {
    ensure(!this.placeOf.has(job), 'a job is listed twice');
    this.placeOf.set(job, this.placeOf.size);
  }

  twins(first: number, second: number): Rule {
    ensure(first < second, 'the lower number must come first');
    ensure(this.traitsOfJob(first) === this.traitsOfJob(second), 'the jobs are no twins');
    const timeOf = this.tiedStarts.has(first) ? finishOf : startOf;
    return new Difference(timeOf(first), 0, timeOf(second));
  }

  /** The option is used only if a job before it in the line-up runs on `earlier`. */
  alike(earlier: number, option: number): Rule {
    const { facts, placeOf } = this;
    const later = facts.dag.optionProcessor[option];
    ensure(earlier < later, 'the lower number must come first');
    ensure(
      this.traitsOfProcessor(earlier) === this.traitsOfProcessor(later),
      'the processors are not alike',
    );
    const place = placeOf.get(facts.jobOf[option]);
    ensure(place !== undefined, 'the job is not in the line-up');
    const unused = facts.optionsOn[earlier]
      .filter((other) => (placeOf.get(facts.jobOf[other]) ?? Infinity) < place)
      .map((other) => isZero(facts.uses(other)));
    return Nogood.of([isOne(facts.uses(option)), ...unused]);
  }

  private traitsOfJob(job: number): string {
    const { facts } = this;
    const { dag, wcet, delay, transfer } = facts;
    const links = (edges: number[], ends: readonly number[]): string[] =>
      edges.map((edge) => `${ends[edge]} ${delay[edge]} ${transfer[edge]}`).sort();
    return JSON.stringify([
      facts.release[job],
      Math.min(facts.deadline[job], this.claim),
      facts.optionsOf[job].map((option) => `${dag.optionProcessor[option]} ${wcet[option]}`).sort(),
      links(facts.edgesInto[job], dag.edgeFrom),
      links(facts.edgesOutOf[job], dag.edgeTo),
      this.tiedStarts.has(job),
      this.tiedFinishes.has(job),
    ]);
  }

  private traitsOfProcessor(processor: number): string {
    const { dag, optionsOn, jobOf, wcet } = this.facts;
    return (this.processorTraits[processor] ??= JSON.stringify([
      dag.preemptive[processor],
      optionsOn[processor].map((option) => [jobOf[option], wcet[option]]),
    ]));
  }
}
