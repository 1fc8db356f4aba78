import { expect, it } from 'vitest';
import { presentEngines } from '../../soak/engines.js';
import { Lab } from '../../soak/lab.js';
import { SUBJECTS } from '../../soak/subjects/index.js';
import { runTrial, shrinkFailure } from '../../soak/trial.js';
import type { CompiledSearch } from '../../src/core/engines/packed.js';

const TRIALS = 6;
const LISTS_BEFORE_PREEMPTIVE = 3;

it.each(SUBJECTS)('a few trials of $name find no fault', async (subject) => {
  const lab = new Lab(presentEngines());
  for (let index = 0; index < TRIALS; index++) {
    expect(await runTrial({ subject, seed: 1, index }, lab)).toBeUndefined();
  }
  const decided = [...lab.tallies.values()].map(({ solves, undecided }) => solves - undecided);
  expect(decided.reduce((sum, count) => sum + count)).toBeGreaterThan(TRIALS);
});

/** A lab with one engine, whose search has a fault. */
function labWith(fault: (search: CompiledSearch) => CompiledSearch) {
  const [engine] = presentEngines().searches;
  const host = { ...engine.host, search: fault(engine.host.search) };
  return new Lab({ searches: [{ ...engine, host }], ilps: [] });
}

/** Takes every processor for non-preemptive. Its schedules are valid, but its bounds are not. */
function neverPreempting(search: CompiledSearch): CompiledSearch {
  return (question, ...listeners) => {
    let at = 0;
    for (let list = 0; list < LISTS_BEFORE_PREEMPTIVE; list++) at += 1 + question[at];
    return search(question.fill(0, at + 1, at + 1 + question[at]), ...listeners);
  };
}

async function firstFailure(name: string, lab: Lab) {
  const subject = SUBJECTS.find((each) => each.name === name)!;
  for (let index = 0; index < 100; index++) {
    const trial = { subject, seed: 1, index };
    const failure = await runTrial(trial, lab);
    if (failure) return { failure, shrunk: await shrinkFailure(trial, failure, lab, Infinity) };
  }
  throw new Error('The planted fault went unnoticed.');
}

it.each(['oracle', 'proofs'])('%s catches a planted fault, and shrinks it', async (name) => {
  const { failure, shrunk } = await firstFailure(name, labWith(neverPreempting));
  expect(shrunk.rule).toBe(failure.rule);
  expect(JSON.stringify(shrunk.instance).length).toBeLessThan(
    JSON.stringify(failure.instance).length,
  );
  expect(shrunk.instance.jobs.length).toBeLessThanOrEqual(4);
});

it('takes no `unknown` for agreement', async () => {
  const lab = labWith(() => () => Float64Array.of(1, 0));
  const { shrunk } = await firstFailure('oracle', lab);
  expect(shrunk.rule).toBe('a verdict is that of the oracle');
  expect([...lab.tallies.values()][0].undecided).toBe(1);
});
