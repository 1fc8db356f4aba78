import fc from 'fast-check';
import { expect, it } from 'vitest';
import { policyOf } from '../../src/core/compare/priorities.js';
import { simulate } from '../../src/core/compare/simulate.js';
import { judge, scheduleBy } from '../../src/core/compare/subject.js';
import type { Instance } from '../../src/index.js';
import { indexInstance } from '../../src/core/model/index-instance.js';
import { toTicks } from '../../src/core/model/ticks.js';
import { dispatch } from '../../src/core/schedule/dispatch.js';
import { Heap } from '../../src/core/support/heap.js';
import { tinyInstances } from '../support/arbitraries.js';

function subjectOf(instance: Instance) {
  const dag = indexInstance(instance);
  return { dag, ticks: toTicks(dag) };
}

function play(
  instance: Instance,
  priorities: Parameters<typeof policyOf>[1],
  keepOrder?: string[],
) {
  const subject = subjectOf(instance);
  return scheduleBy(subject, policyOf(subject.dag, priorities, keepOrder)).map(
    ({ job, processor, start, end }) => `${job} ${processor} ${start}-${end}`,
  );
}

const jobs = [
  { id: 'long', wcet: 0.4, processor: 'P' },
  { id: 'urgent', wcet: 0.2, processor: 'P', release: 0.1 },
];
const nonPreemptive = { jobs, processors: [{ id: 'P', preemptive: false }] };

it('preempts, in exact decimals', () => {
  expect(play({ jobs }, ['urgent', 'long'])).toEqual([
    'long P 0-0.1',
    'urgent P 0.1-0.3',
    'long P 0.3-0.6',
  ]);
});

it('lets a job finish on a non-preemptive processor', () => {
  expect(play(nonPreemptive, ['urgent', 'long'])).toEqual(['long P 0-0.4', 'urgent P 0.4-0.6']);
});

it('stays idle to keep an order', () => {
  expect(play(nonPreemptive, { P: ['urgent', 'long'] }, ['P'])).toEqual([
    'urgent P 0.1-0.3',
    'long P 0.3-0.7',
  ]);
});

it('takes priorities that go against the edges, but no such order', () => {
  const chain = { ...nonPreemptive, edges: [['long', 'urgent']] };
  expect(play(chain, { P: ['urgent', 'long'] })).toEqual(['long P 0-0.4', 'urgent P 0.4-0.6']);
  expect(() => play(chain, { P: ['urgent', 'long'] }, ['P'])).toThrow('"long" never runs');
});

it('sees through jobs of WCET 0 before it decides', () => {
  const instance = {
    processors: nonPreemptive.processors,
    jobs: ['low', 'gate', 'high'].map((id) => ({ id, wcet: +(id !== 'gate'), processor: 'P' })),
    edges: [['gate', 'high']],
  };
  expect(play(instance, ['high', 'low', 'gate'])).toEqual([
    'gate P 0-0',
    'high P 0-1',
    'low P 1-2',
  ]);
});

it('places the most urgent job first, where it ends first with its transfer', () => {
  const options = ['A', 'B'].map((processor) => ({ processor, wcet: 3 }));
  const instance = {
    jobs: [{ id: 'source', wcet: 1, processor: 'B' }, ...['x', 'y'].map((id) => ({ id, options }))],
    edges: ['x', 'y'].map((to) => ({ from: 'source', to, transfer: 2 })),
  };
  expect(play(instance, ['y', 'x', 'source'])).toEqual(['source B 0-1', 'y B 1-4', 'x A 3-6']);
});

it('gives a valid schedule for any ranks', () => {
  const ranks = fc.array(fc.nat(4), { minLength: 9, maxLength: 9 });
  const property = fc.property(tinyInstances({ mixed: true, maxJobs: 9 }), ranks, (one, rank) => {
    const subject = subjectOf(one);
    expect(judge(subject, scheduleBy(subject, { rank: (job) => rank[job] })).error).toBeUndefined();
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});

it("agrees with the solver's dispatcher where priorities follow the edges", () => {
  const property = fc.property(tinyInstances({ maxJobs: 9 }), (instance) => {
    const problem = subjectOf(instance).ticks.pessimistic;
    const order = problem.topologicalOrder;
    const { finish } = simulate(problem, { rank: (job) => order.indexOf(job) });
    expect(finish).toEqual(dispatch(problem, order).finish);
  });
  fc.assert(property, { seed: 2, numRuns: 1000 });
});

it('has a heap that sorts', () => {
  const property = fc.property(fc.array(fc.nat(50), { size: 'medium' }), (numbers) => {
    const heap = new Heap<number>((a, b) => a - b);
    for (const number of numbers) heap.push(number);
    expect(numbers.map(() => heap.pop())).toEqual(numbers.toSorted((a, b) => a - b));
  });
  fc.assert(property, { seed: 3 });
});
