import { expect } from 'vitest';
import type { Formulation, Instance, Options, Result } from '../../src/index.js';
import { settingsOf } from '../../src/core/model/options.js';
import { UNCONFIRMED_ILP } from '../../src/core/solve/choose-engine.js';
import { runPipeline } from '../../src/core/solve/pipeline.js';
import { type Goal, prepareRequest } from '../../src/core/solve/request.js';
import { NODE_HOST } from '../../src/node/engines/host.js';
import { justBelow } from '../support/corpus.js';

export const FORMULATIONS: Formulation[] = ['tight', 'figure3'];

/** What the ILP claims by itself. The search, which confirms it for users, would hide its faults. */
export async function solve(goal: Goal, instance: Instance, options: Options): Promise<Result> {
  const request = prepareRequest(goal, instance, settingsOf(options));
  const run = { host: NODE_HOST, startedAt: performance.now(), onProgress: options.onProgress };
  return (await runPipeline(request, run, UNCONFIRMED_ILP)).result;
}

/** The deadlines that pin down an optimum, each with whether it can be met. */
export function decisionsAround(optimum: number | null): [deadline: number, isMet: boolean][] {
  if (optimum === null) return [[1e12, false]];
  const below: [number, boolean][] = optimum > 0 ? [[justBelow(optimum), false]] : [];
  return [[optimum, true], ...below];
}

export async function expectVerdicts(instance: Instance, optimum: number | null, options: Options) {
  for (const [deadline, isMet] of decisionsAround(optimum)) {
    const result = await solve('check', instance, { ...options, deadline });
    expect(result, `${instance.name ?? 'instance'} at ${deadline}`).toMatchObject({
      status: isMet ? 'feasible' : 'infeasible',
      decidedBy: 'ilp',
      solver: options.solver,
    });
  }
}

export function everyNth<T>(items: T[], step: number, offset = 0): T[] {
  return items.filter((_, index) => index % step === offset % step);
}

export function independentJobs(wcets: number[], processor = 'P'): Instance {
  return { jobs: wcets.map((wcet, id) => ({ id, wcet, processor })) };
}
