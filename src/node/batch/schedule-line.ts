import type { Stretch } from '../../core/model/result.js';

const [SPACE, QUOTE, ZERO, BACKSLASH, TILDE] = Buffer.from(' "0\\~');
const [FIRST_JOB, NEXT_JOB, PROCESSOR, START, END] = [
  '[{"job":"',
  '},{"job":"',
  '","processor":"',
  '","start":',
  ',"end":',
].map((text) => Buffer.from(text));

/** Found only once in a line: strings escape their quotes, and no user's name is the key of a number. */
const PLACEHOLDER = '"schedule":0';
const MOST_BYTES_PER_CHARACTER = 3;

/** Bytes beyond its end are lost, but counted. */
const scratch = Buffer.allocUnsafe(2 ** 18);
const GIVEN_UP = scratch.length;

/**
 * The JSON of an answer with a schedule, and a newline. `JSON.stringify` takes four times as long
 * over the stretches, but is left those that are very many, periodic or have unusual names: for
 * them this gives `undefined`.
 */
export function scheduleLine(answer: object, schedule: readonly Stretch[]): Buffer | undefined {
  if (schedule.length === 0 || schedule[0].run !== undefined) return undefined;
  const text = JSON.stringify({ ...answer, schedule: 0 });
  const place = text.indexOf(PLACEHOLDER) + PLACEHOLDER.length;
  let at = scratch.write(text.slice(0, place - 1));
  for (let index = 0; index < schedule.length && at < GIVEN_UP; index++) {
    const { job, processor, start, end } = schedule[index];
    at = putText(put(at, index === 0 ? FIRST_JOB : NEXT_JOB), job);
    at = putText(put(at, PROCESSOR), processor);
    at = putTime(put(at, START), start);
    at = putTime(put(at, END), end);
  }
  const rest = `}]${text.slice(place)}\n`;
  if (at + MOST_BYTES_PER_CHARACTER * rest.length > scratch.length) return undefined;
  return Buffer.from(scratch.subarray(0, at + scratch.write(rest, at)));
}

/** Like the two below, it writes from `at` on and gives the position after. */
function put(at: number, bytes: Buffer): number {
  for (let index = 0; index < bytes.length; index++) scratch[at + index] = bytes[index];
  return at + bytes.length;
}

function putText(at: number, text: string): number {
  const { length } = text;
  for (let index = 0; index < length; index++) {
    const code = text.charCodeAt(index);
    if (code < SPACE || code > TILDE || code === QUOTE || code === BACKSLASH) return GIVEN_UP;
    scratch[at + index] = code;
  }
  return at + length;
}

function putTime(at: number, time: number): number {
  let rest = time | 0;
  if (rest !== time || rest < 0) return putText(at, String(time));
  let end = at + 1;
  for (let power = 10; power <= rest; power *= 10) end++;
  for (let digit = end - 1; digit >= at; digit--, rest = (rest / 10) | 0) {
    scratch[digit] = ZERO + (rest % 10);
  }
  return end;
}
