import { expect } from 'vitest';
import type { Edge, Instance, Job } from '../../src/index.js';
import { exhaustiveOptimum } from '../support/oracle.js';
import { proofText, verifyText } from './support.js';

export type Shorthand = Omit<Job, 'id'>;

/** Processors whose names begin with N are non-preemptive. Jobs are named by their numbers. */
export function instanceOf(jobs: Shorthand[], ...edges: Edge[]): Instance {
  const names = new Set(jobs.flatMap((job) => (job.options ?? [job]).map((o) => `${o.processor}`)));
  return {
    processors: [...names].map((id) => ({ id, preemptive: !id.startsWith('N') })),
    jobs: jobs.map((job, id) => ({ id, ...job })),
    edges,
  };
}

export const on = (processor: string, wcet: number, rest = {}) => ({ processor, wcet, ...rest });
export const either = (...options: ReturnType<typeof on>[]) => ({ options });

/** The claim is just below the optimum. */
export type Sound = [name: string, instance: Instance, claim: number, steps: string];
/** The instance has a schedule that ends by the claim. */
export type Unsound = [...Sound, flaw: string];

export async function expectTaken(...[, instance, claim, steps]: Sound) {
  expect(exhaustiveOptimum(instance)).toBe(claim + 1);
  const verification = await verifyText(instance, proofText(claim, steps), { deadline: claim });
  expect(verification).toMatchObject({ valid: true, violations: [] });
}

export async function expectRefused(...[, instance, claim, steps, flaw]: Unsound) {
  expect(exhaustiveOptimum(instance) ?? Infinity).toBeLessThanOrEqual(claim);
  expect(await verifyText(instance, proofText(claim, steps), { deadline: claim })).toEqual({
    valid: false,
    violations: [{ kind: 'proof', message: expect.stringContaining(flaw), jobs: [] }],
  });
}
