import {
  createSolver,
  generate,
  type Options,
  type Result,
  type Solver,
  verify,
} from '../dist/index.js';
import { corpus, type KnownInstance } from './instances.js';
import type { Library } from './release.js';
import { timed } from './suite.js';

export interface Run {
  /** Of a schedule that the verifier accepts. */
  readonly makespan: number;
  readonly lowerBound: number;
  readonly gap: number;
  readonly isProved: boolean;
  /** The wall time of the library call. */
  readonly seconds: number;
}

/** Gives `work` a pool of two cores, whatever the machine has, from this or another `library`. */
export async function withSolver<T>(
  work: (solver: Solver) => Promise<T>,
  library: Pick<Library, 'createSolver'> = { createSolver },
): Promise<T> {
  const solver = library.createSolver({ concurrency: 2 });
  return work(solver).finally(solver.close);
}

/** Loads the search here and in a process of the pool, which ends again if it is left idle. */
export async function warmUp(solver: Solver): Promise<void> {
  for (const instance of corpus('small')) await solver.minimize(instance, { engine: 'search' });
  const tooLargeForThisThread = generate({ jobs: 1200, processors: 8, tightness: 0.3 });
  await solver.check(tooLargeForThisThread, { engine: 'search' });
}

export function expectValidSchedule(instance: KnownInstance, result: Result): void {
  const { valid, violations } = verify(instance, result);
  if (!valid) throw new Error(`${instance.name} is ${result.status}: ${violations[0].message}`);
}

/** Throws if the bounds that `who` found contradict the known answer. */
export function expectAgreement(
  who: string,
  { name, meta }: KnownInstance,
  { lowerBound, makespan }: Pick<Run, 'lowerBound' | 'makespan'>,
): void {
  const [least, most] = [meta.optimum ?? 0, meta.optimum ?? meta.upperBound ?? Infinity];
  if (makespan >= least && lowerBound <= Math.min(most, makespan)) return;
  throw new Error(
    `${who} puts the optimum of ${name} from ${lowerBound} to ${makespan}, ` +
      `but it is known to lie from ${least} to ${most}.`,
  );
}

/** Times `minimize`, then verifies its schedule and holds its bounds against the known answer. */
export async function timeMinimize(
  solver: Solver,
  instance: KnownInstance,
  options: Options,
): Promise<Run> {
  const [result, seconds] = await timed(() => solver.minimize(instance, options));
  const isProved = result.status === 'optimal';
  if (result.status === 'unknown') {
    return { makespan: Infinity, lowerBound: 0, gap: 1, isProved, seconds };
  }
  expectValidSchedule(instance, result);
  const makespan = result.makespan!;
  const lowerBound = isProved ? makespan : result.lowerBound!;
  expectAgreement('dagline', instance, { makespan, lowerBound });
  return { makespan, lowerBound, gap: result.gap!, isProved, seconds };
}
