import { onAbort } from '../host/on-abort.js';
import { DaglineError } from '../model/errors.js';
import type { Instance, Name } from '../model/instance.js';
import type { Stretch } from '../model/result.js';
import { describeValue, printable, quote } from '../model/text.js';
import { policyOf } from './priorities.js';
import { judge, refuseAnswer, scheduleBy, type Subject } from './subject.js';
import type { Heuristic, HeuristicOutcome, Priorities } from './types.js';

/** `setTimeout` fires at once when asked for more. */
const LONGEST_TIMER = 2 ** 31 - 1;

export interface Patience {
  /** In seconds. */
  readonly timeLimit: number;
  readonly signal: AbortSignal;
}

/** Runs a user's heuristic on a copy of the instance. Whatever goes wrong is its outcome. */
export async function tryHeuristic(
  heuristic: Heuristic,
  instance: Instance,
  subject: Subject,
  patience: Patience,
): Promise<HeuristicOutcome> {
  try {
    const answer = await within(patience, heuristic(structuredClone(instance)));
    return judge(subject, scheduleOf(subject, answer));
  } catch (error) {
    const isRefusal = error instanceof DaglineError && error.code === 'INVALID_HEURISTIC';
    return {
      scheduled: false,
      error: isRefusal ? error.message : `It threw ${describeThrown(error)}`,
    };
  }
}

export function describeThrown(error: unknown): string {
  if (!(error instanceof Error)) return describeValue(error);
  return printable(`${error.name}: ${error.message}`.split('\n')[0]);
}

function within<T>({ timeLimit, signal }: Patience, answer: T | Promise<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    const release = (): void => {
      clearTimeout(timer);
      stopListening();
    };
    const giveUp = (): void => {
      release();
      reject(new DaglineError('INVALID_HEURISTIC', `It gave no answer within ${timeLimit} s.`));
    };
    const timer = setTimeout(giveUp, Math.min(timeLimit * 1000, LONGEST_TIMER));
    const stopListening = onAbort(signal, giveUp);
    void Promise.resolve(answer).then(resolve, reject).finally(release);
  });
}

function scheduleOf(subject: Subject, answer: unknown): Stretch[] {
  const { schedule, priorities, keepOrder = [] } = partsOf(answer);
  if (schedule !== undefined) return listOf(schedule, 'schedule', stretchOf);
  const kept = listOf(keepOrder, 'keepOrder', nameOf);
  return scheduleBy(subject, policyOf(subject.dag, prioritiesOf(priorities), kept));
}

function partsOf(answer: unknown): {
  schedule?: unknown;
  priorities?: unknown;
  keepOrder?: unknown;
} {
  if (Array.isArray(answer)) {
    return isRecord(answer[0]) ? { schedule: answer } : { priorities: answer };
  }
  if (!isRecord(answer)) return refuseValue('answer', 'priorities or a schedule', answer);
  return 'schedule' in answer || 'priorities' in answer ? answer : { priorities: answer };
}

function prioritiesOf(value: unknown): Priorities {
  if (!isRecord(value)) return listOf(value, 'priorities', nameOf);
  return Object.fromEntries(
    Object.entries(value).map(([id, jobs]) => [
      id,
      listOf(jobs, `priorities[${quote(id)}]`, nameOf),
    ]),
  );
}

function stretchOf(value: unknown, place: string): Stretch {
  if (!isRecord(value)) return refuseValue(place, '{ job, processor, start, end }', value);
  return {
    job: String(nameOf(value.job, `${place}.job`)),
    processor: String(nameOf(value.processor, `${place}.processor`)),
    start: timeOf(value.start, `${place}.start`),
    end: timeOf(value.end, `${place}.end`),
  };
}

function listOf<T>(
  value: unknown,
  place: string,
  itemOf: (item: unknown, place: string) => T,
): T[] {
  if (!Array.isArray(value)) return refuseValue(place, 'a list', value);
  return Array.from(value, (item, index) => itemOf(item, `${place}[${index}]`));
}

function nameOf(value: unknown, place: string): Name {
  const isName = typeof value === 'string' || typeof value === 'number';
  return isName ? value : refuseValue(place, 'an id', value);
}

function timeOf(value: unknown, place: string): number {
  const isTime = typeof value === 'number' && Number.isFinite(value) && value >= 0;
  return isTime ? value : refuseValue(place, 'a number, zero or more', value);
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function refuseValue(place: string, expected: string, value: unknown): never {
  return refuseAnswer(`${place}: expected ${expected}, received ${describeValue(value)}.`);
}
