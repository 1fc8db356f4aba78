import { setImmediate as nextTurn } from 'node:timers/promises';
import { serialize } from 'node:v8';
import { closedError, nothingKnown } from '../../core/host/calls.js';
import type { SolverOptions } from '../../core/host/solver.js';
import type { Instance } from '../../core/model/instance.js';
import type { Settings } from '../../core/model/options.js';
import type { Result } from '../../core/model/result.js';
import { type AnyRequest, type Goal, prepareRequest } from '../../core/solve/request.js';
import { coreCount } from '../cores.js';
import { Call, type Hooks } from './call.js';
import { capture, validateOverTurns } from './capture.js';
import { tryBriefly } from './fast-path.js';
import { ProcessPool } from './process-pool.js';
import { toSlices } from './slices.js';
import { waitForTurn } from './turns.js';

/** All of a call but its instance. */
export interface Asked {
  readonly goal: Goal;
  readonly settings: Settings;
  readonly hooks: Hooks;
  readonly startedAt: number;
}

export function createBacklog({
  concurrency = coreCount(),
  maxQueue = Infinity,
}: SolverOptions): Backlog {
  return new Backlog(new ProcessPool('node/pool/child/main.js', { concurrency, maxQueue }));
}

/** The calls that are not answered on the spot. They wait for a turn, or for a process. */
export class Backlog {
  private isClosed = false;

  constructor(private readonly pool: ProcessPool) {}

  /** It gets its brief attempt in a later turn. */
  addSmall(asked: Asked, instance: Instance): Promise<Result> {
    const copy = capture(instance);
    const call = beginCall(asked, copy);
    call.withdraw = waitForTurn(async () => {
      try {
        if (this.isClosed) throw closedError();
        const request = prepareRequest(asked.goal, copy, asked.settings);
        const outcome = await tryBriefly(request, asked.startedAt);
        if (!outcome?.isFinal) return this.escalate(call, asked, request, outcome?.result);
        call.fallback = outcome.result;
        call.finish();
      } catch (error) {
        call.fail(error);
      }
    });
    return call.result;
  }

  addLarge(asked: Asked, instance: Instance): Promise<Result> {
    const copy = capture(instance);
    const call = beginCall(asked, copy);
    call.runIn(this.pool, { kind: 'instance', parts: slicesOverTurns(copy) });
    return call.result;
  }

  /** Its brief `attempt` did not settle it, or it asks for more than one can give. */
  addHard(asked: Asked, request: AnyRequest, attempt?: Result): Promise<Result> {
    const call = beginCall(asked, request);
    this.escalate(call, asked, request, attempt);
    return call.result;
  }

  close(): Promise<void> {
    this.isClosed = true;
    return this.pool.close();
  }

  private escalate(call: Call, asked: Asked, request: AnyRequest, attempt?: Result): void {
    if (attempt) call.fallback = attempt;
    const isLate = performance.now() >= asked.startedAt + asked.settings.timeLimit * 1000;
    if (attempt && isLate) call.finish();
    else call.runIn(this.pool, { kind: 'request', parts: serialized(request) });
  }
}

function beginCall(
  { goal, settings, hooks, startedAt }: Asked,
  subject: Instance | AnyRequest,
): Call {
  const call = new Call(goal, settings, hooks);
  call.fallback = nothingKnown(goal, subject, settings);
  call.startClock(startedAt);
  return call;
}

/** Lazy, so that a call which never leaves the queue does not pay for it. */
function* serialized(request: AnyRequest): Generator<Buffer> {
  yield serialize(request);
}

async function* slicesOverTurns(instance: Instance): AsyncGenerator<Buffer> {
  await validateOverTurns(instance);
  for (const slice of toSlices(instance)) {
    yield slice;
    await nextTurn();
  }
}
