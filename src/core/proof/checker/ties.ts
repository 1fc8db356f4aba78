import { type Facts, finishOf, MAKESPAN, startOf } from './facts.js';
import { ensure } from './flaw.js';
import type { State } from './state.js';

/** The job's window opens the moment that its only predecessor allows. */
export function tieStart(facts: Facts, state: State, job: number): void {
  ensureMovable(facts, job);
  ensure(facts.release[job] === 0, 'the job has a release');
  const edges = facts.edgesInto[job];
  ensure(edges.length === 1, 'the job must have exactly one incoming edge');
  state.tie(finishOf(facts.dag.edgeFrom[edges[0]]), lagOf(facts, edges[0]), startOf(job));
}

/** The job's window stays open until its only successor, or the makespan, needs it closed. */
export function tieFinish(facts: Facts, state: State, job: number, claim: number): void {
  ensureMovable(facts, job);
  ensure(facts.deadline[job] >= claim, 'the job has a deadline of its own');
  const edges = facts.edgesOutOf[job];
  ensure(edges.length <= 1, 'the job must have at most one outgoing edge');
  if (edges.length === 0) state.tie(finishOf(job), 0, MAKESPAN);
  else state.tie(finishOf(job), lagOf(facts, edges[0]), startOf(facts.dag.edgeTo[edges[0]]));
}

/** The job runs in one piece. */
export function tieRigid(facts: Facts, state: State, job: number): void {
  const [option] = facts.optionsOf[job];
  ensure(
    facts.isPinned(job) && facts.isBlocking(option),
    'the job must be pinned to a non-preemptive processor, with a WCET above 0',
  );
  state.tie(startOf(job), facts.wcet[option], finishOf(job));
}

/** The rules for non-preemptive processors need the exact start and finish, not a wider window. */
function ensureMovable(facts: Facts, job: number): void {
  ensure(
    facts.optionsOf[job].every((option) => facts.isPreemptive(option)),
    'the job may run on a non-preemptive processor',
  );
}

function lagOf(facts: Facts, edge: number): number {
  const lag = facts.fixedLag(edge);
  ensure(lag !== undefined, 'the lag of the edge depends on the choice of processors');
  return lag;
}
