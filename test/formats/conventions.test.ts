import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { parseInstances } from '../../src/index.js';
import { read, refusal } from './support.js';

const JOBS = [
  { id: 'a', wcet: 1.5, processor: '0' },
  { id: 'b', wcet: 2, processor: '1' },
];

/** One DAG in every format. */
const SAME = {
  'x.json': JSON.stringify({ jobs: JOBS, edges: [['a', 'b']] }, null, 2),
  'x.yaml': `jobs:\n- {id: a, wcet: 1.50, processor: "0"}\n- id: b\n  wcet: "2"\n  processor: "1"\nedges: [\n  [a, b],\n]\n`,
  'x.dot': '/* hi */ digraph { a [exec=1.5, core=0]; b [exec="2e0" core=1]; a -> b }',
  'x.csv': 'Name,Execution Time,CPU,Depends On\na,1.5,0,\nb,2,1,a\n',
  'x.tsv': 'id\tnote\tduration\tcore\tsuccessors\na\t\t1.5\t0\tb\nb\tlast\t2\t1\t\n',
  'links.json': `{"nodes": [{"id": "a", "wcet": 1.5, "p": 0}, {"id": "b", "wcet": 2, "p": 1}], "edges": [{"source": "a", "target": "b"}]}`,
  'set.yml': `tasks:\n- vertices:\n  - {id: a, c: 1.5, p: 0}\n  - {id: b, c: 2, p: 1}\n  edges:\n  - {from: a, to: b}`,
};

const utf16 = (text) => Buffer.from(text, 'utf16le');
const SAVED_AS = {
  'as it is': (text) => text,
  'UTF-8 with a mark': (text) => Buffer.from(`\ufeff${text}`),
  'UTF-16LE with a mark': (text) => utf16(`\ufeff${text}`),
  'UTF-16BE with a mark': (text) => utf16(`\ufeff${text}`).swap16(),
  'UTF-16LE': utf16,
  'UTF-16BE': (text) => utf16(text).swap16(),
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
  CR: (text) => text.replaceAll('\n', '\r'),
  'in a code fence': (text) => `\`\`\`text\n${text}\n\`\`\`\n`,
  'with blank lines around': (text) => `\n\n${text}\n\n`,
};

describe.each(Object.entries(SAME))('%s', (filename, text) => {
  test.each(Object.entries(SAVED_AS))('%s, with any extension or none', (_, save) => {
    for (const name of [filename, filename.toUpperCase(), 'x.txt', undefined]) {
      expect(read(save(text), { filename: name })).toEqual({
        jobs: JOBS,
        edges: [['a', 'b']],
        warnings: [],
      });
    }
  });
});

describe('encodings', () => {
  const table = (id) =>
    Buffer.concat([Buffer.from('job,wcet,cpu,after\n'), Buffer.from(id), Buffer.from(',1,0,')]);

  test('Windows-1252 is read with a warning, € included', () => {
    const { jobs, warnings } = read(table([0xe4, 0x80]));
    expect(jobs[0].id).toBe('ä€');
    expect(warnings).toEqual([expect.stringMatching(/line 2: .*Windows-1252/)]);
  });

  test('another encoding can be named', () => {
    expect(read(table([0x93, 0xfa]), { encoding: 'shift_jis' }).jobs[0].id).toBe('日');
    expect(refusal(table([0x61]), { encoding: 'runes' })).toMatch(/^INVALID_OPTION/);
  });

  test('mixed encodings and binary files are refused', () => {
    expect(refusal(table([0xc3, 0xa4, 0x20, 0xe4]))).toMatch(/mixes UTF-8/);
    expect(refusal(Buffer.from('PK\x03\x04rest'))).toMatch(/Save the sheet as CSV/);
    expect(refusal(' \n')).toMatch(/empty/);
  });
});

describe("dagline's schema", () => {
  const job = '{"id": "a", "wcet": 1, "processor": "P"}';

  test.each([
    [`{\n"jobs": [\n${job}\n${job}]}`, /^SYNTAX f, line 4: broken JSON/],
    [
      `{"deadline": 9,\n"jobs": [],\n"deadline": 1}`,
      /^SYNTAX f, line 3: .*"deadline" appears twice/,
    ],
    ['deadline: 9\njobs: []\ndeadline: 1', /^SYNTAX f, line 3: .*appears twice/],
    [`{"jobs": [${job}],\n\n"dealine": 1}`, /^UNKNOWN_KEY f, line 3: .*Did you mean "deadline"/],
    [`{"jobs": [${job},\n${job}]}`, /^DUPLICATE_ID f, line 2: /],
    [`{"jobs": [${job}], "edges": [\n["a", "z"]]}`, /^UNKNOWN_ID f, line 2: /],
    [`{"jobs": [${job}], "edges": [\n["a", "a"]]}`, /^CYCLE f, line 2: /],
    ['jobs:\n- id: a\n  processor: P\n  wcet: -1', /^INVALID_INSTANCE f, line 4: /],
    ['jobs:\n- {id: a, wcet: 1}', /^MISSING_PROCESSOR f, line 2: .*--assign/],
    ['jobs:\n- {id: a, wcet: 1,5}', /^SYNTAX f, line 2: .*comma splits a number/],
    ['jobs:\n- id: a\n wcet: 1', /^SYNTAX f, line 3: broken YAML/],
    [`{"jobs": [], "__proto__": {"deadline": 1}}`, /^UNKNOWN_KEY/],
  ])('%j is refused with its line', (text, message) => {
    expect(refusal(text, { filename: 'f' })).toMatch(message);
  });

  test('YAML keeps ids as written, and merges anchors', () => {
    const { jobs, processors } = read(`
processors: [{id: P, preemptive: no}]
jobs:
- &first {id: 1.1, wcet: 1_000, processor: P}
- {<<: *first, id: 1.10}
- {id: 007, <<: *first, wcet: 2}`);
    expect(jobs.map(({ id, wcet }) => [id, wcet])).toEqual([
      [1.1, 1000],
      ['1.10', 1000],
      ['007', 2],
    ]);
    expect(processors).toEqual([{ id: 'P', preemptive: false }]);
  });

  test('JSON keeps long ids apart', () => {
    const long = (id) => `{"id": ${id}, "wcet": 1, "processor": 0}`;
    const { jobs } = read(`{"jobs": [${long('9007199254740993')}, ${long('9007199254740992')}]}`);
    expect(jobs.map(({ id }) => String(id))).toEqual(['9007199254740993', '9007199254740992']);
  });
});

describe('node-link', () => {
  const graph = (nodes, extra = {}) =>
    JSON.stringify({
      nodes: nodes.map((node, id) => ({ id, execution_time: 1, core: 0, ...node })),
      links: [],
      ...extra,
    });

  test('maps transfers and the deadlines of sinks', () => {
    const { jobs, edges, warnings } = read(readFileSync('test/files/sample-node-link.yaml'));
    expect(jobs[0]).toEqual({ id: '0', wcet: 2.1, processor: '0' });
    expect(jobs[2].deadline).toBe(10.3);
    expect(edges[0]).toEqual({ from: '0', to: '1', transfer: 1.5 });
    expect(warnings).toEqual([expect.stringContaining('"Weight" is not read')]);
  });

  test('reads JSON inside a JSON string, offsets and the deadline of the graph', () => {
    const { jobs, deadline } = read(
      JSON.stringify(graph([{ offset: 3 }], { graph: { deadline: 9 } })),
    );
    expect([jobs[0].release, deadline]).toEqual([3, 9]);
  });

  test('several rates are refused unless every job ends within the shortest period', () => {
    const rates = [{ period: 10 }, { period: 40 }];
    expect(refusal(graph(rates, { graph: { deadline: 11 } }))).toMatch(/^UNSUPPORTED .*\(10, 40\)/);
    expect(read(graph(rates, { graph: { deadline: 10 } })).warnings).toEqual([
      expect.stringMatching(/several periods/),
    ]);
    expect(read(graph(rates), { attributes: { period: '' } }).warnings).toEqual([]);
  });

  test('warns of a deadline beyond the period, and of names that sound important', () => {
    expect(read(graph([{ period: 5, deadline: 6 }])).warnings[0]).toMatch(/beyond the period 5/);
    expect(read('nodes: [{id: a, c:\u00a01, p: 0, deadline:5}]').warnings[0]).toMatch(
      /"deadline:5" is not read/,
    );
    expect(read(graph([{ dealine: 6 }])).warnings[0]).toMatch(/"dealine" is not read/);
    expect(read(graph([{ release_jitter: 6, colour: 1 }])).warnings).toHaveLength(1);
  });

  test('refuses an undirected graph, and edges under another key', () => {
    expect(refusal(graph([{}], { directed: false }))).toMatch(/^UNSUPPORTED .*undirected/);
    expect(refusal(graph([{}], { links: undefined, arcs: [] }))).toMatch(/^UNKNOWN_KEY/);
  });
});

describe('rtdag', () => {
  const text = `dag_name: pair
dag_period: 900
dag_deadline: 800
tasks_name: [in, out]
tasks_wcet: [100, 250]
tasks_rel_deadline: [1, 1]
tasks_affinity: [2, 0]
adjacency_matrix: [
  [0, 64],
  [0, 0],
]`;

  test('reads the lists, and takes no deadline from the settings for Linux', () => {
    expect(read(text)).toEqual({
      name: 'pair',
      unit: 'µs',
      deadline: 800,
      jobs: [
        { id: 'in', wcet: 100, processor: '2' },
        { id: 'out', wcet: 250, processor: '0' },
      ],
      edges: [['in', 'out']],
      warnings: [],
    });
  });

  test('refuses lists of another length; the affinity -1 is none', () => {
    expect(refusal(text.replace('250', '2,50'))).toMatch(
      /line 5: "tasks_wcet": expected a list of 2/,
    );
    expect(refusal(text.replace('[0, 0]', '[0]'))).toMatch(/line 10: /);
    expect(refusal(text.replace('[2, 0]', '[2, -1]'))).toMatch(/^MISSING_PROCESSOR .*"out"/);
  });
});

describe('job shop', () => {
  const text = '# two chains\n2 2\n0 3  1 2\n\n1 4  0 1\n';

  test('each pair follows the one before it', () => {
    const { jobs, edges } = read(text);
    expect(jobs.map(({ wcet, processor }) => `${wcet}@${processor}`)).toEqual([
      '3@0',
      '2@1',
      '4@1',
      '1@0',
    ]);
    expect(edges).toEqual([
      ['j0_0', 'j0_1'],
      ['j1_0', 'j1_1'],
    ]);
  });

  test('notices what does not match the first line', () => {
    expect(refusal(text.replace('2 2', '3 2'))).toMatch(/line 2: .*3 chains, but 2/);
    expect(refusal(text.replace('0 1\n', '0\n'))).toMatch(/line 5: expected pairs/);
    expect(refusal(text.replace('1 4', '4 1'))).toMatch(/line 5: .*more than the 2 processors/);
    expect(read(text.replace('0 1\n', '')).warnings[0]).toMatch(/cut short/);
  });
});

describe('several DAGs', () => {
  const taskSet = `tasks:
- {t: 9, d: 8, vertices: [{id: 0, c: 1, p: 0}]}
- {t: 9, d: 7, vertices: [{id: 0, c: 1}]}
- {t: 9, d: 6, vertices: [{id: 0, c: 1, p: 0}], name: last}`;

  test('a bad one throws, or is reported while the others are read', () => {
    expect(refusal(taskSet)).toMatch(/^MISSING_PROCESSOR line 3, DAG 2: /);
    const heard = [];
    const instances = parseInstances(taskSet, {
      onInvalid: ({ code }) => heard.push(code),
      onWarning: (message) => heard.push(message),
    });
    expect(instances.map(({ name, deadline }) => [name, deadline])).toEqual([
      ['DAG 1', 8],
      ['last', 6],
    ]);
    expect(heard).toEqual([expect.stringMatching(/one by one/), 'MISSING_PROCESSOR']);
  });

  test('select takes a name or a position', () => {
    expect(read(taskSet, { select: 1 }).deadline).toBe(8);
    expect(read(taskSet, { select: 'last' }).deadline).toBe(6);
    expect(refusal(taskSet, { select: 4 })).toMatch(/from 1 to 3, or one of "last"/);
  });

  test.each([
    ['JSON Lines', '{"jobs": []}\n\n{"jobs": [], "deadline": 2}\n'],
    ['a JSON list', '[{"jobs": []}, {"jobs": [], "deadline": 2}]'],
    ['YAML documents', '---\njobs: []\n---\njobs: []\ndeadline: 2\n---\n'],
  ])('%s', (_, text) => {
    expect(parseInstances(text)).toEqual([{ jobs: [] }, { jobs: [], deadline: 2 }]);
  });

  test('a broken line of JSON Lines is named and spares the rest', () => {
    const text = '{"jobs": []}\n\n{"jobs": [}\n{"jobs": []}';
    expect(refusal(text)).toMatch(/^SYNTAX line 3: /);
    expect(parseInstances(text, { onInvalid() {} }).map(({ name }) => name)).toEqual([
      'DAG 1',
      'DAG 3',
    ]);
  });
});

describe('processors', () => {
  const text = 'digraph { a [wcet=1]; b [wcet=2, p=gpu] }';

  test('assign pins jobs, over what the file says', () => {
    const { jobs } = read(text, { assign: { a: 'x', b: 'y' } });
    expect(jobs.map(({ processor }) => processor)).toEqual(['x', 'y']);
    expect(refusal(text, { assign: { aa: 'x' } })).toMatch(/^UNKNOWN_ID .*Did you mean "a"/);
  });

  test('assign picks among options', () => {
    const choice = 'jobs: [{id: a, options: [{processor: x, wcet: 1}, {processor: y, wcet: 5}]}]';
    expect(read(choice, { assign: { a: 'y' } }).jobs).toEqual([
      { id: 'a', processor: 'y', wcet: 5 },
    ]);
    expect(refusal(choice, { assign: { a: 'z' } })).toMatch(/not among its options/);
  });

  test('a count gives unassigned jobs a choice, and says what it adds to', () => {
    const { jobs, warnings } = read(text, { processors: 2 });
    expect(jobs).toEqual([
      {
        id: 'a',
        options: [
          { processor: '0', wcet: 1 },
          { processor: '1', wcet: 1 },
        ],
      },
      { id: 'b', wcet: 2, processor: 'gpu' },
    ]);
    expect(warnings).toEqual([expect.stringMatching(/on top of "gpu"/)]);
    expect(read('jobs: [{id: a, wcet: 1}]', { processors: 1 }).jobs[0].processor).toBe('0');
    expect(refusal('jobs: 3', { processors: 1 })).toMatch(/^INVALID_INSTANCE/);
  });

  test("two spellings of one processor are refused, but in dagline's own schema", () => {
    const assign = { a: 'CPU 0', b: 'cpu0' };
    expect(refusal(text, { assign })).toMatch(/differ only in case or spaces/);
    expect(read('jobs: [{id: a, wcet: 1}, {id: b, wcet: 1}]', { assign }).warnings).toHaveLength(1);
  });

  test('non-preemptive names must exist', () => {
    const marked = (nonPreemptive) =>
      read(text, { processors: 2, nonPreemptive })
        .processors.filter(({ preemptive }) => preemptive === false)
        .map(({ id }) => id);
    expect(marked(['gpu', 1])).toEqual(['1', 'gpu']);
    expect(marked('all')).toEqual(['0', '1', 'gpu']);
    expect(refusal(text, { processors: 2, nonPreemptive: ['GPU'] })).toMatch(
      /^INVALID_OPTION .*no processor "GPU"/,
    );
  });

  test.each([
    ['cpu-0', 'cpu0', 1],
    ['1', '1.0', 1],
    ['1.1', '11', 0],
    ['0', '0,1', 1],
  ])('%j beside %j gives %i warnings', (a, b, count) => {
    expect(read(text, { assign: { a, b } }).warnings).toHaveLength(count);
  });
});

test.each([
  { fromat: 'dot' },
  { processors: 0 },
  { attributes: { size: 'x' } },
  { assign: new Map() },
])('the options %j are refused', (options) =>
  expect(refusal('jobs: []', options)).toMatch(/^INVALID_OPTION/),
);
