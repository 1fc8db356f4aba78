import { ensure } from '../flaw.js';
import type { Line } from '../lines.js';
import type { Rule } from '../rules.js';
import type { State } from '../state.js';
import type { Registry, Theory } from '../theory.js';
import { PeriodicAxioms } from './axioms.js';
import { isOverloaded, Task } from './demand.js';
import type { PeriodicFacts } from './facts.js';
import { deriveSlide } from './slide.js';
import { Variables } from './variables.js';

/** What holds of a table that repeats every hyperperiod and keeps all limits. */
export class PeriodicTheory implements Theory<Task> {
  readonly state: State;
  private readonly variables: Variables;
  private readonly axioms: PeriodicAxioms;

  constructor(private readonly facts: PeriodicFacts) {
    this.variables = new Variables(facts);
    this.state = this.variables.state;
    this.axioms = new PeriodicAxioms(facts, this.variables);
    if (facts.limits.some(({ age, reaction }) => age < 0 || reaction < 0))
      this.state.isContradictory = true;
  }

  readOpening(line: Line): boolean {
    const { facts, variables } = this;
    const number = (): number => line.exactly(1)[0];
    if (line.word === 'rigid') variables.tieRigid(facts.graph.job(number()));
    else if (line.word === 'jitter') variables.declareJitter(facts.graph.job(number()));
    else if (line.word === 'origins') variables.declareOrigins(facts.chain(number()));
    else return false;
    return true;
  }

  readStep(line: Line, known: Registry<Task>): boolean {
    const { facts, state } = this;
    if (line.word === 'w') {
      const [id, from, to] = line.exactly(3);
      const task = known.get(id);
      ensure(task instanceof Task, 'no task has this ID');
      task.bound(state, from, to);
    } else if (line.word === 'overload') {
      const processors = Array.from(line.numbers.subarray(0, line.count), (number) =>
        facts.graph.processor(number),
      );
      if (isOverloaded(facts, processors)) state.isContradictory = true;
    } else if (line.word === 'crossing') {
      this.variables.declareCrossing(facts.graph.edge(line.exactly(1)[0]));
    } else return false;
    return true;
  }

  declaration(line: Line, known: Registry<Task>): Rule | Task {
    const { facts } = this;
    const option = (count: number): number => facts.graph.option(line.exactly(count)[1]);
    if (line.word === 'task') return new Task(facts, option(3), line.numbers[2]);
    if (line.word === 'load') return new Task(facts, option(2));
    if (line.word === 'slide') return deriveSlide(line, this.variables, known);
    return this.axioms.ruleOf(line);
  }
}
