import { leastLag, leastWcet } from '../model/dag.js';
import { inUnitsOf, lastDigitExponent, numberOf } from '../model/decimal.js';
import { deadlineInTicks, fromTicks, type Tick } from '../model/ticks.js';
import type { Obstacle } from '../schedule/bounds.js';
import { latestFinishes } from '../schedule/windows.js';
import type { Request } from './request.js';

/**
 * When the jobs of an obstacle are due, by the user's own deadlines. In ticks those are rounded
 * down: with WCETs of 1000 and 2000 the deadline 2999 becomes 2000, which would puzzle a reader.
 */
export function obstacleEnd(request: Request, obstacle: Obstacle, limit: number): number {
  const { dag, ticks, deadline = Infinity } = request;
  const { tick, optimistic: problem } = ticks;
  const { outgoing, edgeTo } = problem;
  const end = fromTicks(obstacle.end, tick);
  const isWhole = (time: number): boolean =>
    time === Infinity || fromTicks(deadlineInTicks(time, tick), tick) === time;
  // Work that several processors share may be too much only because it ends on whole ticks.
  if (obstacle.processors.length > 1) return end;
  if (dag.deadline.every(isWhole) && isWhole(deadline)) return end;

  const finish = latestFinishes(problem, limit);
  const due: number[] = finish.map(() => Infinity);
  for (const job of problem.topologicalOrder.toReversed()) {
    const given = Math.min(deadline, dag.deadline[job]);
    if (deadlineInTicks(given, tick) === finish[job]) due[job] = given;
    for (let at = outgoing.first[job]; at < outgoing.first[job + 1]; at++) {
      const edge = outgoing.items[at];
      const tail = leastLag(problem, edge) + leastWcet(problem, edgeTo[edge]);
      if (finish[job] + tail !== finish[edgeTo[edge]] || due[edgeTo[edge]] === Infinity) continue;
      due[job] = Math.min(due[job], lessTicks(due[edgeTo[edge]], tail, tick));
    }
  }
  const isLast = (job: number): boolean => finish[job] === obstacle.end && due[job] < Infinity;
  return obstacle.jobs.filter(isLast).reduce((latest, job) => Math.max(latest, due[job]), end);
}

function lessTicks(time: number, ticks: number, tick: Tick): number {
  const exponent = Math.min(lastDigitExponent(time), tick.exponent);
  const count = (value: number): bigint => inUnitsOf(exponent, value, 'down');
  return numberOf(count(time) - count(fromTicks(ticks, tick)), exponent);
}
