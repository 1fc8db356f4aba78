import type { Result } from '../model/result.js';
import { listSome, quote } from '../model/text.js';
import type { Violation } from '../verify/schedule.js';
import { type Caption, statusOf } from './caption.js';
import { type Scene, withUnit } from './draw/scene.js';

const MOST_VIOLATIONS = 3;

/** The words above a table, which is the result's own or else the best that was found. */
export function tableCaption(
  scene: Omit<Scene, keyof Caption>,
  result: Result,
  violations: readonly Violation[],
  conflict: ReadonlySet<string>,
): Caption {
  const time = (value: number): string => withUnit(value, scene.unit);
  const facts = `hyperperiod ${time(scene.makespan)}`;
  const misses = violations.map(({ message }) => message);
  const missed = misses.length === 0 ? [] : [listSome(misses, ' ', MOST_VIOLATIONS)];
  if (!result.schedule) {
    const notes = [
      ...whyNoTable(result, conflict),
      ['Shown is the best table found.', ...missed].join(' '),
    ];
    return { verdict: `${statusOf(result)}: ${facts}`, notes };
  }
  const { minimized, gap, lowerBound, status } = result;
  const goal = minimized ? ` for the ${minimized.latency} of ${quote(minimized.chain)}` : '';
  const bound =
    gap && lowerBound !== undefined
      ? [`Not proved best: the lower bound is ${time(lowerBound)}.`]
      : [];
  // `minimize` ignores one limit, so its table may well be over it.
  const kind =
    misses.length === 0 ? statusOf(result) : status === 'optimal' ? 'Optimal' : 'Best found';
  const verdict = `${kind}${goal}${misses.length === 0 ? '' : ', but over a limit'}: ${facts}`;
  return { verdict, notes: [...bound, ...missed] };
}

export function whyNoTable({ reason }: Result, conflict: ReadonlySet<string>): string[] {
  const jobs = conflict.size > 0 ? [`Conflict: ${listSome([...conflict].map(quote))}.`] : [];
  return [...(reason ? [reason.message] : []), ...jobs];
}
