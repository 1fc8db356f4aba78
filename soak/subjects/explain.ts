import { explainWith } from '../../dist/core/explain/explain.js';
import type { Instance, Job, Options } from '../../dist/index.js';
import { decimal, mapTimes } from '../../test/support/times.js';
import { pick } from '../instances/dice.js';
import { smallInstance, widened } from '../instances/small.js';
import { demand, type Subject } from '../subject.js';

/** Stands in for a figure of `Infinity`. */
const PLENTY = 1000;

/** Every figure of an explanation is put to the test, and so is the next worse one. */
export const explain: Subject = {
  name: 'explain',
  share: 1,
  draw: (random) => widened(random, smallInstance(random, random.between(1, 7)), 8),
  async examine(shape, lab, random) {
    const engine = pick(random, lab.engines.searches);
    const best = await lab.prove(engine, 'minimize', shape);
    const { makespan = Infinity } = best;
    const deadline = Math.round((best.makespan ?? 10) * pick(random, [0.7, 0.99, 1, 1.01, 1.5]));
    const instance = { ...shape, deadline };
    const call = (goal: 'check' | 'minimize') => (asked: Instance, options?: Options) =>
      lab.solve(engine, goal, asked, options);
    const found = await explainWith(
      { check: call('check'), minimize: call('minimize') },
      instance,
      {},
    );
    const { status, tightestDeadline, conflict, slack, headroom, factor } = found;
    const holds = (isTrue: boolean, figure: string): void =>
      demand(isTrue, `explain gives the ${figure}`, { deadline, ...found, best: undefined });
    const isMetWith = async (change: (wcet: number, id: string) => number): Promise<boolean> => {
      const result = await lab.prove(engine, 'check', withWcets(instance, change));
      demand(result.status !== 'unknown', 'a small instance is decided', result);
      return result.status === 'feasible';
    };

    holds(status === (makespan <= deadline ? 'feasible' : 'infeasible'), 'verdict');
    holds(tightestDeadline?.value === makespan && tightestDeadline.exact, 'tightest deadline');
    if (status === 'infeasible') {
      const { jobs, minimal } = conflict!;
      const isMetWithout = (spared?: string): Promise<boolean> =>
        isMetWith((wcet, id) => (jobs.includes(id) && id !== spared ? wcet : 0));
      holds(minimal && !(await isMetWithout()), 'conflict');
      for (const job of jobs) holds(await isMetWithout(job), 'least conflict');
      const isMetLater = async (more: number): Promise<boolean> =>
        (await lab.prove(engine, 'check', withLaterDeadlines(instance, more))).status ===
        'feasible';
      const { value, exact } = found.lateness!;
      holds(exact && (await isMetLater(value)) && !(await isMetLater(value - 1)), 'least lateness');
      return;
    }
    holds(slack?.value === deadline - makespan, 'slack');
    for (const { job, value, exact } of headroom!) {
      const isMetAt = (more: number): Promise<boolean> =>
        isMetWith((wcet, id) => (id === job ? wcet + more : wcet));
      holds(exact && (await isMetAt(value)) && !(await isMetAt(value + 1)), 'headroom');
    }
    // A factor adds digits. Where they no longer fit, the solve counts as undecided and shows nothing.
    const contradicts = async (steps: number, expected: string): Promise<boolean> => {
      const scaled = withWcets(instance, (wcet) => decimal(wcet * steps, -4));
      const { status, reason } = await lab.prove(engine, 'check', scaled);
      return status !== expected && reason?.kind !== 'precision';
    };
    const { value, exact } = factor!;
    const steps = Math.round((value === Infinity ? PLENTY : value) * 1e4);
    holds(!(await contradicts(steps, 'feasible')), 'factor');
    if (exact && value < Infinity)
      holds(!(await contradicts(steps + 1, 'infeasible')), 'greatest factor');
  },
};

function withLaterDeadlines(instance: Instance, more: number): Instance {
  return mapTimes(instance, (time) => time + more, ['deadline']);
}

function withWcets(instance: Instance, change: (wcet: number, id: string) => number): Instance {
  const jobs = instance.jobs.map(({ options, ...job }): Job => {
    const changed = <T extends { wcet?: number }>(item: T): T => ({
      ...item,
      wcet: change(item.wcet!, String(job.id)),
    });
    return options ? { ...job, options: options.map(changed) } : changed(job);
  });
  return { ...instance, jobs };
}
