import { ensure, Flaw } from './flaw.js';
import type { Line } from './lines.js';
import { closeCycle, Difference, Nogood, type Rule } from './rules.js';
import type { State } from './state.js';
import type { Subproof, Theory } from './theory.js';

interface Lemma {
  readonly id: number;
  readonly assumptions: readonly number[];
  readonly mark: number;
  /** The IDs of the rules that rest on these assumptions. */
  readonly derived: number[];
}

interface OpenSubproof<Entry> extends Subproof<Entry> {
  readonly id: number;
  readonly refutation: Refutation<Entry>;
}

/** The body of a proof: from what its theory supposes, it seeks a contradiction. */
export class Refutation<Entry> {
  private readonly state: State;
  private readonly known = new Map<number, Rule | Entry>();
  private readonly lemmas: Lemma[] = [];
  /** How many lemmas are open inside one that is contradictory already. */
  private skippedLemmas = 0;
  private isOpening = true;
  private subproof?: OpenSubproof<Entry>;

  constructor(
    private readonly theory: Theory<Entry>,
    private readonly isNested = false,
  ) {
    this.state = theory.state;
  }

  get isComplete(): boolean {
    return this.state.isContradictory && this.lemmas.length === 0;
  }

  read(line: Line): void {
    if (this.subproof) return this.readSubproof(line, this.subproof);
    if (this.isOpening && this.theory.readOpening(line)) return;
    this.isOpening = false;
    if (line.word === 'd') this.forget(line);
    else if (this.state.isContradictory) this.skip(line);
    else this.readStep(line);
  }

  private readStep(line: Line): void {
    switch (line.word) {
      case 'r':
        return this.applyRules(line);
      case 'c':
        return closeCycle(this.state, this.differencesOf(line));
      case 'a':
        return this.openLemma(line);
      case 'q':
        throw new Flaw('the lemma has reached no contradiction');
      default:
        if (!this.theory.readStep(line, this.known)) this.declare(line);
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
    const subproof = this.theory.subproof?.(line);
    if (subproof) return this.openSubproof(line, subproof);
    const entry = this.theory.declaration(line, this.known);
    this.remember(this.declaredId(line), entry);
  }

  private declaredId(line: Line): number {
    ensure(line.count > 0, 'the ID is missing');
    ensure(this.lemmas.length === 0, 'declarations must stand outside lemmas');
    return line.numbers[0];
  }

  private openSubproof(line: Line, subproof: Subproof<Entry>): void {
    ensure(!this.isNested, 'parts do not nest');
    const refutation = new Refutation(subproof.theory, true);
    this.subproof = { ...subproof, id: this.declaredId(line), refutation };
  }

  private readSubproof(line: Line, { id, refutation, conclude }: OpenSubproof<Entry>): void {
    if (line.word === 'close') {
      ensure(refutation.isComplete, 'the part has reached no contradiction');
      this.subproof = undefined;
      this.remember(id, conclude());
    } else if (!refutation.isComplete) {
      refutation.read(line);
    }
  }

  private applyRules({ numbers, count }: Line): void {
    for (let at = 0; at < count && !this.state.isContradictory; at++) {
      const rule = this.known.get(numbers[at]);
      if (rule instanceof Difference || rule instanceof Nogood) rule.apply(this.state);
      else throw new Flaw(`no rule has the ID ${numbers[at]}`);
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

  private remember(id: number, entry: Rule | Entry): void {
    if (id <= 0 || this.known.has(id)) throw new Flaw(`the ID ${id} is not positive and unused`);
    this.known.set(id, entry);
  }

  private forget({ numbers, count }: Line): void {
    for (let at = 0; at < count; at++) this.known.delete(numbers[at]);
  }
}
