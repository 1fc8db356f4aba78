import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { DaglineError } from '../../src/core/model/errors.js';
import { indexInstance } from '../../src/core/model/index-instance.js';
import { MAX_JOBS } from '../../src/core/model/limits.js';

const job = (id, fields = {}) => ({ id, wcet: 1, processor: 'p', ...fields });
const withJob = (fields) => ({ jobs: [job('a', fields)] });
const withEdges = (...edges) => ({ jobs: ['a', 'b', 'c', 'd'].map((id) => job(id)), edges });
const withOptions = (...options) => ({ jobs: [{ id: 'a', options }] });

function refusalOf(instance) {
  try {
    indexInstance(instance);
  } catch (error) {
    expect(error).toBeInstanceOf(DaglineError);
    return error;
  }
  throw new Error('The instance was accepted.');
}

const A_TIME = 'expected a number, zero or more';
const A_NAME = 'expected a non-empty string or a number';
const AN_EDGE = 'expected [from, to] or { "from", "to" }';

// prettier-ignore
const REFUSALS = {
  INVALID_INSTANCE: [
    [null, 'instance: expected an object with a list of "jobs", received null.'],
    [[1], 'instance: expected an object with a list of "jobs", received a list of 1.'],
    [{}, 'jobs: expected a list of jobs, but it is missing.'],
    [{ jobs: ['a'] }, 'jobs[0]: expected a job such as { "id": "a", "wcet": 1, "processor": "cpu" }, received "a".'],
    [withJob({ wcet: -1 }), `jobs[0].wcet (job "a"): ${A_TIME}, received -1.`],
    [withJob({ wcet: '2' }), `jobs[0].wcet (job "a"): ${A_TIME}, received "2".`],
    [withJob({ wcet: NaN }), `jobs[0].wcet (job "a"): ${A_TIME}, received NaN.`],
    [withJob({ wcet: 2n }), `jobs[0].wcet (job "a"): ${A_TIME}, received 2n.`],
    [withJob({ release: Infinity }), `jobs[0].release (job "a"): ${A_TIME}, received Infinity.`],
    [withJob({ deadline: null }), `jobs[0].deadline (job "a"): ${A_TIME}, received null.`],
    [withJob({ wcet: undefined }), 'jobs[0] (job "a"): "wcet" is missing.'],
    [withJob({ id: undefined }), `jobs[0].id: ${A_NAME}, but it is missing.`],
    [withJob({ processor: '' }), `jobs[0].processor (job "a"): ${A_NAME}, received "".`],
    [withJob({ options: [{ processor: 'p', wcet: 1 }] }), 'jobs[0] (job "a"): "options" stands in place of "wcet" and "processor"; give one or the other.'],
    [withOptions(), 'jobs[0].options (job "a"): expected a list of one or more { "processor", "wcet" }, received a list of 0.'],
    [withOptions({ processor: 'p' }), `jobs[0].options[0].wcet (job "a"): ${A_TIME}, but it is missing.`],
    [withEdges(['a', 'b', 'c']), `edges[0]: ${AN_EDGE}, received a list of 3.`],
    [withEdges(['a']), `edges[0]: ${AN_EDGE}, received a list of 1.`],
    [withEdges('a->b'), `edges[0]: ${AN_EDGE}, received "a->b".`],
    [withEdges(null), `edges[0]: ${AN_EDGE}, received null.`],
    [withEdges(['a', true]), `edges[0][1]: ${A_NAME}, received true.`],
    [withEdges({ from: 'a' }), `edges[0].to: ${A_NAME}, but it is missing.`],
    [withEdges({ from: 'a', to: 'b', delay: -2 }), `edges[0].delay: ${A_TIME}, received -2.`],
    [{ jobs: [], version: 2 }, 'version: expected 1, the only version that this release reads, received 2.'],
    [{ jobs: [], processors: [{ id: 'p', preemptive: 'no' }] }, 'processors[0].preemptive: expected true or false, received "no".'],
  ],
  MISSING_PROCESSOR: [[withJob({ processor: undefined }), 'jobs[0] (job "a"): "processor" is missing.']],
  UNKNOWN_KEY: [
    [{ jobs: [], dealine: 3 }, 'instance: unknown key "dealine". Did you mean "deadline"?'],
    [{ jbos: [] }, 'instance: unknown key "jbos". Did you mean "jobs"?'],
    [{ jobs: [{ id: 'a', WCET: 1, processor: 'p' }] }, 'jobs[0] (job "a"): unknown key "WCET". Did you mean "wcet"?'],
    [withEdges({ form: 'a', to: 'b' }), 'edges[0]: unknown key "form". Did you mean "from"?'],
    [withEdges({ from: 'a', to: 'b', dealy: 1 }), 'edges[0]: unknown key "dealy". Did you mean "delay"?'],
    [withOptions({ processor: 'p', wcet: 1, energy: 2 }), 'jobs[0].options[0] (job "a"): unknown key "energy". The known keys are processor, wcet.'],
    [{ jobs: [], processors: [{ id: 'p', preemtive: false }] }, 'processors[0]: unknown key "preemtive". Did you mean "preemptive"?'],
  ],
  DUPLICATE_ID: [
    [{ jobs: [job(1), job('b'), job('1')] }, 'jobs[2] (job "1"): this id is already used by jobs[0].'],
    [{ jobs: [], processors: [{ id: 1 }, { id: '1' }] }, 'processors[1]: the processor "1" is listed twice.'],
    [withOptions({ processor: 'p', wcet: 1 }, { processor: 'p', wcet: 2 }), 'jobs[0].options[1] (job "a"): the processor "p" is listed twice.'],
  ],
  UNKNOWN_ID: [
    [withEdges(['a', 'b'], ['a', 'planner']), 'edges[1]: no job has the id "planner".'],
    [{ jobs: [job('planner')], edges: [['planer', 'planner']] }, 'edges[0]: no job has the id "planer". Did you mean "planner"?'],
  ],
  CYCLE: [
    [withEdges(['a', 'a']), 'The edges form a cycle: "a" → "a".'],
    // a hangs off the cycle and is no part of it.
    [withEdges(['b', 'a'], ['b', 'c'], ['c', 'd'], ['d', 'b']), 'The edges form a cycle: "b" → "c" → "d" → "b".'],
  ],
};

describe.each(Object.entries(REFUSALS))('%s', (code, cases) => {
  it.each(cases.map(([instance, message]) => [message, instance]))('%s', (message, instance) => {
    expect(refusalOf(instance)).toMatchObject({ code, message });
  });
});

it('refuses too many jobs without looking at them', () => {
  expect(refusalOf({ jobs: new Array(MAX_JOBS + 1) })).toMatchObject({
    code: 'TOO_LARGE',
    message: '200001 jobs exceed the limit of 200000.',
  });
});

it('keeps messages short and free of escape codes', () => {
  const id = `\u001b[2J\u009b\u202e${'x'.repeat(10_000)}`;
  const { message } = refusalOf({ jobs: [job(id), job(id)] });
  expect(message).toContain('\\u001b[2J\\u009b\\u202exxx');
  expect(message.length).toBeLessThan(200);
});

it('lists only the start of a long cycle', () => {
  const jobs = Array.from({ length: 20_000 }, (_, id) => job(id));
  const edges = jobs.map(({ id }) => [id, (id + 1) % jobs.length]);
  expect(refusalOf({ jobs, edges }).message).toMatch(/: "0" → "1" → .* → … \(19971 more\)\.$/);
});

it('numbers jobs, processors, options and edges in the order of the input', () => {
  const dag = indexInstance({
    processors: [{ id: 'gpu', preemptive: false }],
    jobs: [
      { id: '__proto__', wcet: 2, processor: 1, release: 3, meta: { any: ['thing'] } },
      {
        id: 7,
        deadline: 0,
        options: [
          { processor: '1', wcet: 4 },
          { processor: 'gpu', wcet: 0.5 },
        ],
      },
    ],
    edges: [{ from: '7', to: '__proto__', transfer: 6 }],
  });
  expect(dag).toMatchObject({
    jobIds: ['__proto__', '7'],
    processorIds: ['gpu', '1'],
    preemptive: [false, true],
    firstOption: [0, 1, 3],
    optionProcessor: [1, 1, 0],
    optionWcet: [2, 4, 0.5],
    release: [3, 0],
    deadline: [Infinity, 0],
    edgeDelay: [0],
    edgeTransfer: [6],
    topologicalOrder: [1, 0],
  });
});

it('accepts or clearly refuses any value in any place', () => {
  const places = [
    (value) => value,
    ...['jobs', 'edges', 'processors', 'deadline', 'name', 'unit', 'version', '$schema'].map(
      (key) => (value) => ({ jobs: [], [key]: value }),
    ),
    ...['id', 'wcet', 'processor', 'options', 'release'].map(
      (key) => (value) => withJob({ [key]: value }),
    ),
    (value) => ({ jobs: [value] }),
    (value) => ({ jobs: [], processors: [value] }),
    (value) => withOptions(value),
    (value) => withEdges(value),
    (value) => withEdges(['a', value]),
    (value) => withEdges({ from: 'a', to: 'b', transfer: value }),
  ];
  const anything = fc.anything({ withBigInt: true, withSparseArray: true, maxDepth: 2 });
  fc.assert(
    fc.property(fc.constantFrom(...places), anything, (place, value) => {
      try {
        indexInstance(place(value));
      } catch (error) {
        expect(error).toBeInstanceOf(DaglineError);
        expect(error.message).not.toMatch(/expected undefined|\[object /);
      }
    }),
    { seed: 1, numRuns: 2000 },
  );
});
