import type { Result } from '../model/result.js';
import { deadlineInTicks } from '../model/ticks.js';
import { boundsSteps } from '../proof/bounds-steps.js';
import type { ProofDraft } from '../proof/draft.js';
import { VersionWatch } from '../proof/version.js';
import { crossCheck, requireSecondEngine } from './cross-check.js';
import { runPipeline } from './pipeline.js';
import type { AnyRequest, Request } from './request.js';
import type { Outcome, Run } from './run.js';

/** The pipeline, and then the evidence that the settings ask for: a proof, a second opinion. */
export function answerRequest(request: AnyRequest, run: Run): Promise<Outcome> {
  if ('periodic' in request) {
    return import('../periodic/solve-system.js').then(({ solveSystem }) =>
      solveSystem(request, run),
    );
  }
  const { proof, crossCheck } = request.settings;
  const wantsEvidence = proof !== undefined || crossCheck;
  return wantsEvidence ? answerWithEvidence(request, run) : runPipeline(request, run);
}

async function answerWithEvidence(request: Request, run: Run): Promise<Outcome> {
  const { settings } = request;
  if (settings.crossCheck) requireSecondEngine(run.host, settings);
  const outcome = await (settings.proof === undefined
    ? runPipeline(request, run)
    : runWithProof(request, run, settings.proof));
  const { result } = outcome;
  const claim = claimOf(request, result);
  if (settings.crossCheck && claim !== undefined) await crossCheck(request, run, result, claim);
  result.seconds = (performance.now() - run.startedAt) / 1000;
  return outcome;
}

async function runWithProof(request: Request, run: Run, path: string): Promise<Outcome> {
  const file = await run.host.openProof(path);
  try {
    const watch = new VersionWatch(file.log);
    const outcome = await runPipeline(request, { ...run, writeProof: watch.log });
    await addProof(request, outcome.result, file, watch.version);
    return outcome;
  } finally {
    await file.close();
  }
}

async function addProof(
  request: Request,
  result: Result,
  file: ProofDraft,
  loggedVersion: number,
): Promise<void> {
  const { ticks, settings } = request;
  const claim = claimOf(request, result);
  if (claim === undefined) return;
  // The bounds come first: where they suffice, the search may have stopped short of a refutation.
  const steps = settings.engine === 'auto' ? boundsSteps(ticks.optimistic, claim) : undefined;
  // The search has logged its own verdicts, and those of the ILP, which it confirms.
  const isLogged = settings.engine === 'ilp' || result.decidedBy === 'search';
  if (steps === undefined && claim >= 0 && !isLogged) return;
  const { tick } = ticks;
  const version = steps === undefined ? loggedVersion : 1;
  const header = `dagline-proof ${version}\ntick ${tick.multiple} ${tick.exponent}\nclaim ${claim}\n`;
  await file.publish(header, steps);
  result.proof = settings.proof;
}

/** The last tick by which, says the verdict, no schedule ends. Other verdicts need no evidence. */
function claimOf({ ticks, deadline }: Request, { status, makespan }: Result): number | undefined {
  const { tick, optimistic } = ticks;
  if (status === 'optimal') return deadlineInTicks(makespan ?? 0, tick) - 1;
  if (status !== 'infeasible') return undefined;
  return Math.min(deadlineInTicks(deadline ?? Infinity, tick), optimistic.horizon);
}
