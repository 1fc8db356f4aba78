import { deserialize } from 'node:v8';
import { type Caller, reporterTo } from '../../../core/host/reporter.js';
import type { Instance } from '../../../core/model/instance.js';
import { answerRequest } from '../../../core/solve/answer.js';
import { chooseEngine } from '../../../core/solve/choose-engine.js';
import { prepareRequest, type AnyRequest } from '../../../core/solve/request.js';
import { NODE_HOST } from '../../engines/host.js';
import type { Message } from '../frames.js';
import { settingsFromWire, sharedClockOffset, type SolveOrder } from '../protocol.js';
import { fromSlices, toSlices } from '../slices.js';
import { reply, type Response } from './serve.js';

/** The part of the parent's grace that building and sending the result may count on. */
const HANDOVER_MS = 100;

const PARENT: Caller = {
  sendProgress: (progress) => reply({ kind: 'progress', progress }),
  sendSnapshot: (result) => reply({ kind: 'snapshot' }, [...toSlices(result)]),
};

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
    onProgress: reporterTo(PARENT, chooseEngine(NODE_HOST, request.settings).name === 'ilp'),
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
