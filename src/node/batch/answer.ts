import type { Result } from '../../core/model/result.js';
import { scheduleLine } from './schedule-line.js';
import type { BatchError, Label } from './types.js';

export const STATUSES = ['feasible', 'optimal', 'infeasible', 'unknown', 'error'] as const;

export type Status = (typeof STATUSES)[number];

/** One line of output, with its newline. Only the process that solved it ever builds its objects. */
export type Answer = Buffer;

const OPENING = Buffer.from('{"status":"');
const STATUS_BY_INITIAL = new Map(STATUSES.map((status) => [status.charCodeAt(0), status]));

/** The status comes first, so that `statusOf` needs no parser. */
export function answerOf(label: Label, result: Result | BatchError): Answer {
  const ordered = Object.assign({ status: result.status }, label, result);
  const line = 'schedule' in result && result.schedule && scheduleLine(ordered, result.schedule);
  return line || Buffer.from(`${JSON.stringify(ordered)}\n`);
}

/** Gives `undefined` for text that is no answer. */
export function statusOf(text: Buffer): Status | undefined {
  for (let at = 0; at < OPENING.length; at++) if (text[at] !== OPENING[at]) return undefined;
  return STATUS_BY_INITIAL.get(text[OPENING.length]);
}

/** Stands in for the answer to an entry that needs more than a brief attempt. */
export function deferral(label: Label): Buffer {
  return Buffer.from(JSON.stringify(label));
}

export function isDeferral(text: Buffer): boolean {
  return statusOf(text) === undefined;
}

export function labelOfDeferral(text: Buffer): Label {
  return JSON.parse(text.toString()) as Label;
}
