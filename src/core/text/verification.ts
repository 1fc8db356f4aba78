import type { Result } from '../model/result.js';
import type { ProofVerification } from '../proof/verify-proof.js';

const MOST_VIOLATIONS = 20;

/** What the verify command prints. `deadline` is the option's, or else the instance's. */
export function describeVerification(
  verification: ProofVerification,
  result: Partial<Result> | undefined,
  deadline: number | undefined,
): string {
  const { valid, violations, proved, warnings = [] } = verification;
  if (valid) {
    const verdict = `valid: ${describeVerdict(verification, result)}`;
    return [verdict, ...warnings.map((warning) => `  warning: ${warning}`)].join('\n');
  }
  const lines = violations.slice(0, MOST_VIOLATIONS).map(({ message }) => message);
  if (violations.length > lines.length) lines.push(`… (${violations.length - lines.length} more)`);
  if (proved) lines.push(`The proof's steps hold. They show this: ${proved.message}`);
  const advice = adviceOn(verification, result, deadline);
  return ['invalid', ...lines.map((line) => `  ${line}`), ...advice].join('\n');
}

function describeVerdict(
  { verdict, deadline, proved, warnings }: ProofVerification,
  result: Partial<Result> | undefined,
): string {
  const isTable = result?.hyperperiod !== undefined;
  if (!proved) {
    if (isTable) return `The table repeats every ${result.hyperperiod} and meets every constraint.`;
    const end = (result?.schedule ?? []).reduce((last, { end }) => Math.max(last, end), 0);
    return `The schedule ends at ${end} and meets every constraint.`;
  }
  if (verdict === 'optimal') {
    const kept = isTable && warnings ? 'every constraint but one' : 'every constraint';
    return `The ${isTable ? 'table' : 'schedule'} meets ${kept} and is optimal. ${proved.message}`;
  }
  if (verdict === 'lower-bound') return `The proof holds. ${proved.message}`;
  const what = deadline === undefined ? 'The instance' : `The deadline ${deadline}`;
  return `${what} is proved infeasible. ${proved.message}`;
}

/** For sound evidence that answers another question than the one asked. */
function adviceOn(
  { proved }: ProofVerification,
  result: Partial<Result> | undefined,
  deadline: number | undefined,
): string[] {
  if (result === undefined) {
    if (proved?.lowerBound === undefined) return [];
    return [
      'If minimize wrote the proof, give its result too: dagline verify FILE RESULT --proof PROOF',
      'If check wrote it under --deadline, give the same --deadline here.',
    ];
  }
  if (result.status === 'infeasible') {
    if (!proved || result.deadline === undefined || deadline === undefined) return [];
    if (result.deadline >= deadline) return [];
    return [`The result is about another deadline. To check that: --deadline ${result.deadline}`];
  }
  if (result.hyperperiod !== undefined) return [];
  const own = result.deadline ?? result.makespan;
  if (deadline === undefined || own === undefined || (result.makespan ?? 0) <= deadline) return [];
  return [`The result was not made for the deadline ${deadline}. To check it: --deadline ${own}`];
}
