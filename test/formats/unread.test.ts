import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parseInstances } from '../../src/index.js';
import { hinted, read, refusal } from './support.js';

const json = JSON.stringify;
const JOB_SET = 'Task ID,Job ID,Arrival max,Cost max,Deadline,core';

/** A job with one more attribute, in each format that has attributes. */
const WITH_NAME = {
  DOT: (name) => `digraph { a [wcet=1, p=0, ${name}=7] }`,
  "DOT's edges": (name) => `digraph { node [wcet=1, p=0]; a -> b [${name}=7] }`,
  "DOT's graph": (name) => `digraph { ${name}=7; a [wcet=1, p=0] }`,
  "DOT's subgraphs": (name) => `digraph { subgraph { ${name}=7; a [wcet=1, p=0] } }`,
  CSV: (name) => `job,wcet,cpu,after,${name}\na,1,0,,7`,
  "CSV's titles": (name) => `${name},7\njob,wcet,cpu,after\na,1,0,`,
  'node-link': (name) => json({ nodes: [{ id: 0, c: 1, p: 0, [name]: 7 }] }),
  'task sets': (name) => json({ [name]: 7, tasks: [{ vertices: [{ id: 0, c: 1, p: 0 }] }] }),
  rtdag: (name) =>
    `tasks_name: [a]\ntasks_wcet: [1]\ntasks_affinity: [0]\nadjacency_matrix: [[0]]\n${name}: [7]`,
  GML: (name) => `graph [ node [ id 0 wcet 1 p 0 ${name} 7 ] ]`,
  GraphML: (name) =>
    `<graphml><key id="k" attr.name="${name}"/><graph><node id="a" wcet="1" p="0"><data key="k">7</data></node></graph></graphml>`,
  'job sets': (name) => `${JOB_SET},${name}\n1,1,0,1,9,0,7`,
  WfFormat: (name) => json({ workflow: { tasks: [{ name: 'a', runtime: 1, [name]: 7 }] } }),
};

describe.each(Object.entries(WITH_NAME))('%s', (_, write) => {
  const strict = { strict: true, processors: 1 };

  test('any unknown name is an error under strict, until it is ignored', () => {
    const property = fc.property(fc.stringMatching(/^q[a-z_]{2,8}$/), (name) => {
      const message = refusal(write(name), strict);
      expect(message).toContain(`"${name}" is not read`);
      expect(read(write(name), { ...strict, ...hinted(message) }).jobs[0].wcet).toBe(1);
    });
    fc.assert(property, { seed: 1, numRuns: 5 });
  });

  test('a colour is passed over', () => {
    expect(read(write('color'), strict).jobs[0].wcet).toBe(1);
  });
});

test.each([
  ['job,wcet,cpu,Resource,after\na,1,0,bus,', '"Resource" is not read'],
  ['job,Resource,wcet,cpu,after\na,bus,1,0,', '"Resource" is not read'],
  ['job,wcet,cpu,node,after\na,1,0,n7,', '"node" is not read'],
  ['job,wcet,cpu,,after\na,1,0,9,', '"column 4" is not read'],
  ['job,wcet,cpu,Cores,after\na,1,0,0.5,', '"Cores" is not read'],
  ['job,wcet,cpu,width,after\na,1,0,2,', '"width" is not read'],
  ['digraph { node [wcet=1, p=0]; a -> b [comm=1, Weight=2] }', '"Weight" is not read'],
  ['digraph { node [wcet=1, p=0]; a -> b [is_update=True] }', 'read with --periodic'],
  ['digraph { a [wcet=1, p=0, period=5] }', '--periodic'],
  ['no,job,wcet,cpu,after\n1,a,1,P\n2;b;1;P;a', 'names no job'],
])('%j loses something, and says so', (text, words) => {
  expect(read(text).warnings).toEqual([expect.stringContaining(words)]);
  expect(refusal(text, { strict: true })).toContain(words);
});

test.each([
  [',job,wcet,cpu,Cores,Notes,Empty,after\n0,a,1,0,1,slow,,', {}],
  [
    'digraph { rankdir=LR; size="7,7"; a [wcet=1, p=0, width=2]; a -> b [minlen=2]; b [wcet=1, p=0] }',
    {},
  ],
  [
    'job,wcet,cpu,due,after\na,1,0,5,\nb,1,0,5,a',
    { attributes: { deadline: '', predecessors: '' } },
  ],
])('%j loses nothing, or only on request', (text, options) => {
  expect(read(text, { ...options, strict: true }).warnings).toEqual([]);
});

test('the DAGs of a file share one warning', () => {
  const warnings = [];
  const text = 'digraph { a [wcet=1, p=0, s=1] } '.repeat(3);
  parseInstances(text, { onWarning: (message) => warnings.push(message) });
  expect(warnings.filter((message) => message.includes('"s"'))).toHaveLength(1);
});

describe('sets of processors', () => {
  const graph = (key, ...values) =>
    json({ nodes: values.map((value, id) => ({ id, c: 1, [key]: value })) });

  test.each([
    ['affinity', '0-2', ['0', '1', '2']],
    ['affinity', '2,3', ['2', '3']],
    ['CPU affinity', '0-1, 4', ['0', '1', '4']],
    ['affinity', '{0 2}', ['0', '2']],
    ['affinity', [1, 'gpu'], ['1', 'gpu']],
    ['affinity', 'P0-P1', ['P0', 'P1']],
    ['cpuset', '0x5', ['0', '2']],
    ['affinity', 'ecu/core 0', ['ecu/core 0']],
    ['processor', 'cpu | gpu', ['cpu', 'gpu']],
    ['machine', 'saw or mill', ['saw', 'mill']],
    ['resource', 'R&D', ['R&D']],
    ['processor', ['gpu'], ['gpu']],
  ])('%s %j is %j', (key, value, names) => {
    const { jobs, warnings } = read(graph(key, value));
    expect((jobs[0].options ?? jobs).map(({ processor }) => processor)).toEqual(names);
    expect(warnings).toEqual([]);
  });

  test.each([['0,1'], ['0 1'], [[0, 1]], ['0-1', 1], ['ann & bob', 'ann'], ['a+b', 'a', 'b']])(
    '%j may mean either or both',
    (...values) =>
      expect(refusal(graph('core', ...values))).toMatch(/^UNSUPPORTED .*either or both/),
  );

  test('a range that may be a name gets a warning, whose hint makes it a choice', () => {
    const { jobs, warnings } = read(graph('core', '1-2'));
    expect(jobs[0].processor).toBe('1-2');
    expect(read(graph('core', '1-2'), hinted(warnings[0])).jobs[0].options).toHaveLength(2);
  });

  test('a comma in brackets is part of a name', () => {
    expect(read(graph('core', 'CPU (big, 2 GHz)')).jobs[0].processor).toBe('CPU (big, 2 GHz)');
  });

  test('a share of one is refused, and an assignment settles any', () => {
    expect(refusal(graph('resource', 'Ann[50%]'))).toMatch(/share of a processor/);
    expect(read(graph('core', '0,1'), { assign: { 0: 1 } }).jobs[0].processor).toBe(1);
  });

  test('ranges count against the limit on options', () => {
    expect(refusal(graph('affinity', ...Array(500).fill('0-4095')))).toMatch(/^TOO_LARGE/);
  });
});
