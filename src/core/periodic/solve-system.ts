import { requireBackend } from '../engines/backends.js';
import type { PeriodicDag } from '../model/dag.js';
import type { Result } from '../model/result.js';
import type { ProofDraft } from '../proof/draft.js';
import type { Outcome, Run } from '../solve/run.js';
import { Decider } from './decider.js';
import { findTable } from './find-table.js';
import { type Findings, isOptimal } from './findings.js';
import { Repair } from './heuristic/repair.js';
import { LeastLatency } from './least-latency.js';
import { findObstacle, leastLatency } from './obstacles.js';
import { type Claim, prove } from './prove.js';
import { progressOf, resultOf } from './report.js';
import type { PeriodicRequest } from './request.js';
import { withLimit } from './system.js';
import { toPeriodicTicks } from './ticks.js';

/** Up to so many runs, a first table and its verification take a few milliseconds. */
const MAX_BRIEF_RUNS = 2000;

/** Obstacles, heuristic, search, verifier and proof. It blocks its thread until it is done. */
export async function solveSystem(request: PeriodicRequest, run: Run): Promise<Outcome> {
  const { periodic, settings } = request;
  requireBackend(run.host, 'search');
  const size = periodic.runCount.reduce((sum, count) => sum + count, 0);
  if (run.effort !== undefined && size > MAX_BRIEF_RUNS) {
    return { result: resultOf(request, undefined, run.startedAt), isFinal: false };
  }
  const draft = settings.proof === undefined ? undefined : await run.host.openProof(settings.proof);
  try {
    return await new SystemSolve(request, run).outcome(draft);
  } finally {
    await draft?.close();
  }
}

class SystemSolve {
  private readonly dag: PeriodicDag;
  private readonly known: Findings;
  private readonly decider: Decider;
  private descent?: LeastLatency;

  constructor(
    private readonly request: PeriodicRequest,
    private readonly run: Run,
  ) {
    const { periodic, deadline = Infinity, objective, settings } = request;
    const dag = { ...periodic, deadline: periodic.deadline.map((own) => Math.min(own, deadline)) };
    this.dag = objective ? withLimit(dag, objective, Infinity) : dag;
    const ticks = toPeriodicTicks(this.dag);
    const lowerBound = objective ? leastLatency(ticks.optimistic, objective) : 0;
    this.known = { ticks, lowerBound, boundBy: 'bounds' };
    const endsAt = run.startedAt + settings.timeLimit * 1000;
    const effort = run.effort ?? Infinity;
    this.decider = new Decider({
      backends: run.host,
      settings,
      endsAt,
      effort,
      onPulse: () => this.announce(),
    });
  }

  async outcome(draft?: ProofDraft): Promise<Outcome> {
    const isFinal = this.decide();
    const claim = draft && this.claim();
    if (!claim) return { result: this.snapshot(), isFinal };
    // If the proof overruns the time limit and is killed, the verdict must survive it.
    const result = this.snapshot();
    this.snapshot = () => result;
    this.announce();
    if (await prove(this.decider, claim, this.known, draft))
      result.proof = this.request.settings.proof;
    result.seconds = this.seconds;
    return { result, isFinal };
  }

  /** True if more time would change nothing. */
  private decide(): boolean {
    const { known, decider } = this;
    const { objective, settings } = this.request;
    const { pessimistic, optimistic, tick } = known.ticks;
    const isAuto = settings.engine === 'auto';
    known.obstacle = isAuto ? findObstacle(optimistic, tick) : undefined;
    known.isInfeasible = known.obstacle !== undefined;
    if (known.isInfeasible) return true;
    // With some limit on it, the objective's chain is followed from the first table on.
    const repair = new Repair(
      objective ? withLimit(pessimistic, objective, Number.MAX_VALUE) : pessimistic,
      settings.seed,
    );
    const isFinal = findTable(decider, known, repair, isAuto);
    if (!objective || !known.best) return isFinal;
    this.descent = new LeastLatency(
      this.dag,
      objective,
      decider,
      known,
      isAuto ? repair : undefined,
    );
    this.announce();
    return this.descent.run();
  }

  private claim(): Claim | undefined {
    const { known, descent } = this;
    const { objective } = this.request;
    if (known.isInfeasible) return { ticks: known.ticks, objective, limit: Infinity };
    const ticks = isOptimal(known) ? descent?.ticksForProof() : undefined;
    return ticks && { ticks, objective, limit: known.best!.latency - 1 };
  }

  private snapshot = (): Result => resultOf(this.request, this.known, this.run.startedAt);

  private get seconds(): number {
    return (performance.now() - this.run.startedAt) / 1000;
  }

  private announce(): void {
    this.run.onProgress?.(progressOf(this.request, this.known, this.seconds), this.snapshot);
  }
}
