import { indexWellShaped } from '../../../core/model/index-instance.js';
import { prepareRequest } from '../../../core/solve/request.js';
import type { Response } from '../../pool/child/serve.js';
import { isSmall, tryBriefly } from '../../pool/fast-path.js';
import type { Message } from '../../pool/frames.js';
import { errorData, type Order, settingsFromWire } from '../../pool/protocol.js';
import { answerOf, deferral } from '../answer.js';
import type { EntryHead, Question } from '../entry.js';
import { nameIn, parseEntry } from './parse-entry.js';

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
  { goal, settings, reading }: Question,
  { label, error, isRead }: EntryHead,
  text: Buffer,
): Promise<Buffer> {
  if (error) return answerOf(label, { status: 'error', error });
  const startedAt = performance.now();
  try {
    const warn = (message: string): void => void (label.warnings ??= []).push(message);
    const instance = await parseEntry(text, isRead ? undefined : reading, warn);
    label.name = instance.name;
    if (!isSmall(instance)) return deferral(label);
    const request = prepareRequest(goal, instance, settings, indexWellShaped(instance));
    const outcome = await tryBriefly(request, startedAt);
    return outcome?.isFinal ? answerOf(label, outcome.result) : deferral(label);
  } catch (thrown) {
    label.name ??= nameIn(text);
    return answerOf(label, { status: 'error', error: errorData(thrown) });
  }
}
