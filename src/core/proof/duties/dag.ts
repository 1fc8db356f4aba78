import type { Dag } from '../../model/dag.js';
import type { Instance } from '../../model/instance.js';
import { readClaim } from '../../verify/claim.js';
import { verify } from '../../verify/verify.js';
import { dagClaim, type Theorem } from '../checker/dag-claim.js';
import type { Duty, ProofVerification, VerifyProofOptions } from './duty.js';

export function dagDuty(instance: Instance, dag: Dag, options: VerifyProofOptions): Duty<Theorem> {
  const { result } = options;
  const common = { claimOf: dagClaim(dag), describe };
  const refuting = (deadline: number): Duty<Theorem> => ({
    ...common,
    verdict: 'infeasible',
    deadline,
    shortfallOf: (theorem) => roomFor(deadline, theorem),
  });
  if (result === undefined) {
    const deadline = options.deadline ?? instance.deadline ?? Infinity;
    const hasDeadlines = deadline < Infinity || dag.deadline.some(Number.isFinite);
    return hasDeadlines
      ? refuting(deadline)
      : { ...common, verdict: 'lower-bound', shortfallOf: () => undefined };
  }
  const claim = readClaim(result);
  if (claim.status === 'infeasible') {
    // A result may claim to refute a looser deadline than the instance has, but not a tighter one.
    return refuting(
      options.deadline ?? Math.max(claim.deadline ?? Infinity, instance.deadline ?? 0),
    );
  }
  const ofResult = verify(instance, result, { deadline: options.deadline });
  const makespan = (claim.schedule ?? []).reduce((last, { end }) => Math.max(last, end), 0);
  return {
    ...common,
    verdict: 'optimal',
    ofResult,
    shortfallOf: (theorem) => roomBefore(makespan, theorem),
  };
}

function roomFor(deadline: number, { scale, bound }: Theorem): string | undefined {
  if (bound === Infinity || scale.floor(deadline) < bound) return undefined;
  const what = deadline < Infinity ? `the deadline ${deadline}` : "the jobs' own deadlines";
  return `The proof does not rule out a schedule that meets ${what}.`;
}

function roomBefore(makespan: number, { scale, bound }: Theorem): string | undefined {
  if (scale.ceiling(makespan) <= bound) return undefined;
  return `The proof leaves room for a schedule that ends before ${makespan}.`;
}

function describe({ scale, bound }: Theorem): ProofVerification['proved'] {
  if (bound === Infinity) return { message: "No schedule meets the jobs' own deadlines." };
  const lowerBound = scale.timeOf(bound);
  return { lowerBound, message: `No schedule ends before ${lowerBound}.` };
}
