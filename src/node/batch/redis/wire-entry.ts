import type { ErrorData } from '../../pool/protocol.js';
import { type Entry, type EntryHead, headOf, type Question } from '../entry.js';

/**
 * Workers of all releases share the queue. Raise this when the same question or text comes to mean
 * something that earlier workers would overlook, and teach `revisionFor` to spot it.
 */
const REVISION = 2;

export interface WireEntry extends EntryHead {
  /** In base64, which keeps the bytes and is quick to put in JSON. */
  readonly text: string;
  /** Workers of this revision or later disregard `error`. All others give it as the answer. */
  readonly revision?: number;
}

const OUTDATED: ErrorData = {
  code: 'UNAVAILABLE',
  message: 'A worker runs an earlier dagline, which could misread this. Upgrade every worker.',
};

const FOREIGN_KEY = /"(?:nodes|vertices|tasks_name|tasks_wcet)"/;
const TINY_NUMBER = /[:,[]\s*-?[\d.]+e-0*[1-9]\d\d/i;

export function toWire(question: Question, entry: Entry): WireEntry {
  const wire = { ...headOf(entry), text: entry.text.toString('base64') };
  const revision = entry.error ? 1 : revisionFor(question, entry);
  return revision === 1 ? wire : { ...wire, revision, error: OUTDATED };
}

export function fromWire({ revision = Infinity, text, ...head }: WireEntry): Entry {
  const error = revision <= REVISION ? undefined : head.error;
  return { ...head, error, text: Buffer.from(text, 'base64') };
}

/**
 * The first revision refuses the keys that it does not know in dagline's own schema and among the
 * reading options. But it overlooks unknown settings, and periods and more in other tools' schemas,
 * and it reads `1e-400` as 0.
 */
function revisionFor({ settings }: Question, entry: Entry): number {
  if (settings.chain !== undefined || settings.latency !== undefined) return 2;
  const text = entry.text.toString('latin1');
  return isOwnSchema(text) && !TINY_NUMBER.test(text) ? 1 : 2;
}

function isOwnSchema(text: string): boolean {
  if (!text.includes('"jobs"')) return false;
  try {
    return !FOREIGN_KEY.test(text) || 'jobs' in (JSON.parse(text) as object);
  } catch {
    return false;
  }
}
