import { Readable } from 'node:stream';
import { settingsOf } from '../dist/core/model/options.js';
import type { ProofDraft } from '../dist/core/proof/draft.js';
import { answerRequest } from '../dist/core/solve/answer.js';
import { type Goal, prepareRequest } from '../dist/core/solve/request.js';
import { type Instance, type Options, type Result, verify, verifyProof } from '../dist/index.js';
import { withLimit } from '../test/support/periodic-oracle.js';
import type { Engine, Engines } from './engines.js';
import { demand } from './subject.js';

export interface Tally {
  solves: number;
  /** `unknown`, or not proved best. These never count as agreement. */
  undecided: number;
  /** Claims of an ILP solver that the search found to be false. */
  overruled: number;
  proofs: number;
}

export interface SolveOptions extends Options {
  /** Limits the search by steps and not by the clock, so that a fault shows again. */
  effort?: number;
}

/** Solves in this process, verifies every schedule, and counts. */
export class Lab {
  readonly tallies = new Map<string, Tally>();

  constructor(readonly engines: Engines) {
    for (const { name } of [...engines.searches, ...engines.ilps]) {
      this.tallies.set(name, { solves: 0, undecided: 0, overruled: 0, proofs: 0 });
    }
  }

  async solve(
    engine: Engine,
    goal: Goal,
    instance: Instance,
    { effort, ...options }: SolveOptions = {},
  ): Promise<Result> {
    const request = prepareRequest(goal, instance, settingsOf({ ...engine.options, ...options }));
    const run = { host: engine.host, startedAt: performance.now(), effort };
    const { result } = await answerRequest(request, run);
    const tally = this.tallies.get(engine.name)!;
    tally.solves++;
    if (!isDecided(goal, result)) tally.undecided++;
    if (isOverruled(engine, result)) tally.overruled++;
    if (result.schedule) {
      const judged = goal === 'check' ? instance : withoutIgnoredLimit(instance, result);
      const { violations } = verify(judged, result, { deadline: result.deadline });
      demand(violations.length === 0, 'a schedule is valid', { engine: engine.name, violations });
    }
    return result;
  }

  /** Also asks for a proof, which every `infeasible` and `optimal` must have. */
  async prove(
    engine: Engine,
    goal: Goal,
    instance: Instance,
    options?: SolveOptions,
  ): Promise<Result> {
    const draft = new ProofInMemory();
    const host = { ...engine.host, openProof: async () => draft };
    const result = await this.solve({ ...engine, host }, goal, instance, {
      ...options,
      proof: 'in memory',
    });
    if (result.status !== 'infeasible' && result.status !== 'optimal') return result;
    const { verdict, violations } = await verifyProof(instance, Readable.from(draft.chunks), {
      result,
      deadline: result.deadline,
    });
    demand(verdict === result.status, 'a proof holds', { engine: engine.name, goal, violations });
    this.tallies.get(engine.name)!.proofs++;
    return result;
  }
}

export function isDecided(goal: Goal, { status }: Result): boolean {
  return status !== 'unknown' && (goal === 'check' || status !== 'feasible');
}

export function isOverruled({ options }: Engine, { decidedBy }: Result): boolean {
  return options.engine === 'ilp' && decidedBy === 'search';
}

/** `minimize` ignores one limit, and the verifier does not take a result's word for that. */
function withoutIgnoredLimit(instance: Instance, { minimized }: Result): Instance {
  if (!minimized) return { ...instance, deadline: undefined };
  return withLimit(instance, minimized.chain, minimized.latency, undefined);
}

class ProofInMemory implements ProofDraft {
  chunks: Buffer[] = [];
  private readonly logged: Buffer[] = [];

  readonly log = (bytes: Uint8Array): void => void this.logged.push(Buffer.from(bytes));

  async publish(header: string, steps?: string): Promise<void> {
    const body = steps === undefined ? this.logged : [Buffer.from(steps)];
    this.chunks = [Buffer.from(header), ...body];
  }

  async close(): Promise<void> {}
}
