import { z } from 'zod';
import type { Dag } from '../model/dag.js';
import { DaglineError } from '../model/errors.js';
import { indexInstance } from '../model/index-instance.js';
import type { Instance } from '../model/instance.js';
import { OPTION_RULES, type OptionRule, validateOptions } from '../model/options.js';
import type { Result } from '../model/result.js';
import { describeValue } from '../model/text.js';
import { describePlace } from '../model/validate.js';
import type { Violation } from '../verify/schedule.js';
import { type Verification, verify, type VerifyOptions } from '../verify/verify.js';
import { checkProof, type Theorem } from './checker/check-proof.js';

/** The path of a file, or its bytes: any Node or web stream will do. */
export type ProofSource = string | AsyncIterable<Uint8Array | string>;

type Chunks = Exclude<ProofSource, string>;

/** A host's way to read the proof at a path. */
export type OpenProof = (path: string) => Chunks;

export interface VerifyProofOptions extends VerifyOptions {
  /** The result that the proof came with. Its schedule is checked too, and must be the shortest. */
  result?: Partial<Result>;
}

export interface ProofVerification extends Verification {
  /** What a valid proof establishes. `lower-bound` is for instances without any deadline. */
  verdict?: 'infeasible' | 'optimal' | 'lower-bound';
  /** For `infeasible`: the end-to-end deadline that was refuted, if one applies. */
  deadline?: number;
  /** What the steps show if they hold, even where that is not what had to be shown. */
  proved?: {
    /** No schedule ends earlier. Absent if the jobs' own deadlines rule out every schedule. */
    lowerBound?: number;
    /** One sentence. */
    message: string;
  };
}

/** What the proof has to show. Where the deadline is `Infinity`: that there is no schedule. */
type Duty =
  | { readonly verdict: 'infeasible'; readonly deadline: number }
  | { readonly verdict: 'optimal'; readonly makespan: number }
  | { readonly verdict: 'lower-bound' };

const A_RESULT: OptionRule = ['a result', () => true];

const resultSchema = z.object({
  status: z.string().optional(),
  deadline: z.number().nonnegative().optional(),
});

/** `verifyProof`, for any host. */
export async function verifyProofWith(
  open: OpenProof,
  instance: Instance,
  proof: ProofSource,
  options: VerifyProofOptions,
): Promise<ProofVerification> {
  validateOptions(options, { deadline: OPTION_RULES.deadline, result: A_RESULT });
  const dag = indexInstance(instance);
  const [duty, violations] = dutyOf(instance, dag, options);
  const theorem = await checkProof(dag, chunksOf(proof, open));
  if (typeof theorem === 'string') {
    return { valid: false, violations: [...violations, proofViolation(theorem)] };
  }
  const proved = describe(theorem);
  const shortfall = shortfallOf(theorem, duty);
  if (shortfall) violations.push(proofViolation(shortfall));
  if (violations.length > 0) return { valid: false, violations, proved };
  if (duty.verdict === 'infeasible' && duty.deadline < Infinity) {
    return { valid: true, violations, verdict: duty.verdict, deadline: duty.deadline, proved };
  }
  return { valid: true, violations, verdict: duty.verdict, proved };
}

function dutyOf(instance: Instance, dag: Dag, options: VerifyProofOptions): [Duty, Violation[]] {
  const { result } = options;
  if (result === undefined) {
    const deadline = options.deadline ?? instance.deadline ?? Infinity;
    const hasDeadlines = deadline < Infinity || dag.deadline.some(Number.isFinite);
    return [hasDeadlines ? { verdict: 'infeasible', deadline } : { verdict: 'lower-bound' }, []];
  }
  const { data: claim, error } = resultSchema.safeParse(result);
  if (error) {
    const [{ path, message }] = error.issues;
    const place = describePlace(undefined, ['result', ...path]);
    throw new DaglineError('INVALID_RESULT', `${place}: ${message}.`);
  }
  if (claim.status === 'infeasible') {
    // A result may claim to refute a looser deadline than the instance has, but not a tighter one.
    const loosest = Math.max(claim.deadline ?? Infinity, instance.deadline ?? 0);
    return [{ verdict: 'infeasible', deadline: options.deadline ?? loosest }, []];
  }
  const { violations } = verify(instance, result, { deadline: options.deadline });
  const makespan = (result.schedule ?? []).reduce((last, { end }) => Math.max(last, end), 0);
  return [{ verdict: 'optimal', makespan }, violations];
}

/** Why the theorem is too weak, if it is. */
function shortfallOf({ scale, bound }: Theorem, duty: Duty): string | undefined {
  if (bound === Infinity || duty.verdict === 'lower-bound') return undefined;
  if (duty.verdict === 'optimal') {
    if (scale.ceiling(duty.makespan) <= bound) return undefined;
    return `The proof leaves room for a schedule that ends before ${duty.makespan}.`;
  }
  if (scale.floor(duty.deadline) < bound) return undefined;
  const deadline =
    duty.deadline < Infinity ? `the deadline ${duty.deadline}` : "the jobs' own deadlines";
  return `The proof does not rule out a schedule that meets ${deadline}.`;
}

function describe({ scale, bound }: Theorem): ProofVerification['proved'] {
  if (bound === Infinity) return { message: "No schedule meets the jobs' own deadlines." };
  const lowerBound = scale.timeOf(bound);
  return { lowerBound, message: `No schedule ends before ${lowerBound}.` };
}

function chunksOf(proof: ProofSource, open: OpenProof): Chunks {
  if (typeof proof === 'string') return open(proof);
  if (Symbol.asyncIterator in Object(proof)) return proof;
  const message = `proof: expected a path or a stream, received ${describeValue(proof)}.`;
  throw new DaglineError('INVALID_OPTION', message);
}

function proofViolation(message: string): Violation {
  return { kind: 'proof', message, jobs: [] };
}
