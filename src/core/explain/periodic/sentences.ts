import { listSome, quote } from '../../model/text.js';
import type { ChainSlack, Conflict } from '../explanation.js';
import { describeRoom, type Findings, growthSentences, namesOf } from '../sentences.js';

const GOAL = 'meets all deadlines and limits';

export function periodicSentencesOf(findings: Findings): string[] {
  const { status, reason, conflict, chains = [], unit } = findings;
  if (status === 'unknown') {
    return [`It is not known whether a table ${GOAL}.`, reason?.message ?? ''];
  }
  if (status === 'feasible') {
    return [`A table ${GOAL}.`, ...slackSentences(chains, unit), ...growthSentences(findings)];
  }
  return [
    `No table of one hyperperiod ${GOAL}.`,
    ...(reason && reason.kind !== 'exhausted' ? [reason.message] : []),
    ...(conflict ? conflictSentences(conflict) : []),
  ];
}

function conflictSentences(conflict: Conflict): string[] {
  const { jobs, deadlines = [], jitters = [], chains = [], minimal } = conflict;
  const ofJobs = (what: string, ids: readonly string[]): string[] =>
    ids.length === 0 ? [] : [`the ${what}${ids.length > 1 ? 's' : ''} of ${namesOf(ids)}`];
  const limits = chains.map(({ chain, latency }) => `the ${latency} of ${quote(chain)}`);
  const parts = [
    ...ofJobs('WCET', jobs),
    ...ofJobs('deadline', deadlines),
    ...ofJobs('jitter limit', jitters),
    ...(limits.length > 0 ? [`the limit on ${listSome(limits)}`] : []),
  ];
  return [
    `The conflict lies in ${parts.join('; ')}.`,
    minimal
      ? 'It remains if all other WCETs, deadlines and limits are dropped, and ends if one of these is too.'
      : 'It remains if all other WCETs, deadlines and limits are dropped; this set is not proved minimal.',
  ];
}

function slackSentences(chains: readonly ChainSlack[], unit?: string): string[] {
  if (chains.length === 0) return [];
  const tightest = chains.reduce((a, b) => (b.value < a.value ? b : a));
  const room = describeRoom(tightest, unit);
  if (!tightest.exact) return [`Each limit on a chain has a slack of ${room}.`];
  const limit = `The limit on the ${tightest.latency} of ${quote(tightest.chain)}`;
  if (tightest.value === 0) return [`${limit} has no slack.`];
  return [`${limit} has ${chains.length > 1 ? 'the least slack:' : 'a slack of'} ${room}.`];
}
