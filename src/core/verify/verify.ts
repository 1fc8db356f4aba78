import { z } from 'zod';
import { DaglineError } from '../model/errors.js';
import { indexInstance } from '../model/index-instance.js';
import type { Instance } from '../model/instance.js';
import { OPTION_RULES, validateOptions } from '../model/options.js';
import type { Result } from '../model/result.js';
import { describePlace } from '../model/validate.js';
import { findViolations, type Violation } from './schedule.js';

export interface Verification {
  valid: boolean;
  violations: Violation[];
}

export interface VerifyOptions {
  /** The end-to-end deadline to judge by, in place of the instance's and the result's. */
  deadline?: number;
}

const name = z.union([z.string(), z.number()]).transform(String);
const claimSchema = z.object({
  deadline: z.number().optional(),
  makespan: z.number().optional(),
  resolution: z.number().nonnegative().optional(),
  schedule: z
    .array(z.object({ job: name, processor: name, start: z.number(), end: z.number() }))
    .optional(),
});

/**
 * Checks the schedule of a result against an instance, in exact arithmetic.
 *
 * A result may claim a tighter deadline than the instance has, but not a looser one: the verifier
 * takes nothing on the result's word.
 */
export function verify(
  instance: Instance,
  result: Partial<Result>,
  options: VerifyOptions = {},
): Verification {
  validateOptions(options, { deadline: OPTION_RULES.deadline });
  const dag = indexInstance(instance);
  const { data: claim, error } = claimSchema.safeParse(result);
  if (error) {
    const [{ path, message }] = error.issues;
    const place = describePlace(undefined, ['result', ...path]);
    throw new DaglineError('INVALID_RESULT', `${place}: ${message}.`);
  }
  const { schedule, makespan, resolution } = claim;
  if (!schedule) {
    const message = 'The result holds no schedule. To check an "infeasible", use its proof.';
    return { valid: false, violations: [{ kind: 'no-schedule', message, jobs: [] }] };
  }
  const deadline =
    options.deadline ?? Math.min(claim.deadline ?? Infinity, instance.deadline ?? Infinity);
  const violations = findViolations(dag, { schedule, deadline, makespan, resolution });
  return { valid: violations.length === 0, violations };
}
