import { hasPeriods } from '../../src/core/model/dag.js';
import { indexSystem } from '../../src/core/model/index-instance.js';
import type { Instance, Result, Stretch } from '../../src/index.js';

export function periodicDag(instance: Instance) {
  const dag = indexSystem(instance);
  if (!hasPeriods(dag)) throw new Error('The instance has no periods.');
  return dag;
}

/** Stretches from text such as "a#0 P 0 2, a#1 P 5 7". */
export function tableOf(text: string): Stretch[] {
  return text.split(', ').map((stretch) => {
    const [job, run, processor, start, end] = stretch.split(/[# ]/);
    return { job, processor, start: Number(start), end: Number(end), run: Number(run) };
  });
}

export const STEERING: Instance = {
  name: 'steering',
  unit: 'ms',
  processors: [{ id: 'gpu', preemptive: false }],
  jobs: [
    { id: 'camera', wcet: 2, processor: 'cpu', period: 20 },
    { id: 'detect', wcet: 9, processor: 'gpu' },
    { id: 'steer', wcet: 1, processor: 'cpu', period: 10, maxJitter: 0 },
  ],
  edges: [['camera', 'detect']],
  chains: [{ id: 'see-and-steer', jobs: ['camera', 'detect', 'steer'], maxAge: 23 }],
};

/** The run of "steer" at 22 still works on the picture taken at 0: the age is 23. */
export const STEERING_TABLE =
  'camera#0 cpu 0 2, detect#0 gpu 2 11, steer#0 cpu 2 3, steer#1 cpu 12 13';

export const STEERING_RESULT: Result = {
  status: 'feasible',
  hyperperiod: 20,
  schedule: tableOf(STEERING_TABLE),
  chains: [{ id: 'see-and-steer', age: 23, reaction: 33 }],
  decidedBy: 'search',
  unit: 'ms',
  seconds: 0.002,
};
