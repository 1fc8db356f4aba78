import type { Latency } from '../../../model/result.js';
import { MAX_TIME } from '../facts.js';
import { ensure, Flaw } from '../flaw.js';
import type { Line } from '../lines.js';
import { OptionAxioms } from '../option-axioms.js';
import { type Atom, Difference, isOne, isZero, type Rule } from '../rules.js';
import type { PeriodicFacts, Term } from './facts.js';
import type { Run, Variables } from './variables.js';

/** The rules that a periodic proof may state without deriving them. Their numbers are ours. */
export class PeriodicAxioms {
  private readonly options: OptionAxioms;

  constructor(
    private readonly facts: PeriodicFacts,
    private readonly variables: Variables,
  ) {
    this.options = new OptionAxioms(facts.graph, (option) => facts.uses(option));
  }

  /** The line's first number is the rule's ID, which is the caller's concern. */
  ruleOf(line: Line): Rule {
    const { facts, options, variables } = this;
    const { graph } = facts;
    const [, a, b, c, d, e] = line.numbers;
    const taking = (count: number, make: () => Rule): Rule => {
      line.exactly(1 + count);
      return make();
    };
    switch (line.word) {
      case 'work':
        return taking(2, () => this.work(graph.job(a), b, graph.leastWcet(a)));
      case 'option':
        return taking(2, () =>
          this.work(graph.jobOf[graph.option(a)], b, graph.wcet[a], isOne(facts.uses(a))),
        );
      case 'next':
        return taking(2, () => difference(facts.finish(graph.job(a), b), 0, facts.start(a, b + 1)));
      case 'edge':
        return taking(2, () => this.edge(graph.edge(a), b, graph.fixedLag(a) ?? graph.delay[a]));
      case 'apart':
        return taking(2, () => this.apart(a, b));
      case 'before':
        return taking(5, () => this.before(a, [graph.job(b), c], [graph.job(d), e]));
      case 'after':
        return taking(1, () => this.after(a));
      case 'disjoint':
        return taking(4, () => this.disjoint(a, b, graph.option(c), graph.option(d)));
      case 'choice':
        return taking(1, () => options.choice(graph.job(a)));
      case 'single':
        return taking(2, () => options.single(graph.option(a), graph.option(b)));
      case 'leaves':
        return taking(2, () => options.leaves(a, variables.edgeOfCrossing(a), graph.option(b)));
      case 'first':
        return taking(2, () =>
          difference(variables.jitterOf(a)[0], b * facts.period[a], facts.start(a, b)),
        );
      case 'last':
        return taking(2, () => this.last(graph.job(a), b));
      case 'span':
        return taking(1, () => this.span(graph.option(a)));
      case 'lead':
        return taking(3, () => this.lead(facts.chain(a), b, c));
      case 'stale':
        return taking(3, () => this.stale(a, facts.chain(b), c));
      case 'age':
        return taking(2, () => this.limit(facts.chain(a), 'age', b));
      case 'reaction':
        return taking(2, () => this.limit(facts.chain(a), 'reaction', b));
      default:
        throw new Flaw(`"${line.word}" is no keyword`);
    }
  }

  private work(job: number, run: number, wcet: number, guard?: Atom): Rule {
    return difference(this.facts.start(job, run), wcet, this.facts.finish(job, run), guard);
  }

  private edge(edge: number, run: number, lag: number, guard?: Atom): Rule {
    const { facts } = this;
    return difference(
      facts.finish(facts.dag.edgeFrom[edge], run),
      lag,
      facts.start(facts.dag.edgeTo[edge], run),
      guard,
    );
  }

  private apart(variable: number, run: number): Rule {
    const { delay, transfer } = this.facts.graph;
    const edge = this.variables.edgeOfCrossing(variable);
    return this.edge(edge, run, delay[edge] + transfer[edge], isOne(2 * variable));
  }

  private before(variable: number, first: Run, second: Run): Rule {
    this.variables.declareOrder(variable, first, second);
    return difference(
      this.facts.finish(...first),
      0,
      this.facts.start(...second),
      isOne(2 * variable),
    );
  }

  private after(variable: number): Rule {
    const { facts } = this;
    const [first, second] = this.variables.orderOf(variable);
    this.options.ensurePinnedExclusive(first[0], second[0]);
    return difference(facts.finish(...second), 0, facts.start(...first), isZero(2 * variable));
  }

  private disjoint(forward: number, backward: number, one: number, other: number): Rule {
    const { jobOf } = this.facts.graph;
    const [first, second] = this.variables.orderOf(forward);
    const isReversed = String(this.variables.orderOf(backward)) === String([second, first]);
    ensure(
      isReversed && first[0] === jobOf[one] && second[0] === jobOf[other],
      'the variables must be the two orders of two runs of the options',
    );
    return this.options.disjoint(forward, backward, one, other);
  }

  private last(job: number, run: number): Rule {
    return difference(
      this.facts.finish(job, run),
      -run * this.facts.period[job],
      this.variables.jitterOf(job)[1],
    );
  }

  private span(option: number): Rule {
    const { facts } = this;
    const [first, last] = this.variables.jitterOf(facts.graph.jobOf[option]);
    ensure(facts.span[option] <= 2 * MAX_TIME, 'the job has no such limit');
    return difference(last, -facts.span[option], first, isOne(facts.uses(option)));
  }

  /** Data has passed through all the jobs before this one. */
  private lead(chain: number, place: number, run: number): Rule {
    const { facts } = this;
    const { jobs } = facts.dag.chains[chain];
    const origin = this.variables.origin(chain, place, run);
    const work = jobs.slice(0, place).reduce((sum, job) => sum + facts.graph.leastWcet(job), 0);
    return difference(origin, Math.min(work, 2 * MAX_TIME), facts.start(jobs[place], run));
  }

  /** A run that does not see a write has data no fresher than that of the write before. */
  private stale(variable: number, chain: number, place: number): Rule {
    const { variables } = this;
    const { jobs } = this.facts.dag.chains[chain];
    const [[writer, write], [reader, read]] = variables.orderOf(variable);
    ensure(
      jobs[place - 1] === writer && jobs[place] === reader,
      'the runs must be of the jobs at that place and before it',
    );
    return difference(
      variables.origin(chain, place, read),
      0,
      variables.origin(chain, place - 1, write - 1),
      isZero(2 * variable),
    );
  }

  private limit(chain: number, latency: Latency, run: number): Rule {
    const { facts } = this;
    const { jobs } = facts.dag.chains[chain];
    const limit = facts.limits[chain][latency];
    ensure(limit <= MAX_TIME, 'the chain has no such limit');
    const end = facts.finish(jobs[jobs.length - 1], latency === 'age' ? run : run + 1);
    return difference(end, -limit, this.variables.origin(chain, jobs.length - 1, run));
  }
}

/** guard ⇒ x + distance ≤ y. */
function difference(x: Term, distance: number, y: Term, guard?: Atom): Rule {
  return new Difference(x[0], x[1] - y[1] + distance, y[0], guard);
}
