import { Random } from '../dist/core/support/random.js';
import type { Instance } from '../dist/index.js';
import { Lab } from './lab.js';
import { shrink } from './shrink.js';
import { Fault, type Subject } from './subject.js';

/** A subject's trial number `index` is the same in every run with this seed. */
export interface Trial {
  readonly subject: Subject;
  readonly seed: number;
  readonly index: number;
}

export interface Failure {
  readonly instance: Instance;
  readonly rule: string;
  readonly message: string;
}

export function runTrial(trial: Trial, lab: Lab): Promise<Failure | undefined> {
  return examine(trial, trial.subject.draw(new Random(trial.seed, 2 * trial.index)), lab);
}

export async function examine(
  { subject, seed, index }: Trial,
  instance: Instance,
  lab: Lab,
): Promise<Failure | undefined> {
  try {
    await subject.examine(instance, lab, new Random(seed, 2 * index + 1));
    return undefined;
  } catch (error) {
    const rule = error instanceof Fault ? error.rule : String(error).replace(/[\d.e+-]+/g, '');
    return { instance, rule, message: String(error) };
  }
}

/** The smallest instance found by `endsAt` that breaks the same rule. Its solves are not counted. */
export async function shrinkFailure(
  trial: Trial,
  failure: Failure,
  { engines }: Lab,
  endsAt: number,
): Promise<Failure> {
  const lab = new Lab(engines);
  let smallest = failure;
  await shrink(failure.instance, async (instance) => {
    const found = performance.now() < endsAt ? await examine(trial, instance, lab) : undefined;
    if (found?.rule !== failure.rule) return false;
    smallest = found;
    return true;
  });
  return smallest;
}
