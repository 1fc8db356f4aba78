import type { Dag } from '../../model/dag.js';
import type { ClaimReader } from './check-proof.js';
import { DagTheory } from './dag-theory.js';
import { checkedClaim, Facts } from './facts.js';
import { ensure } from './flaw.js';
import type { Scale } from './scale.js';

/** What a proof has shown about the schedules that meet the jobs' own deadlines. */
export interface Theorem {
  readonly scale: Scale;
  /** None ends before so many ticks. `Infinity` if there is none at all. */
  readonly bound: number;
}

/** Reads the line `claim B`. */
export function dagClaim(dag: Dag): ClaimReader<Theorem> {
  return (line, scale) => {
    ensure(line.word === 'claim', 'expected "claim"');
    const claim = checkedClaim(line.exactly(1)[0]);
    const facts = new Facts(dag, scale);
    const bound = claim >= facts.horizon ? Infinity : claim + 1;
    return { theory: new DagTheory(facts, claim), theorem: { scale, bound } };
  };
}
