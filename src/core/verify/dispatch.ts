import type { Dag } from '../model/dag.js';
import type { Stretch } from '../model/result.js';
import { quote } from '../model/text.js';
import type { DispatchRules } from './dispatch-rules.js';
import { simulate } from './dispatcher.js';
import { type Arithmetic, arithmeticFor } from './exact-time.js';
import type { Report } from './schedule.js';

type Time = number | bigint;

/** Each trial is a whole simulation. */
const MOST_TRIALS = 8;

/** A job that outranks another, yet ends after it. Were it ready sooner, it would delay that one. */
interface Threat {
  readonly higher: number;
  readonly lower: number;
}

/**
 * Checks that dispatch by the rules meets all deadlines, also when jobs run short. Gives a warning
 * where they hold at the WCETs, and the rest could be neither shown nor refuted.
 *
 * Ranks that follow the ends in some valid schedule are EDF for those ends, which is optimal: so no
 * job ends later than there, however short the others run. Every result of the solver is ranked so.
 */
export function checkDispatch(
  dag: Dag,
  rules: DispatchRules,
  { schedule, deadline }: { readonly schedule: readonly Stretch[]; readonly deadline: number },
  report: Report,
): string | undefined {
  const trial = new Trial(dag, rules, deadline, report);
  const ends = trial.run(rules.wcet, 'Under the priorities');
  if (!ends || followsEnds(dag, rules, endsIn(dag, schedule))) return undefined;
  const threats = threatsIn(dag, rules, ends);
  if (threats.length === 0) return undefined;
  for (const { higher, lower } of threats.slice(0, MOST_TRIALS)) {
    const isShort = ancestorsOf(dag, higher);
    ancestorsOf(dag, lower).forEach((isShared, job) => (isShort[job] &&= !isShared));
    isShort[lower] = false;
    const duration = rules.wcet.map((wcet, job) => (isShort[job] ? 0 : wcet));
    const premise = `If jobs before ${quote(dag.jobIds[higher])} run short, then under the priorities`;
    if (!trial.run(duration, premise)) return undefined;
  }
  const [higher, lower] = [threats[0].higher, threats[0].lower].map((j) => quote(dag.jobIds[j]));
  return `The priorities meet the deadlines when all jobs take their WCETs. That they do when jobs run short is not shown, because ${higher} outranks ${lower} but ends after it.`;
}

class Trial {
  private readonly exact: Arithmetic<Time>;
  private readonly due: number[];

  constructor(
    private readonly dag: Dag,
    private readonly rules: DispatchRules,
    deadline: number,
    private readonly report: Report,
  ) {
    this.due = dag.deadline.map((own) => Math.min(own, deadline));
    const times = [rules.wcet, dag.release, dag.edgeDelay, dag.edgeTransfer];
    // No time in a simulation exceeds the sum of all, so that tells whether doubles will do.
    const sum = times.flat().reduce((a, b) => a + b, 0);
    const largest = Math.min(Math.ceil(sum), Number.MAX_VALUE);
    this.exact = arithmeticFor([...times, this.due.filter(Number.isFinite), [largest]]);
  }

  /** The ends of the jobs, or nothing if a violation was reported. */
  run(duration: readonly number[], premise: string): Time[] | undefined {
    const { dag, exact, due, report } = this;
    const ends = simulate(dag, this.rules, duration, exact);
    if (!ends.every((end) => end !== undefined)) {
      const id = dag.jobIds[dag.topologicalOrder.find((job) => ends[job] === undefined)!];
      report('keep-order', [id], `${quote(id)} never runs: the kept orders wait in a circle.`);
      return undefined;
    }
    const late = dag.topologicalOrder.filter(
      (job) => due[job] < Infinity && ends[job] > exact.of(due[job]),
    );
    for (const job of late) {
      const id = dag.jobIds[job];
      const outcome = `ends at ${exact.show(ends[job])}, but is due at ${due[job]}`;
      report('priorities', [id], `${premise} ${quote(id)} ${outcome}.`);
    }
    return late.length === 0 ? ends : undefined;
  }
}

function endsIn(dag: Dag, schedule: readonly Stretch[]): number[] {
  const ends = new Map<string, number>();
  for (const { job, end } of schedule) ends.set(job, Math.max(end, ends.get(job) ?? 0));
  return dag.jobIds.map((id) => ends.get(id)!);
}

/** An order that a preemptive processor keeps is not EDF, and may do worse than the schedule. */
function followsEnds(dag: Dag, rules: DispatchRules, ends: readonly number[]): boolean {
  return rules.lists.every(
    (list, processor) =>
      !(rules.keepsOrder[processor] && dag.preemptive[processor]) &&
      list.every((job, rank) => rank === 0 || ends[list[rank - 1]] < ends[job]),
  );
}

/** Without any, no job ends later than in `ends`. A job without predecessors is never early. */
function threatsIn(dag: Dag, rules: DispatchRules, ends: readonly Time[]): Threat[] {
  const { first } = dag.incoming;
  const threats: Threat[] = [];
  for (const list of rules.lists) {
    let higher: number | undefined;
    for (const job of list) {
      if (higher !== undefined && ends[higher] > ends[job]) threats.push({ higher, lower: job });
      else if (first[job + 1] > first[job]) higher = job;
    }
  }
  return threats;
}

function ancestorsOf({ jobIds, incoming, edgeFrom }: Dag, job: number): boolean[] {
  const isAncestor = jobIds.map(() => false);
  const reached = [job];
  for (const next of reached) {
    for (let at = incoming.first[next]; at < incoming.first[next + 1]; at++) {
      const before = edgeFrom[incoming.items[at]];
      if (!isAncestor[before]) reached.push(before);
      isAncestor[before] = true;
    }
  }
  return isAncestor;
}
