import { type Facts, finishOf, MAKESPAN, startOf } from './facts.js';
import { ensure, Flaw } from './flaw.js';
import type { Line } from './lines.js';
import type { Margins } from './margins.js';
import { OptionAxioms } from './option-axioms.js';
import { Difference, isOne, isZero, type Rule } from './rules.js';
import type { State } from './state.js';
import type { Symmetry } from './symmetry.js';

/** The rules that a proof may state without deriving them. It names them; their numbers are ours. */
export class Axioms {
  /** What the variables that the proof declared stand for. */
  private readonly beforeJobs = new Map<number, readonly [number, number]>();
  private readonly apartEdges = new Map<number, number>();
  private readonly options: OptionAxioms;

  constructor(
    private readonly facts: Facts,
    private readonly state: State,
    private readonly tails: Margins,
    private readonly symmetry: Symmetry,
  ) {
    this.options = new OptionAxioms(facts, (option) => facts.uses(option));
  }

  /** The line's first number is the rule's ID, which is the caller's concern. */
  ruleOf(line: Line): Rule {
    const { facts } = this;
    const [, a, b, c, d] = line.numbers;
    const taking = (count: number, make: () => Rule): Rule => {
      line.exactly(1 + count);
      return make();
    };
    switch (line.word) {
      case 'edge':
        return taking(1, () => this.edge(facts.edge(a)));
      case 'work':
        return taking(1, () => this.work(facts.job(a)));
      case 'end':
        return taking(1, () => this.end(facts.job(a)));
      case 'option':
        return taking(1, () => this.option(facts.option(a)));
      case 'before':
        return taking(3, () => this.before(a, facts.job(b), facts.job(c)));
      case 'after':
        return taking(1, () => this.after(a));
      case 'apart':
        return taking(2, () => this.apart(a, facts.edge(b)));
      case 'choice':
        return taking(1, () => this.options.choice(facts.job(a)));
      case 'single':
        return taking(2, () => this.options.single(facts.option(a), facts.option(b)));
      case 'leaves':
        return taking(2, () => this.leaves(a, facts.option(b)));
      case 'disjoint':
        return taking(4, () => this.disjoint(a, b, facts.option(c), facts.option(d)));
      case 'twins':
        return taking(2, () => this.symmetry.twins(facts.job(a), facts.job(b)));
      case 'alike':
        return taking(2, () => this.symmetry.alike(facts.processor(a), facts.option(b)));
      default:
        throw new Flaw(`"${line.word}" is no keyword`);
    }
  }

  private edge(edge: number): Rule {
    const { dag } = this.facts;
    const lag = this.facts.leastLag(edge);
    return new Difference(finishOf(dag.edgeFrom[edge]), lag, startOf(dag.edgeTo[edge]));
  }

  private work(job: number): Rule {
    return new Difference(startOf(job), this.facts.leastWcet(job), finishOf(job));
  }

  private end(job: number): Rule {
    return new Difference(finishOf(job), this.tails.of[job], MAKESPAN);
  }

  private option(option: number): Rule {
    const { facts } = this;
    const job = facts.jobOf[option];
    const guard = isOne(facts.uses(option));
    return new Difference(startOf(job), facts.wcet[option], finishOf(job), guard);
  }

  private before(variable: number, first: number, second: number): Rule {
    const side = this.declare(variable);
    this.beforeJobs.set(variable, [first, second]);
    return new Difference(finishOf(first), 0, startOf(second), isOne(side));
  }

  private after(variable: number): Rule {
    const [first, second] = this.jobsOfBefore(variable);
    this.options.ensurePinnedExclusive(first, second);
    return new Difference(finishOf(second), 0, startOf(first), isZero(2 * variable));
  }

  private apart(variable: number, edge: number): Rule {
    const { dag, delay, transfer } = this.facts;
    const guard = isOne(this.declare(variable));
    this.apartEdges.set(variable, edge);
    const lag = delay[edge] + transfer[edge];
    return new Difference(finishOf(dag.edgeFrom[edge]), lag, startOf(dag.edgeTo[edge]), guard);
  }

  private leaves(variable: number, option: number): Rule {
    const edge = this.apartEdges.get(variable);
    ensure(edge !== undefined, 'the variable was not declared by "apart"');
    return this.options.leaves(variable, edge, option);
  }

  private disjoint(forward: number, backward: number, one: number, other: number): Rule {
    const { facts } = this;
    const isBefore = (variable: number, first: number, second: number): boolean => {
      const jobs = this.jobsOfBefore(variable);
      return jobs[0] === facts.jobOf[first] && jobs[1] === facts.jobOf[second];
    };
    ensure(
      isBefore(forward, one, other) && isBefore(backward, other, one),
      'the variables must be the two orders of the jobs of the options',
    );
    return this.options.disjoint(forward, backward, one, other);
  }

  private jobsOfBefore(variable: number): readonly [number, number] {
    const jobs = this.beforeJobs.get(variable);
    ensure(jobs !== undefined, 'the variable was not declared by "before"');
    return jobs;
  }

  /** Adds a variable that is 0 or 1, and gives its side. */
  private declare(variable: number): number {
    const side = this.state.sideCount;
    ensure(2 * variable === side, 'the variable is not the next unused one');
    this.state.addVariable(0, 1);
    return side;
  }
}
