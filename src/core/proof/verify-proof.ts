import { hasPeriods } from '../model/dag.js';
import { DaglineError } from '../model/errors.js';
import { indexSystem } from '../model/index-instance.js';
import type { Instance } from '../model/instance.js';
import { OPTION_RULES, type OptionRule, validateOptions } from '../model/options.js';
import { describeValue } from '../model/text.js';
import type { Violation } from '../verify/schedule.js';
import { checkProof } from './checker/check-proof.js';
import { dagDuty } from './duties/dag.js';
import type { Duty, ProofVerification, VerifyProofOptions } from './duties/duty.js';
import { periodicDuty } from './duties/periodic.js';

export type { ProofVerification, VerifyProofOptions };

/** The path of a file, or its bytes: any Node or web stream will do. */
export type ProofSource = string | AsyncIterable<Uint8Array | string>;

type Chunks = Exclude<ProofSource, string>;

/** A host's way to read the proof at a path. */
export type OpenProof = (path: string) => Chunks;

const A_RESULT: OptionRule = ['a result', () => true];

/** `verifyProof`, for any host. */
export async function verifyProofWith(
  open: OpenProof,
  instance: Instance,
  proof: ProofSource,
  options: VerifyProofOptions,
): Promise<ProofVerification> {
  validateOptions(options, { deadline: OPTION_RULES.deadline, result: A_RESULT });
  const dag = indexSystem(instance);
  const check = async <Theorem>(duty: Duty<Theorem>): Promise<ProofVerification> =>
    judge(duty, await checkProof(duty.claimOf, chunksOf(proof, open)));
  return hasPeriods(dag)
    ? check(periodicDuty(instance, dag, options))
    : check(dagDuty(instance, dag, options));
}

/** `theorem` is what the proof shows, or why it shows nothing. */
function judge<Theorem>(duty: Duty<Theorem>, theorem: Theorem | string): ProofVerification {
  const { violations = [], warnings } = duty.ofResult ?? {};
  const failing = (message: string): Violation[] => [
    ...violations,
    { kind: 'proof', message, jobs: [] },
  ];
  if (typeof theorem === 'string') return { valid: false, violations: failing(theorem) };
  const proved = duty.describe(theorem);
  const shortfall = duty.shortfallOf(theorem);
  if (shortfall) return { valid: false, violations: failing(shortfall), proved };
  if (violations.length > 0) return { valid: false, violations, proved };
  const { verdict, deadline = Infinity } = duty;
  return {
    valid: true,
    violations,
    verdict,
    ...(deadline < Infinity && { deadline }),
    proved,
    ...(warnings && { warnings }),
  };
}

function chunksOf(proof: ProofSource, open: OpenProof): Chunks {
  if (typeof proof === 'string') return open(proof);
  if (Symbol.asyncIterator in Object(proof)) return proof;
  const message = `proof: expected a path or a stream, received ${describeValue(proof)}.`;
  throw new DaglineError('INVALID_OPTION', message);
}
