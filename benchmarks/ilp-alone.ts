import { settingsOf } from '../dist/core/model/options.js';
import { UNCONFIRMED_ILP } from '../dist/core/solve/choose-engine.js';
import { runPipeline } from '../dist/core/solve/pipeline.js';
import { prepareRequest, type Request } from '../dist/core/solve/request.js';
import type { Options, Result, SolverName } from '../dist/index.js';
import { NODE_HOST } from '../dist/node/engines/host.js';
import { corpus, type Decision, type KnownInstance } from './instances.js';
import { timed } from './suite.js';

/** In this process, and without the search that confirms it, which would hide faults and add time. */
async function askIlp(instance: KnownInstance, options: Options): Promise<Result> {
  const request = prepareRequest('check', instance, settingsOf({ ...options, engine: 'ilp' }));
  const run = { host: NODE_HOST, startedAt: performance.now() };
  return (await runPipeline(request as Request, run, UNCONFIRMED_ILP)).result;
}

/** Loads a solver, and gives its name. WebAssembly is compiled as it is first used. */
export async function warmUpIlp(solver: SolverName | 'auto'): Promise<SolverName | undefined> {
  const [example] = corpus('edge-cases');
  // Only figure3 makes Example 1 branch.
  await askIlp(example, { solver, formulation: 'figure3', deadline: 6 });
  return (await askIlp(example, { solver, deadline: 7 })).solver;
}

/** Throws if the solver errs or fails. A timeout counts as its limit. */
export async function timeIlp(
  { instance, deadline, expected }: Decision,
  options: Options & { timeLimit: number },
): Promise<{ isDecided: boolean; seconds: number }> {
  const [{ status, solver, reason }, seconds] = await timed(() =>
    askIlp(instance, { ...options, deadline }),
  );
  if (status !== expected && reason?.kind !== 'time-limit') {
    throw new Error(`${solver} calls ${instance.name} ${status} at ${deadline}.`);
  }
  const isDecided = status !== 'unknown' && seconds <= options.timeLimit;
  return { isDecided, seconds: isDecided ? seconds : options.timeLimit };
}
