import type { PeriodicDag } from '../../model/dag.js';
import type { Instance } from '../../model/instance.js';
import type { Latency, Result } from '../../model/result.js';
import { quote } from '../../model/text.js';
import { readClaim, type ResultClaim } from '../../verify/claim.js';
import { checkTable } from '../../verify/table/check-table.js';
import { verify } from '../../verify/verify.js';
import { periodicClaim, type PeriodicTheorem } from '../checker/periodic/claim.js';
import type { Duty, ProofVerification, VerifyProofOptions } from './duty.js';

const LIMIT_KEYS = { age: 'maxAge', reaction: 'maxReaction' } as const;

type Minimized = NonNullable<Result['minimized']>;

export function periodicDuty(
  instance: Instance,
  dag: PeriodicDag,
  options: VerifyProofOptions,
): Duty<PeriodicTheorem> {
  const { result } = options;
  const claim = result && readClaim(result);
  const deadline = options.deadline ?? deadlineToRefute(instance, claim);
  const common = {
    claimOf: periodicClaim(dag, deadline ?? Infinity),
    describe: (theorem: PeriodicTheorem) => describe(dag, theorem),
  };
  const minimized = result?.minimized;
  if (!result || !claim || claim.status === 'infeasible') {
    const shortfallOf = (theorem: PeriodicTheorem): string | undefined =>
      rulesOutEveryTable(dag, theorem, minimized)
        ? undefined
        : 'The proof does not rule out a table.';
    return { ...common, verdict: 'infeasible', deadline, shortfallOf };
  }
  const ofResult = verify(minimized ? withoutLimit(instance, minimized) : instance, result, {
    deadline: options.deadline,
  });
  const { chains, violations } = checkTable(dag, { schedule: claim.schedule ?? [] });
  // Any other limit that the table misses makes it invalid, and then no warning is shown.
  const missed = violations.find(({ kind }) => kind === 'latency');
  if (missed) ofResult.warnings = [`${missed.message} That limit was left out, as minimize does.`];
  const shortfallOf = (theorem: PeriodicTheorem): string | undefined => {
    if (!minimized || !isAbout(dag, theorem, minimized))
      return 'The proof is not about the latency that the result made least.';
    const latency =
      chains.find(({ id }) => id === minimized.chain)?.[minimized.latency] ?? Infinity;
    if (theorem.scale.ceiling(latency) <= theorem.bound) return undefined;
    return `The proof leaves room for a table with ${nameOf(minimized.latency, minimized.chain)} below ${latency}.`;
  };
  return { ...common, verdict: 'optimal', ofResult, shortfallOf };
}

/**
 * An "infeasible" may be about a looser deadline than the instance has, but not a tighter one. A
 * table is held to the instance's, and no other lifts the default deadlines for it.
 */
function deadlineToRefute({ deadline }: Instance, claim?: ResultClaim): number | undefined {
  if (claim?.status !== 'infeasible' || claim.deadline === undefined) return deadline;
  return Math.max(claim.deadline, deadline ?? 0);
}

/** Where `minimize` found no table, it claims so even without the limit that it ignored. */
function rulesOutEveryTable(
  dag: PeriodicDag,
  theorem: PeriodicTheorem,
  minimized?: Minimized,
): boolean {
  const { about, bound, scale } = theorem;
  if (minimized) return bound === Infinity && isAbout(dag, theorem, minimized);
  return (
    !about ||
    bound === Infinity ||
    scale.floor(dag.chains[about.chain][LIMIT_KEYS[about.latency]]) < bound
  );
}

function isAbout(
  { chains }: PeriodicDag,
  { about }: PeriodicTheorem,
  { chain, latency }: Minimized,
): boolean {
  return about !== undefined && chains[about.chain].id === chain && about.latency === latency;
}

function withoutLimit(instance: Instance, { chain, latency }: Minimized): Instance {
  const chains = instance.chains?.map((each) =>
    String(each.id) === chain && Object.hasOwn(LIMIT_KEYS, latency)
      ? { ...each, [LIMIT_KEYS[latency]]: undefined }
      : each,
  );
  return { ...instance, chains };
}

function describe(
  dag: PeriodicDag,
  { about, bound, scale }: PeriodicTheorem,
): ProofVerification['proved'] {
  if (!about || bound === Infinity) return { message: 'No table of one hyperperiod exists.' };
  const lowerBound = scale.timeOf(bound);
  return {
    lowerBound,
    message: `No table of one hyperperiod has ${nameOf(about.latency, dag.chains[about.chain].id)} below ${lowerBound}.`,
  };
}

function nameOf(latency: Latency, chain: string): string {
  return `the ${latency} of ${quote(chain)}`;
}
