import type { Problem } from '../model/dag.js';
import { computeBounds } from '../schedule/bounds.js';

/** The body of a proof that no schedule ends by `claim`, if a path or an interval shows it. */
export function boundsSteps(problem: Problem, claim: number): string | undefined {
  if (claim < 0) return '';
  const { obstacle } = computeBounds(problem, claim);
  if (!obstacle) return undefined;
  const lines = windowSteps(problem);
  if (obstacle.kind === 'overload') {
    const group = 1 + problem.jobIds.length + problem.edgeFrom.length;
    lines.push(`group ${group} ${obstacle.processors.join(' ')}`);
    lines.push(`g ${group} ${obstacle.start} ${obstacle.end}`);
  }
  return `${lines.join('\n')}\n`;
}

/** One pass forward gives the earliest starts, and one backward the latest finishes. */
function windowSteps({ topologicalOrder, outgoing }: Problem): string[] {
  const rules: string[] = [];
  for (const job of topologicalOrder) {
    rules.push(`work ${rules.length + 1} ${job}`);
    for (let at = outgoing.first[job]; at < outgoing.first[job + 1]; at++) {
      rules.push(`edge ${rules.length + 1} ${outgoing.items[at]}`);
    }
  }
  const ids = rules.map((_, index) => index + 1);
  return [...rules, `r ${ids.join(' ')}`, `r ${ids.toReversed().join(' ')}`];
}
