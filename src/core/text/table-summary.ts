import type { Stretch } from '../model/result.js';
import { printable, quote } from '../model/text.js';
import { type ChainFigure, chainFigures, isOverLimit } from './chain-figures.js';
import type { Answer, Fact, ShowTime } from './facts.js';
import { difference, percent } from './numbers.js';

/** The verdict on a periodic instance, after its status. */
export function tableHeadline(answer: Answer, show: ShowTime): string {
  const { goal, instance, result } = answer;
  const name = instance.name ? printable(instance.name) : 'the system';
  const hasLimits = instance.chains?.some(
    (chain) => (chain.maxAge ?? chain.maxReaction) !== undefined,
  );
  const demands =
    hasLimits && goal === 'check' ? 'its deadlines and latency limits' : 'its deadlines';
  const others = hasLimits && goal === 'minimize' ? ' and other limits' : '';
  if (result.status === 'infeasible') return `${name} has no table that meets ${demands}${others}`;
  if (result.status === 'unknown') {
    return `${name} may or may not have a table that meets ${demands}${others}`;
  }
  const least = minimizedFigure(answer);
  if (!least) return `${name} has a table that meets ${demands}`;
  const claim = result.status === 'optimal' ? 'and no less' : 'which is not proved least';
  return `the ${least.latency} of ${quote(least.chain)} in ${name} can be ${show(least.value)}, ${claim}`;
}

export function tableFacts(answer: Answer, show: ShowTime): Fact[] {
  const { hyperperiod, schedule, minimized, lowerBound, gap, status } = answer.result;
  const facts: Fact[] = [];
  if (hyperperiod !== undefined) {
    const runs = schedule ? `, with ${countRuns(schedule)}` : '';
    facts.push(['hyperperiod', show(hyperperiod) + runs]);
  }
  if (!minimized) return facts;
  const least = minimizedFigure(answer);
  if (!least) facts.push(['minimizing', `the ${minimized.latency} of ${quote(minimized.chain)}`]);
  if (least?.limit !== undefined) {
    const [label, room] = isOverLimit(least)
      ? ['over by', difference(least.value, least.limit)]
      : ['slack', difference(least.limit, least.value)];
    facts.push([label, `${show(room)} (limit ${show(least.limit)})`]);
  }
  if (lowerBound !== undefined && status !== 'optimal')
    facts.push(['lower bound', show(lowerBound)]);
  if (gap) facts.push(['gap', percent(gap)]);
  return facts;
}

function minimizedFigure({
  instance,
  result: { chains = [], minimized },
}: Answer): ChainFigure | undefined {
  return chainFigures(instance, chains).find(
    ({ chain, latency }) => chain === minimized?.chain && latency === minimized.latency,
  );
}

function countRuns(schedule: readonly Stretch[]): string {
  const counts = new Map<string, number>();
  for (const { job, run = 0 } of schedule) counts.set(job, Math.max(counts.get(job) ?? 0, run + 1));
  const runs = [...counts.values()].reduce((sum, count) => sum + count, 0);
  return runs === 1 ? '1 run' : `${runs} runs`;
}
