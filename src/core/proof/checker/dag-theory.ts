import { Axioms } from './axioms.js';
import { type Facts, finishOf, MAKESPAN, startOf } from './facts.js';
import { ensure, Flaw } from './flaw.js';
import type { Line } from './lines.js';
import { type Load, Margins } from './margins.js';
import { boundProcessor, Group } from './overload.js';
import { PackingSteps } from './packing-steps.js';
import { readSection, readWindow } from './parts.js';
import { Difference, type Rule } from './rules.js';
import { State } from './state.js';
import { Symmetry } from './symmetry.js';
import type { Registry, Subproof, Theory } from './theory.js';
import { tieFinish, tieRigid, tieStart } from './ties.js';

/** What holds of a schedule of one DAG that ends by `claim`. */
export class DagTheory implements Theory<Group> {
  readonly state = new State();
  private readonly axioms: Axioms;
  private readonly margins: Record<'head' | 'tail', Margins>;
  private readonly symmetry: Symmetry;
  private packings?: PackingSteps;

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
    this.margins = { head: new Margins(facts, 'head'), tail: new Margins(facts, 'tail') };
    this.symmetry = new Symmetry(facts, claim);
    this.axioms = new Axioms(facts, state, this.margins.tail, this.symmetry);
  }

  readOpening(line: Line): boolean {
    const { facts, state, claim, symmetry } = this;
    const job = (): number => facts.job(line.exactly(1)[0]);
    switch (line.word) {
      case 'tie-start':
        tieStart(facts, state, job());
        symmetry.tiedStarts.add(job());
        return true;
      case 'tie-finish':
        tieFinish(facts, state, job(), claim);
        symmetry.tiedFinishes.add(job());
        return true;
      case 'rigid':
        tieRigid(facts, state, job());
        return true;
      default:
        return false;
    }
  }

  readStep(line: Line, known: Registry<Group>): boolean {
    switch (line.word) {
      case 'w': {
        const numbers = line.exactly(3);
        const option = this.facts.option(numbers[0]);
        boundProcessor(this.facts, this.state, option, numbers[1], numbers[2]);
        return true;
      }
      case 'g': {
        const numbers = line.exactly(3);
        const group = known.get(numbers[0]);
        ensure(group instanceof Group, 'no group has this ID');
        group.bound(this.state, numbers[1], numbers[2]);
        return true;
      }
      case 'head':
      case 'tail':
        this.raiseMargin(line.word, line);
        return true;
      case 'load': {
        const { head, tail } = this.margins;
        this.state.raise(MAKESPAN, head.timeFor(this.loadOf(line.exactly(3)), tail.of.entries()));
        return true;
      }
      case 'pack':
      case 'pack-back':
      case 'fork':
      case 'join':
        this.packings ??= new PackingSteps(this.facts);
        this.state.raise(MAKESPAN, this.packings.boundOf(line));
        return true;
      case 'line-up':
        for (const job of line.numbers.subarray(0, line.count)) {
          this.symmetry.lineUp(this.facts.job(job));
        }
        return true;
      case 'tie-start':
      case 'tie-finish':
      case 'rigid':
        throw new Flaw('ties must come before all other steps');
      default:
        return false;
    }
  }

  declaration(line: Line): Rule | Group {
    if (line.word !== 'group') return this.axioms.ruleOf(line);
    const { facts } = this;
    const processors = Array.from(line.numbers.subarray(1, line.count), (number) =>
      facts.processor(number),
    );
    return new Group(facts, processors);
  }

  subproof(line: Line): Subproof<Group> | undefined {
    if (line.word !== 'section' && line.word !== 'window') return undefined;
    const { facts, claim, conclude } =
      line.word === 'section'
        ? readSection(this.facts, line)
        : readWindow(this.facts, this.margins.head.of, line);
    return { theory: new DagTheory(facts, claim), conclude };
  }

  private raiseMargin(side: 'head' | 'tail', line: Line): void {
    const load = line.count === 1 ? undefined : this.loadOf(line.exactly(4).subarray(1));
    const job = this.facts.job(line.numbers[0]);
    const margin = this.margins[side].raise(job, load);
    if (side === 'head') this.state.raise(startOf(job), margin);
    else new Difference(finishOf(job), margin, MAKESPAN).apply(this.state);
  }

  private loadOf([processor, least, distance]: Float64Array): Load {
    return { processor: this.facts.processor(processor), least, distance };
  }
}
