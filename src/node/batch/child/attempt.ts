import { indexWellShaped } from '../../../core/model/index-instance.js';
import { type AnyRequest, prepareRequest } from '../../../core/solve/request.js';
import type { Response } from '../../pool/child/serve.js';
import { isSmall, isSmallDag, tryBriefly } from '../../pool/fast-path.js';
import type { Message } from '../../pool/frames.js';
import { errorData, type Order, settingsFromWire } from '../../pool/protocol.js';
import { answerOf, deferral } from '../answer.js';
import type { EntryHead, Question } from '../entry.js';
import type { Label } from '../types.js';
import { nameIn, parseEntry } from './parse-entry.js';
import { type Scanned, scanInstance } from './scan/scan.js';

export interface AttemptOrder extends Order {
  readonly kind: 'attempt';
  readonly question: Question;
  readonly entries: readonly EntryHead[];
}

/** Gives each entry the same brief attempt as `check` would, and answers or defers it. */
export async function attempt({ head, parts }: Message<AttemptOrder>): Promise<Response> {
  const question = { ...head.question, settings: settingsFromWire(head.question.settings) };
  const answers: Buffer[] = [];
  for (const [index, entry] of head.entries.entries()) {
    answers.push(await attemptEntry(question, entry, parts[index]));
  }
  return { parts: answers };
}

async function attemptEntry(
  question: Question,
  { label, error, isRead }: EntryHead,
  text: Buffer,
): Promise<Buffer> {
  if (error) return answerOf(label, { status: 'error', error });
  const startedAt = performance.now();
  try {
    const applied = isRead ? undefined : question.reading;
    const scanned = applied ? undefined : scanInstance(text);
    const request =
      scanned && isSmallDag(scanned.dag)
        ? requestOfScanned(question, scanned, label)
        : await requestOfText({ ...question, reading: applied }, text, label, isRead);
    if (!request) return deferral(label);
    const outcome = await tryBriefly(request, startedAt);
    return outcome?.isFinal ? answerOf(label, outcome.result) : deferral(label);
  } catch (thrown) {
    label.name ??= nameIn(text);
    return answerOf(label, { status: 'error', error: errorData(thrown) });
  }
}

function requestOfScanned(
  { goal, settings }: Question,
  scanned: Scanned,
  label: Label,
): AnyRequest {
  const { name, unit, deadline, dag } = scanned;
  label.name = name;
  return prepareRequest(goal, { unit, deadline, jobs: [] }, settings, dag);
}

/** Gives `undefined` for an instance that is too large for a brief attempt. */
async function requestOfText(
  { goal, settings, reading }: Question,
  text: Buffer,
  label: Label,
  isRead = false,
): Promise<AnyRequest | undefined> {
  const warn = (message: string): void => void (label.warnings ??= []).push(message);
  // What was read from a file has had its warnings.
  const instance = await parseEntry(text, reading, isRead ? undefined : warn);
  label.name = instance.name;
  if (!isSmall(instance)) return undefined;
  return prepareRequest(goal, instance, settings, indexWellShaped(instance));
}
