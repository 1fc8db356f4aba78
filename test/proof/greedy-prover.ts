import type { Instance } from '../../src/index.js';
import { indexInstance } from '../../src/core/model/index-instance.js';
import { DagTheory } from '../../src/core/proof/checker/dag-theory.js';
import { Facts, finishOf, startOf } from '../../src/core/proof/checker/facts.js';
import { Flaw } from '../../src/core/proof/checker/flaw.js';
import { Line } from '../../src/core/proof/checker/lines.js';
import { Refutation } from '../../src/core/proof/checker/refutation.js';
import { Difference } from '../../src/core/proof/checker/rules.js';
import { Scale } from '../../src/core/proof/checker/scale.js';
import { readSection, readWindow } from '../../src/core/proof/checker/parts.js';
import { proofText } from './support.js';

const MOST_BRANCHES = 300;
const PART_ATTEMPTS = 6;

const range = (count: number) => [...Array(count).keys()];
const pairs = (a: number[], b = a) => a.flatMap((x) => b.map((y) => [x, y]));

/**
 * An adversary that knows no side condition. It offers the checker every declaration there is,
 * keeps those that are taken, applies them all and splits cases until nothing is left. So if the
 * checker takes an unsound step, this soon "proves" something false.
 *
 * Gives the proof, `'model'` if some case survives all steps, or `'gave up'`.
 */
export function greedyProof(
  instance: Instance,
  claim: number,
  below: (count: number) => number,
  tick = 1,
) {
  const facts = new Facts(indexInstance(instance), new Scale(tick, 0));
  const steps = greedySteps(facts, claim, below, true);
  return Array.isArray(steps) ? proofText(claim, steps.join('\n'), tick, 2) : steps;
}

/** The lines of some part that the checker takes, with the boldest claim that can be refuted. */
function anyPart(whole: Facts, heads: number[], id: number, below: (count: number) => number) {
  const jobs = range(whole.optionsOf.length);
  const line = new Line();
  for (let attempt = 0; attempt < PART_ATTEMPTS; attempt++) {
    const [from, to] = [below(jobs.length + 1) - 1, below(jobs.length + 1) - 1];
    const others = jobs.filter((job) => job !== from && below(3) > 0);
    if (below(8) === 0) others.push(below(jobs.length));
    const word = below(2) === 0 ? 'section' : 'window';
    const released = (job: number) => [job, (heads[job] ?? 0) + Number(below(12) === 0)];
    const numbers =
      word === 'section' ? [from, to, ...others] : [...others, from].flatMap(released);
    line.numbers.set([id, 0, ...numbers]);
    line.count = 2 + numbers.length;
    const facts = unlessFlawed(() =>
      word === 'section' ? readSection(whole, line) : readWindow(whole, heads, line),
    )?.facts;
    if (!facts) continue;
    let lines: string[] = [];
    for (let [low, high] = [-1, whole.horizon]; low < high;) {
      const claim = (low + high) >> 1;
      const steps = greedySteps(facts, claim, below, false);
      if (!Array.isArray(steps)) high = claim;
      else
        [low, lines] = [
          claim + 1,
          [`${word} ${id} ${claim} ${numbers.join(' ')}`, ...steps, 'close'],
        ];
    }
    return lines;
  }
  return [];
}

function unlessFlawed<Value>(make: () => Value) {
  try {
    return make();
  } catch (error) {
    if (error instanceof Flaw) return undefined;
    throw error;
  }
}

function greedySteps(
  facts: Facts,
  claim: number,
  below: (count: number) => number,
  mayHavePart: boolean,
): string[] | 'model' | 'gave up' {
  const theory = new DagTheory(facts, claim);
  const refutation = new Refutation(theory);
  const state = refutation['state'];
  const [jobs, options] = [range(facts.optionsOf.length), range(facts.wcet.length)];
  const edges = range(facts.delay.length);
  const line = new Line();
  const log: string[] = [];
  const rules: number[] = [];
  const groups: number[] = [];
  let lastId = 0;
  let branches = 0;

  const offer = (word: string, ...numbers: number[]) => {
    if (refutation.isComplete) return false;
    line.word = word;
    line.numbers.set(numbers);
    line.count = numbers.length;
    return unlessFlawed(() => (refutation.read(line), true)) ?? false;
  };
  const write = (word: string, ...numbers: number[]) =>
    offer(word, ...numbers) && log.push([word, ...numbers].join(' ')) > 0;
  const declare = (word: string, ...numbers: number[]) => {
    if (write(word, ++lastId, ...numbers)) (word === 'group' ? groups : rules).push(lastId);
  };
  const declareVariable = (word: string, ...numbers: number[]) => {
    const variable = state.sideCount / 2;
    declare(word, variable, ...numbers);
    return variable;
  };
  const step = (word: string, ...numbers: number[]) => {
    const mark = state.mark();
    if (state.isContradictory || !offer(word, ...numbers)) return;
    if (state.isContradictory || state.mark() > mark) log.push([word, ...numbers].join(' '));
  };

  for (const word of ['tie-start', 'tie-finish', 'rigid']) {
    for (const job of jobs) if (below(4) > 0) write(word, job);
  }
  const processors = range(facts.optionsOn.length);
  const anyLoad = () => [below(processors.length), below(6) - 1, below(6) - 1];
  const order = facts.dag.topologicalOrder;
  for (const [word, sequence] of [
    ['head', order],
    ['tail', order.toReversed()],
  ] as const) {
    for (const job of sequence) {
      write(word, job);
      for (const processor of processors) write(word, job, processor, 0, 0);
      for (let count = 0; count < 4; count++) write(word, job, ...anyLoad());
    }
  }
  for (let count = 0; count < 12; count++) step('load', ...anyLoad());
  const someJobs = () =>
    jobs
      .map((job) => [job, below(100)])
      .sort((a, b) => a[1] - b[1])
      .flatMap(([job]) => (below(5) > 0 ? [job] : []));
  for (let count = 0; count < 3; count++) {
    const weights = (length: number) => range(length).map(() => below(5) - Number(below(9) === 0));
    const listed = [...someJobs(), ...(below(8) === 0 ? [below(jobs.length)] : [])];
    for (const word of ['pack', 'pack-back']) {
      step(word, claim - below(2), ...weights(processors.length), ...listed);
    }
    for (const word of ['fork', 'join']) {
      for (const job of jobs) step(word, claim - below(2), job, ...weights(2), ...listed);
    }
  }
  const heads = theory['margins'].head.of;
  const part = mayHavePart && below(2) === 0 ? anyPart(facts, heads, ++lastId, below) : [];
  for (const [word, ...numbers] of part.map((text) => text.split(' '))) {
    write(word, ...numbers.map(Number));
  }
  if (part.length > 0) rules.push(lastId);
  for (const word of ['work', 'end', 'choice']) for (const job of jobs) declare(word, job);
  for (const pair of pairs(jobs)) declare('twins', ...pair);
  for (const job of [...someJobs(), ...someJobs()]) {
    write('line-up', job);
    for (const pair of pairs(processors, facts.optionsOf[job])) declare('alike', ...pair);
  }
  for (const option of options) declare('option', option);
  for (const pair of pairs(options)) declare('single', ...pair);
  for (const edge of edges) {
    declare('edge', edge);
    const apart = declareVariable('apart', edge);
    for (const option of options) declare('leaves', apart, option);
  }
  const before = jobs.map((i) => jobs.map((j) => declareVariable('before', i, j)));
  for (const variable of before.flat()) declare('after', variable);
  for (const [one, other] of pairs(options)) {
    const [i, j] = [facts.jobOf[one], facts.jobOf[other]];
    declare('disjoint', before[i][j], before[j][i], one, other);
    declare('disjoint', before[i][j], before[i][j], one, other);
    declare('disjoint', before[i][j], before[j][i], one, below(options.length));
  }
  for (const group of [processors, ...pairs(processors), ...processors.map((p) => [p])]) {
    declare('group', ...group);
  }

  const differences = rules.filter((id) => refutation['known'].get(id) instanceof Difference);
  const anyDifference = () => differences[below(differences.length)];
  const cycles = [
    ...differences.map((id) => [id]),
    ...range(60).map((index) => range(2 + (index % 2)).map(anyDifference)),
  ];

  const saturate = () => {
    for (let mark = -1; mark < state.mark() && !state.isContradictory;) {
      mark = state.mark();
      for (const id of rules) step('r', id);
      for (const cycle of cycles) step('c', ...cycle);
      const starts = new Set(jobs.map((job) => state.lower(startOf(job))));
      const finishes = new Set(jobs.map((job) => state.upper(finishOf(job))));
      for (const [from, to] of pairs([...starts], [...finishes])) {
        for (const option of options) step('w', option, from, to);
        for (const id of groups) step('g', id, from, to);
      }
    }
  };
  const sides = [
    ...options.map((option) => facts.uses(option)),
    ...range(facts.uses(0) / 2).map((variable) => 2 * variable + (variable % 2)),
    ...range(state.sideCount / 2).map((variable) => 2 * variable),
  ];
  const refute = (): boolean => {
    for (saturate(); !state.isContradictory; saturate()) {
      const side = sides.find((side) => state.lower(side) < state.upper(side));
      if (side === undefined || branches++ === MOST_BRANCHES) return false;
      const id = ++lastId;
      write('a', id, side, Math.ceil((state.lower(side) + state.upper(side)) / 2));
      if (!refute()) return false;
      write('q');
      write('r', id);
    }
    return true;
  };
  if (refute()) return log;
  return branches > MOST_BRANCHES ? 'gave up' : 'model';
}
