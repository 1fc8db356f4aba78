import { Axioms } from './axioms.js';
import type { Facts } from './facts.js';
import { ensure, Flaw } from './flaw.js';
import type { Line } from './lines.js';
import { boundProcessor, Group } from './overload.js';
import { closeCycle, Difference, Nogood, type Rule } from './rules.js';
import { State } from './state.js';
import { tieFinish, tieRigid, tieStart } from './ties.js';

interface Lemma {
  readonly id: number;
  readonly assumptions: readonly number[];
  readonly mark: number;
  /** The IDs of the rules that rest on these assumptions. */
  readonly derived: number[];
}

/** The body of a proof: it supposes a schedule that ends by `claim`, and seeks a contradiction. */
export class Refutation {
  private readonly state = new State();
  private readonly axioms: Axioms;
  private readonly known = new Map<number, Rule | Group>();
  private readonly lemmas: Lemma[] = [];
  /** How many lemmas are open inside one that is contradictory already. */
  private skippedLemmas = 0;
  private acceptsTies = true;

  constructor(
    private readonly facts: Facts,
    private readonly claim: number,
  ) {
    const { state } = this;
    state.addVariable(0, claim);
    facts.release.forEach((release, job) => {
      state.addVariable(release, claim);
      state.addVariable(0, Math.min(claim, facts.deadline[job]));
    });
    for (const job of facts.jobOf) state.addVariable(facts.isPinned(job) ? 1 : 0, 1);
    this.axioms = new Axioms(facts, state);
  }

  get isComplete(): boolean {
    return this.state.isContradictory && this.lemmas.length === 0;
  }

  read(line: Line): void {
    if (this.acceptsTies && this.readTie(line)) return;
    this.acceptsTies = false;
    if (line.word === 'd') this.forget(line);
    else if (this.state.isContradictory) this.skip(line);
    else this.readStep(line);
  }

  private readTie(line: Line): boolean {
    const { facts, state, claim } = this;
    const job = (): number => facts.job(line.exactly(1)[0]);
    if (line.word === 'tie-start') tieStart(facts, state, job());
    else if (line.word === 'tie-finish') tieFinish(facts, state, job(), claim);
    else if (line.word === 'rigid') tieRigid(facts, state, job());
    else return false;
    return true;
  }

  private readStep(line: Line): void {
    switch (line.word) {
      case 'r':
        return this.applyRules(line);
      case 'w': {
        const numbers = line.exactly(3);
        const option = this.facts.option(numbers[0]);
        return boundProcessor(this.facts, this.state, option, numbers[1], numbers[2]);
      }
      case 'g': {
        const numbers = line.exactly(3);
        const group = this.known.get(numbers[0]);
        ensure(group instanceof Group, 'no group has this ID');
        return group.bound(this.state, numbers[1], numbers[2]);
      }
      case 'c':
        return closeCycle(this.state, this.differencesOf(line));
      case 'a':
        return this.openLemma(line);
      case 'q':
        throw new Flaw('the lemma has reached no contradiction');
      case 'tie-start':
      case 'tie-finish':
      case 'rigid':
        throw new Flaw('ties must come before all other steps');
      default:
        return this.declare(line);
    }
  }

  /** Looks for the end of a lemma that has reached its contradiction. */
  private skip(line: Line): void {
    if (line.word === 'a') this.skippedLemmas++;
    if (line.word !== 'q') return;
    if (this.skippedLemmas > 0) this.skippedLemmas--;
    else this.closeLemma();
  }

  private declare(line: Line): void {
    const { facts } = this;
    const processors = (): number[] =>
      Array.from(line.numbers.subarray(1, line.count), (number) => facts.processor(number));
    const entry = line.word === 'group' ? new Group(facts, processors()) : this.axioms.ruleOf(line);
    ensure(line.count > 0, 'the ID is missing');
    ensure(this.lemmas.length === 0, 'declarations must stand outside lemmas');
    this.remember(line.numbers[0], entry);
  }

  private applyRules({ numbers, count }: Line): void {
    for (let at = 0; at < count && !this.state.isContradictory; at++) {
      const rule = this.known.get(numbers[at]);
      if (!rule || rule instanceof Group) throw new Flaw(`no rule has the ID ${numbers[at]}`);
      rule.apply(this.state);
    }
  }

  private differencesOf({ numbers, count }: Line): Difference[] {
    return Array.from(numbers.subarray(0, count), (id) => {
      const rule = this.known.get(id);
      if (rule instanceof Difference) return rule;
      throw new Flaw(`no difference has the ID ${id}`);
    });
  }

  private openLemma({ numbers, count }: Line): void {
    const { state } = this;
    ensure(count % 2 === 1, '"a" takes an ID and pairs of numbers');
    const assumptions: number[] = [];
    this.lemmas.push({ id: numbers[0], assumptions, mark: state.mark(), derived: [] });
    for (let at = 1; at < count; at += 2) {
      ensure(numbers[at] >= 0 && numbers[at] < state.sideCount, 'an atom names no variable');
      assumptions.push(numbers[at], numbers[at + 1]);
      state.raise(numbers[at], numbers[at + 1]);
    }
  }

  private closeLemma(): void {
    const lemma = this.lemmas.pop();
    ensure(lemma !== undefined, 'no lemma is open');
    this.state.restore(lemma.mark);
    for (const id of lemma.derived) this.known.delete(id);
    this.remember(lemma.id, new Nogood(lemma.assumptions));
    this.lemmas.at(-1)?.derived.push(lemma.id);
  }

  private remember(id: number, entry: Rule | Group): void {
    if (id <= 0 || this.known.has(id)) throw new Flaw(`the ID ${id} is not positive and unused`);
    this.known.set(id, entry);
  }

  private forget({ numbers, count }: Line): void {
    for (let at = 0; at < count; at++) this.known.delete(numbers[at]);
  }
}
