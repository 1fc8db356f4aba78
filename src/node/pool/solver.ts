import { resolve } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { serialize } from 'node:v8';
import { CONCURRENCY_RULE } from '../../core/host/concurrency.js';
import type { Solver, SolverOptions } from '../../core/host/solver.js';
import type { Instance } from '../../core/model/instance.js';
import {
  type OptionRule,
  type Options,
  type Settings,
  settingsOf,
  validateOptions,
} from '../../core/model/options.js';
import type { Result } from '../../core/model/result.js';
import { type Goal, prepareRequest, type AnyRequest } from '../../core/solve/request.js';
import { coreCount } from '../cores.js';
import { Call, type Hooks } from './call.js';
import { capture, validateOverTurns } from './capture.js';
import { isSmall, tryBriefly } from './fast-path.js';
import { closedError, ProcessPool } from './process-pool.js';
import { toSlices } from './slices.js';
import { hasTurn, waitForTurn } from './turns.js';

const SOLVER_RULES: Record<keyof SolverOptions, OptionRule> = {
  concurrency: CONCURRENCY_RULE,
  maxQueue: [
    'a whole number, zero or more, or Infinity',
    (value) => value === Infinity || (Number.isInteger(value) && Number(value) >= 0),
  ],
};

export function createSolver(options: SolverOptions = {}): Solver {
  validateOptions(options, SOLVER_RULES);
  const { concurrency = coreCount(), maxQueue = Infinity } = options;
  const router = new Router(new ProcessPool('node/pool/child/main.js', { concurrency, maxQueue }));
  return {
    check: (instance, callOptions = {}) => router.solve('check', instance, callOptions),
    minimize: (instance, callOptions = {}) => router.solve('minimize', instance, callOptions),
    close: () => router.close(),
  };
}

/** Answers on the caller's thread what is small and easy, and sends the rest to the pool. */
class Router {
  private isClosed = false;

  constructor(private readonly pool: ProcessPool) {}

  async solve(goal: Goal, instance: Instance, options: Options): Promise<Result> {
    const startedAt = performance.now();
    const settings = settingsOf(options);
    if (this.isClosed) throw closedError();
    options.signal?.throwIfAborted();
    if (settings.proof === undefined)
      return this.route(goal, instance, settings, options, startedAt);
    const { relayProof } =
      require('../files/proof-relay.js') as typeof import('../files/proof-relay.js');
    return relayProof(resolve(settings.proof), (proof) =>
      this.route(goal, instance, { ...settings, proof }, options, startedAt),
    );
  }

  close(): Promise<void> {
    this.isClosed = true;
    return this.pool.close();
  }

  private async route(
    goal: Goal,
    instance: Instance,
    settings: Settings,
    { signal, interrupt, onProgress }: Hooks,
    startedAt: number,
  ): Promise<Result> {
    const beginCall = (): Call => {
      const call = new Call(goal, settings, { signal, interrupt, onProgress });
      call.startClock(startedAt);
      return call;
    };

    const isBrief = isSmall(instance);
    if (isBrief && hasTurn(startedAt)) {
      const request = prepareRequest(goal, instance, settings);
      const outcome = await tryBriefly(request, startedAt);
      signal?.throwIfAborted();
      if (outcome?.isFinal) return outcome.result;
      const call = beginCall();
      this.escalate(call, request, startedAt, outcome?.result);
      return call.result;
    }

    const copy = capture(instance);
    const call = beginCall();
    call.fallback = nothingKnown(goal, copy, settings);
    if (isBrief) this.postpone(call, () => prepareRequest(goal, copy, settings), startedAt);
    else call.runIn(this.pool, { kind: 'instance', parts: slicesOverTurns(copy) });
    return call.result;
  }

  private postpone(call: Call, prepare: () => AnyRequest, startedAt: number): void {
    call.withdraw = waitForTurn(async () => {
      try {
        if (this.isClosed) throw closedError();
        const request = prepare();
        const outcome = await tryBriefly(request, startedAt);
        if (!outcome?.isFinal) return this.escalate(call, request, startedAt, outcome?.result);
        call.fallback = outcome.result;
        call.finish();
      } catch (error) {
        call.fail(error);
      }
    });
  }

  private escalate(call: Call, request: AnyRequest, startedAt: number, attempt?: Result): void {
    const { goal, settings } = request;
    call.fallback = attempt ?? nothingKnown(goal, request, settings);
    if (attempt && performance.now() >= startedAt + settings.timeLimit * 1000) call.finish();
    else call.runIn(this.pool, { kind: 'request', parts: serialized(request) });
  }
}

function nothingKnown(
  goal: Goal,
  { deadline, unit }: Pick<Instance, 'deadline' | 'unit'>,
  settings: Settings,
): Result {
  const result: Result = { status: 'unknown', seconds: 0 };
  const judgedBy = settings.deadline ?? deadline;
  if (goal === 'check' && judgedBy !== undefined) result.deadline = judgedBy;
  if (unit !== undefined) result.unit = unit;
  return result;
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
