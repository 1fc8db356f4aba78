import type { PeriodicDag } from '../../../model/dag.js';
import type { Latency } from '../../../model/result.js';
import type { ClaimReader } from '../check-proof.js';
import { MAX_TIME } from '../facts.js';
import { ensure } from '../flaw.js';
import type { Line } from '../lines.js';
import type { Scale } from '../scale.js';
import { PeriodicFacts, type Supposition } from './facts.js';
import { PeriodicTheory } from './theory.js';

const LATENCIES: readonly Latency[] = ['age', 'reaction'];

/** What a proof has shown about the tables of a periodic instance. */
export interface PeriodicTheorem {
  readonly scale: Scale;
  /** The latency whose own limit the proof has left out, if any. */
  readonly about?: Omit<Supposition, 'limit'>;
  /** No table has less of that latency, in ticks. `Infinity` if there is no table. */
  readonly bound: number;
}

/** Reads the line `periodic [CHAIN LATENCY [LIMIT]]`. `deadline` holds for every job. */
export function periodicClaim(dag: PeriodicDag, deadline: number): ClaimReader<PeriodicTheorem> {
  return (line, scale) => {
    ensure(line.word === 'periodic', 'the instance is periodic, and the proof is not');
    const supposed = suppositionOf(line);
    const facts = new PeriodicFacts(dag, scale, deadline, supposed);
    const bound = supposed && supposed.limit < Infinity ? leastAbove(facts, supposed) : Infinity;
    return { theory: new PeriodicTheory(facts), theorem: { scale, about: supposed, bound } };
  };
}

function suppositionOf({ numbers, count }: Line): Supposition | undefined {
  if (count === 0) return undefined;
  const [chain, kind] = numbers;
  ensure(
    (count === 2 || count === 3) && kind in LATENCIES,
    'expected a chain, 0 or 1, and perhaps a limit',
  );
  const limit = count === 3 ? numbers[2] : Infinity;
  ensure(count === 2 || (limit >= -1 && limit <= MAX_TIME), 'the claim is out of range');
  return { chain, latency: LATENCIES[kind], limit };
}

/**
 * Once all orders and options are chosen, a table is a solution of difference constraints. Its
 * least latency is then the length of a cycle, divided by how often that cycle passes the limit,
 * which is at most once for each run of the chain's last job. So the least latency is a multiple of
 * the times' common divisor over at most that many runs. This gives the first such number above
 * the refuted limit, rounded down.
 */
function leastAbove(facts: PeriodicFacts, { chain, latency, limit }: Supposition): number {
  if (limit < 0) return 0;
  const { dag, graph, hyperperiod } = facts;
  // Larger limits bind no table.
  const spans = facts.span.filter((span) => span <= 2 * hyperperiod);
  const limits = facts.limits.flatMap((own, index) =>
    LATENCIES.filter((other) => index !== chain || other !== latency)
      .map((other) => own[other])
      .filter((time) => time <= (2 * dag.chains[index].jobs.length + 2) * hyperperiod),
  );
  const lags = [...graph.delay, ...graph.transfer];
  const unit = BigInt(
    [facts.period, graph.wcet, graph.release, facts.deadline, lags, spans, limits]
      .flat()
      .reduce(greatestDivisor),
  );
  const runs = dag.runCount[dag.chains[chain].jobs.at(-1)!];
  let least = Infinity;
  for (let passes = 1n; passes <= runs; passes++) {
    const length = ((BigInt(limit) * passes) / unit + 1n) * unit;
    least = Math.min(least, Number(length / passes));
  }
  return least;
}

function greatestDivisor(a: number, b: number): number {
  while (b > 0) [a, b] = [b, a % b];
  return a;
}
