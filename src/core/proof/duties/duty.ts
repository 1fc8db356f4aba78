import type { Result } from '../../model/result.js';
import type { Verification, VerifyOptions } from '../../verify/verify.js';
import type { ClaimReader } from '../checker/check-proof.js';

export interface VerifyProofOptions extends VerifyOptions {
  /** The result that the proof came with. Its schedule is checked too, and must be the best. */
  result?: Partial<Result>;
}

export interface ProofVerification extends Verification {
  /** What a valid proof establishes. `lower-bound` is for instances without any deadline. */
  verdict?: 'infeasible' | 'optimal' | 'lower-bound';
  /** For `infeasible`: the end-to-end deadline that was refuted, if one applies. */
  deadline?: number;
  /** What the steps show if they hold, even where that is not what had to be shown. */
  proved?: {
    /** No schedule ends earlier, or no table has a lower latency. Absent if there is none at all. */
    lowerBound?: number;
    /** One sentence. */
    message: string;
  };
}

/** What a proof has to show to answer the question that was asked. */
export interface Duty<Theorem> {
  readonly verdict: NonNullable<ProofVerification['verdict']>;
  /** For `infeasible`: the end-to-end deadline to refute. */
  readonly deadline?: number;
  /** The check of the result's schedule, where it has to have one. */
  readonly ofResult?: Verification;
  readonly claimOf: ClaimReader<Theorem>;
  /** Why the theorem is too weak, if it is. */
  readonly shortfallOf: (theorem: Theorem) => string | undefined;
  readonly describe: (theorem: Theorem) => ProofVerification['proved'];
}
