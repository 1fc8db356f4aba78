import { deserialize } from 'node:v8';
import type { Instance } from '../../../core/model/instance.js';
import type { Progress } from '../../../core/model/result.js';
import { answerRequest } from '../../../core/solve/answer.js';
import { chooseEngine } from '../../../core/solve/choose-engine.js';
import { prepareRequest, type AnyRequest } from '../../../core/solve/request.js';
import type { Run } from '../../../core/solve/run.js';
import { NODE_HOST } from '../../engines/host.js';
import type { Message } from '../frames.js';
import { settingsFromWire, sharedClockOffset, type SolveOrder } from '../protocol.js';
import { fromSlices, toSlices } from '../slices.js';
import { reply, type Response } from './serve.js';

const REPORT_INTERVAL_MS = 50;
/** The most of a search's time that its snapshots may take. */
const SNAPSHOT_SHARE = 0.1;
/** The part of the parent's grace that building and sending the result may count on. */
const HANDOVER_MS = 100;

type Reader = (parts: readonly Buffer[]) => Instance | Promise<Instance>;

export async function solve(
  { head, parts }: Message<SolveOrder>,
  read: Reader = fromSlices,
): Promise<Response> {
  const startedAt = head.startedAt - sharedClockOffset();
  const request =
    head.payload === 'request'
      ? (deserialize(parts[0]) as AnyRequest)
      : await prepare(head, parts, read);
  const { result } = await answerRequest(request, {
    host: NODE_HOST,
    startedAt,
    onProgress: reporter(request),
  });
  const kind = result.reason?.kind;
  return { parts: [...toSlices(result)], isTainted: kind === 'solver-failed' };
}

/** A large result takes about as long to hand over as its instance took to read: stop that early. */
async function prepare(
  order: SolveOrder,
  parts: readonly Buffer[],
  read: Reader,
): Promise<AnyRequest> {
  const begun = performance.now();
  const settings = settingsFromWire(order.settings);
  const request = prepareRequest(order.goal, await read(parts), settings);
  const reserve = Math.max(0, performance.now() - begun - HANDOVER_MS) / 1000;
  const timeLimit = Math.max(0, settings.timeLimit - reserve);
  return { ...request, settings: { ...settings, timeLimit } };
}

/** Keeps the parent supplied with a result to give if this process is cut off. */
function reporter({ settings }: AnyRequest): Run['onProgress'] {
  // News can be held back only from the search, which is sure to call again soon.
  const mayFallSilent = chooseEngine(NODE_HOST, settings).name === 'ilp';
  let nextProgressAt = 0;
  let nextSnapshotAt = 0;
  let sent: { progress: Progress; snapshot: unknown } | undefined;
  return (progress, snapshot) => {
    const now = performance.now();
    // Each phase of a run, such as the cross-check after a verdict, has its own function.
    const isFirstOfPhase = snapshot !== sent?.snapshot;
    const isNews =
      progress.lowerBound !== sent?.progress.lowerBound ||
      progress.makespan !== sent.progress.makespan;
    if (isFirstOfPhase || mayFallSilent || (isNews && now >= nextSnapshotAt)) {
      reply({ kind: 'snapshot' }, [...toSlices(snapshot())]);
      sent = { progress, snapshot };
      const cost = performance.now() - now;
      nextSnapshotAt = now + Math.max(REPORT_INTERVAL_MS, cost / SNAPSHOT_SHARE);
    } else if (now < nextProgressAt) return;
    reply({ kind: 'progress', progress });
    nextProgressAt = now + REPORT_INTERVAL_MS;
  };
}
