import example from '../../examples/cruise-control.json';
import type { Instance, Result } from '../../src/index.js';
import { tableOf } from '../verify-table/support.js';

export const CRUISE: Instance = example;

/** Run 1 of "plan" passes the end of the hyperperiod. */
export const CRUISE_RESULT: Result = {
  status: 'feasible',
  hyperperiod: 40,
  schedule: tableOf(
    [
      'radar#0 cpu 10 14, track#0 dsp 14 30',
      'plan#0 cpu 17 24, plan#0 cpu 27 29, plan#1 cpu 30 34, plan#1 cpu 37 42',
      'brake#0 cpu 4 7, brake#1 cpu 14 17, brake#2 cpu 24 27, brake#3 cpu 34 37',
    ].join(', '),
  ),
  seconds: 0,
};

/** So many runs each of "tick" and of the instant "tock", and one of "log", which "tick" feeds. */
export function manyRuns(count: number): [Instance, Result] {
  const jobs = [
    { id: 'tick', wcet: 0.03, processor: 'P', period: 0.1, release: 0.01 },
    { id: 'tock', wcet: 0, processor: 'Q', period: 0.1 },
    { id: 'log', wcet: 0.02, processor: 'P', period: count / 10 },
  ];
  const schedule = Array.from({ length: count }, (_, run) => [
    { job: 'tick', processor: 'P', run, start: (10 * run + 1) / 100, end: (10 * run + 4) / 100 },
    { job: 'tock', processor: 'Q', run, start: run / 10, end: run / 10 },
  ]).flat();
  return [
    { jobs, chains: [{ id: 'logged', jobs: ['tick', 'log'] }] },
    { status: 'feasible', schedule: [...schedule, ...tableOf('log#0 P 0.15 0.17')], seconds: 0 },
  ];
}
