import { join } from 'node:path';
import { type Instance, readInstances, type Solver } from '../../dist/index.js';
import { libraryIn } from '../release.js';
import { expectValidSchedule, warmUp, withSolver } from '../solving.js';
import { allOf, printTargets, type Suite, tabulate, timed } from '../suite.js';

const TIME_LIMIT = 2;

/** Whether each instance gets a schedule. Their source reports one for all. */
async function checkAll(solver: Solver, instances: Instance[], who: string): Promise<boolean[]> {
  await warmUp(solver);
  const runs = await tabulate(['instance', who, 'seconds'], instances, async (instance) => {
    const name = instance.name!;
    const [result, seconds] = await timed(() =>
      solver.check(instance, { threads: 2, timeLimit: TIME_LIMIT }),
    );
    if (result.status === 'infeasible') throw new Error(`${name} is known to have a schedule.`);
    if (result.status === 'feasible') expectValidSchedule({ ...instance, name, meta: {} }, result);
    return { isScheduled: result.status === 'feasible', row: [name, result.status, seconds] };
  });
  return runs.map(({ isScheduled }) => isScheduled);
}

export const suite: Suite = {
  description: 'periodic task sets, unrolled onto two non-preemptive cores',
  async run({ public: sets, before, quick }) {
    if (sets === undefined) return console.log('Skipped: it needs --public.\n');
    const all = await readInstances(join(sets, 'periodic', 'dag-nlp-unrolled.jsonl'));
    const instances = quick ? all.slice(0, 1) : all;
    const scheduled = await withSolver((solver) => checkAll(solver, instances, 'verdict'));
    if (before !== undefined) {
      await withSolver((solver) => checkAll(solver, instances, 'before'), libraryIn(before));
    }
    printTargets(allOf(`a schedule in ${TIME_LIMIT} s`, scheduled));
  },
};
