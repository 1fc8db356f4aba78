import type { Progress, Result } from '../model/result.js';
import type { Run } from '../solve/run.js';

const REPORT_INTERVAL_MS = 50;
/** The most of a search's time that its snapshots may take. */
const SNAPSHOT_SHARE = 0.1;

export interface Caller {
  readonly sendProgress: (progress: Progress) => void;
  readonly sendSnapshot: (result: Result) => void;
}

/**
 * Keeps a caller in another thread or process supplied with a result to give if the run is cut
 * off. News can be held back only from an engine that is sure to call again soon.
 */
export function reporterTo(caller: Caller, mayFallSilent: boolean): Run['onProgress'] {
  let nextProgressAt = 0;
  let nextSnapshotAt = 0;
  let sent: { progress: Progress; snapshot: unknown } | undefined;
  return (progress, snapshot) => {
    const now = performance.now();
    // Each phase of a run, such as the cross-check after a verdict, has its own function.
    const isFirstOfPhase = snapshot !== sent?.snapshot;
    const isNews =
      progress.lowerBound !== sent?.progress.lowerBound ||
      progress.makespan !== sent.progress.makespan ||
      progress.latency !== sent.progress.latency;
    if (isFirstOfPhase || mayFallSilent || (isNews && now >= nextSnapshotAt)) {
      caller.sendSnapshot(snapshot());
      sent = { progress, snapshot };
      const cost = performance.now() - now;
      nextSnapshotAt = now + Math.max(REPORT_INTERVAL_MS, cost / SNAPSHOT_SHARE);
    } else if (now < nextProgressAt) return;
    caller.sendProgress(progress);
    nextProgressAt = now + REPORT_INTERVAL_MS;
  };
}
