import { precisionReason } from '../solve/reasons.js';
import type { Decider, Decision } from './decider.js';
import type { Findings } from './findings.js';
import type { Repair } from './heuristic/repair.js';
import { type System, totalRuns } from './system.js';

/** In milliseconds of work: the least for a first turn, and what each run adds to it. */
const FIRST_TURN = 0.2;
const FIRST_TURN_PER_RUN = 0.03;
const TURN_GROWTH = 3;
/** Up to so many runs the search is soon the better of the two; far beyond, the heuristic. */
const BALANCED_RUNS = 5000;

/** The heuristic and the search take ever longer turns, until one of them knows. */
function takeTurns(
  decider: Decider,
  system: System,
  repair: Repair,
  usesHeuristic: boolean,
): Decision {
  const runs = totalRuns(system);
  let failure;
  for (let turn = FIRST_TURN + FIRST_TURN_PER_RUN * runs; ; turn *= TURN_GROWTH) {
    const repaired = usesHeuristic && decider.repair(repair, system, turn);
    if (repaired && repaired.outcome === 'solved') return repaired;
    if (!decider.hasTime || (failure && !usesHeuristic)) return { outcome: 'stopped', failure };
    if (failure) continue;
    const effort = usesHeuristic ? turn * Math.min(20, BALANCED_RUNS / runs) : Infinity;
    const decision = decider.search(system, repair.table, effort);
    if (decision.outcome !== 'stopped' || decision.failure?.kind === 'solver-failed')
      return decision;
    failure = decision.failure;
  }
}

/** Finds any table, or that there is none. True if more time would change nothing. */
export function findTable(
  decider: Decider,
  known: Findings,
  repair: Repair,
  usesHeuristic: boolean,
): boolean {
  const { pessimistic, optimistic, tick } = known.ticks;
  let decision = takeTurns(decider, pessimistic, repair, usesHeuristic);
  if (decision.outcome === 'solved') {
    known.best = { table: decision.table, system: pessimistic, tick, by: decision.by, latency: 0 };
    return true;
  }
  if (decision.outcome === 'refuted' && pessimistic !== optimistic) {
    decision = decider.search(optimistic, repair.table, Infinity);
  }
  if (decision.outcome === 'refuted')
    Object.assign(known, { isInfeasible: true, boundBy: 'search' });
  else if (decision.outcome === 'stopped') known.failure = decision.failure;
  else known.failure = precisionReason(known);
  return decision.outcome !== 'stopped';
}
