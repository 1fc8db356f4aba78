import { listSome, printable, quote } from '../model/text.js';
import type { Conflict, Explanation, Figure, Headroom } from './explanation.js';

const MOST_NAMES = 20;

export type Findings = Omit<Explanation, 'sentences' | 'seconds'>;
type Show = (time: number) => string;

export function sentencesOf(findings: Findings, hasOwnDeadlines: boolean): string[] {
  const { status, deadline, reason } = findings;
  const show: Show = (time) => withUnit(time, findings.unit);
  const deadlines = [
    ...(deadline === undefined ? [] : [`the deadline of ${show(deadline)}`]),
    ...(hasOwnDeadlines ? ["the jobs' own deadlines"] : []),
  ].join(' and ');
  if (status === 'unknown') {
    return [`It is not known whether a schedule meets ${deadlines}.`, reason?.message ?? ''];
  }
  if (status === 'feasible')
    return [`A schedule meets ${deadlines}.`, ...roomSentences(findings, show)];
  const sentences = [`No schedule meets ${deadlines}.`, ...failureSentences(findings, show)];
  // With one deadline for all, the tightest deadline has said it already.
  return hasOwnDeadlines ? [...sentences, ...latenessSentences(findings, show)] : sentences;
}

/** For example "3 ms", "at least 3 ms" or "unlimited". */
export function describeRoom({ value, exact }: Figure, unit?: string): string {
  if (value === Infinity) return 'unlimited';
  return `${exact ? '' : 'at least '}${withUnit(value, unit)}`;
}

export function withUnit(time: number, unit?: string): string {
  return unit ? `${time} ${printable(unit)}` : `${time}`;
}

function failureSentences(findings: Findings, show: Show): string[] {
  const { reason, conflict } = findings;
  const named = new Set(reason?.jobs);
  const sentences = reason?.jobs ? [reason.message] : [];
  const isSaidAlready =
    conflict?.minimal && conflict.jobs.length > 0 && conflict.jobs.every((id) => named.has(id));
  if (conflict && !isSaidAlready) sentences.push(conflictSentence(conflict));
  return [...sentences, tightestSentence(findings, show)];
}

function conflictSentence({ jobs, minimal }: Conflict): string {
  if (jobs.length === 0)
    return 'Releases, delays and transfers alone cause this, whatever the WCETs.';
  const cause =
    jobs.length === 1
      ? `${namesOf(jobs)} alone causes this, even if no other job takes any time`
      : `${namesOf(jobs)} conflict, even if no other job takes any time`;
  if (!minimal) return `${cause}; this set is not proved minimal.`;
  return jobs.length === 1 ? `${cause}.` : `${cause}; without any one of them the rest fit.`;
}

function tightestSentence({ tightestDeadline, best }: Findings, show: Show): string {
  if (!tightestDeadline) return 'The tightest deadline that can be met was not found.';
  const { value, exact } = tightestDeadline;
  if (value === Infinity) {
    return "No end-to-end deadline would help: the jobs' own deadlines cannot be met.";
  }
  if (exact) return `The tightest deadline that can be met is ${show(value)}.`;
  const floor = show(best?.lowerBound ?? 0);
  return `A deadline of ${show(value)} can be met; the tightest is not known, but is at least ${floor}.`;
}

function latenessSentences({ lateness }: Findings, show: Show): string[] {
  if (!lateness) return [];
  const amount = show(lateness.value);
  return lateness.exact
    ? [`At best the deadlines are missed by ${amount}.`]
    : [`One schedule misses no deadline by more than ${amount}; a better one may exist.`];
}

function roomSentences(findings: Findings, show: Show): string[] {
  const { slack, deadline, unit } = findings;
  const sentences = [tightestSentence(findings, show)];
  if (slack) {
    const meaning =
      deadline === undefined ? ": all the jobs' deadlines could be that much earlier" : '';
    sentences.push(`The slack is ${describeRoom(slack, unit)}${meaning}.`);
  }
  return [...sentences, ...growthSentences(findings)];
}

/** What the factor and the headroom say. */
export function growthSentences({ factor, headroom = [], unit }: Findings): string[] {
  const sentences: string[] = [];
  if (factor?.value === Infinity) sentences.push('All WCETs together may grow by any factor.');
  else if (factor?.value === 1 && factor.exact) {
    sentences.push('All WCETs together cannot grow, not even by a factor of 1.0001.');
  } else if (factor) {
    sentences.push(`All WCETs together may grow by a factor of ${describeRoom(factor)}.`);
  }
  return [...sentences, ...headroomSentences(headroom, unit)];
}

function headroomSentences(headroom: readonly Headroom[], unit?: string): string[] {
  const least = headroom.reduce((lowest, { value }) => Math.min(lowest, value), Infinity);
  if (least === Infinity) return [];
  const tightest = headroom.filter(({ value, exact }) => value === least && exact);
  const bounds = headroom.filter(({ exact }) => !exact).length;
  const names = namesOf(tightest.map(({ job }) => job));
  const amount = describeRoom({ value: least, exact: tightest.length > 0 }, unit);
  const verb = tightest.length === 1 ? 'has' : 'have';
  const sentences = least > 0 ? [`Each job alone may grow by ${amount}.`] : [];
  if (tightest.length > 0) {
    sentences[0] = `${names} ${verb} ${least === 0 ? 'no headroom' : `the least headroom: ${amount}`}.`;
  }
  if (bounds > 0) {
    sentences.push(`The headroom is only a lower bound for ${bounds} of ${headroom.length} jobs.`);
  }
  return sentences;
}

/** For example `"a", "b" and "c"`. */
export function namesOf(ids: readonly string[]): string {
  const names = ids.map(quote);
  if (names.length < 2 || names.length > MOST_NAMES) return listSome(names, ', ', MOST_NAMES);
  return `${names.slice(0, -1).join(', ')} and ${names.at(-1)}`;
}
