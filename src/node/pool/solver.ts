import { resolve } from 'node:path';
import { closedError, SOLVER_RULES } from '../../core/host/calls.js';
import type { Solver, SolverOptions } from '../../core/host/solver.js';
import type { Instance } from '../../core/model/instance.js';
import { type Options, settingsOf, validateOptions } from '../../core/model/options.js';
import type { Result } from '../../core/model/result.js';
import { type Goal, prepareRequest } from '../../core/solve/request.js';
import { lazily } from '../lazily.js';
import type { Asked, Backlog } from './backlog.js';
import { isSmall, tryBriefly } from './fast-path.js';
import { hasTurn } from './turns.js';

const { createBacklog } = lazily<typeof import('./backlog.js')>(() => require('./backlog.js'));
const { relayProof } = lazily<typeof import('../files/proof-relay.js')>(() =>
  require('../files/proof-relay.js'),
);

export function createSolver(options: SolverOptions = {}): Solver {
  validateOptions(options, SOLVER_RULES);
  const router = new Router({ concurrency: options.concurrency, maxQueue: options.maxQueue });
  return {
    check: (instance, callOptions = {}) => router.solve('check', instance, callOptions),
    minimize: (instance, callOptions = {}) => router.solve('minimize', instance, callOptions),
    close: () => router.close(),
  };
}

/** Answers on the caller's thread what is small and easy, and leaves the rest to a backlog. */
class Router {
  private backlog?: Backlog;
  private isClosed = false;

  constructor(private readonly limits: SolverOptions) {}

  async solve(goal: Goal, instance: Instance, options: Options): Promise<Result> {
    const startedAt = performance.now();
    const settings = settingsOf(options);
    if (this.isClosed) throw closedError();
    const { signal, interrupt, onProgress } = options;
    signal?.throwIfAborted();
    const asked: Asked = { goal, settings, startedAt, hooks: { signal, interrupt, onProgress } };
    if (settings.proof === undefined) return this.route(asked, instance);
    return relayProof(resolve(settings.proof), (proof) =>
      this.route({ ...asked, settings: { ...settings, proof } }, instance),
    );
  }

  async close(): Promise<void> {
    this.isClosed = true;
    await this.backlog?.close();
  }

  private async route(asked: Asked, instance: Instance): Promise<Result> {
    if (!isSmall(instance)) return this.openBacklog().addLarge(asked, instance);
    if (!hasTurn(asked.startedAt)) return this.openBacklog().addSmall(asked, instance);
    const request = prepareRequest(asked.goal, instance, asked.settings);
    const outcome = await tryBriefly(request, asked.startedAt);
    asked.hooks.signal?.throwIfAborted();
    if (outcome?.isFinal) return outcome.result;
    return this.openBacklog().addHard(asked, request, outcome?.result);
  }

  private openBacklog(): Backlog {
    if (this.isClosed) throw closedError();
    return (this.backlog ??= createBacklog(this.limits));
  }
}
