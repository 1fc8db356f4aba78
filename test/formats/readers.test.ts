import { describe, expect, test } from 'vitest';
import { Source } from '../../src/core/formats/input/source.js';
import { parsePrecedence } from '../../src/core/formats/readers/job-set/precedence.js';
import { parseInstances } from '../../src/index.js';
import { read, refusal, sample } from './support.js';

const QUIET = { nonPreemptive: 'all' };

describe('flexible job shops', () => {
  test.each([
    ['2 2 1.5\n2  2 1 4 2 5  1 2 3\n1  1 1 7', ['1', '2']],
    ['2\t2\t1,5\n2  2 0 4 1 5  1 1 3\n1  1 0 7', ['0', '1']],
    ['2 2\n2  2 0 4 1 5  1 1 3\n1  1 0 7', ['0', '1']],
  ])('%j', (text, [first, second]) => {
    const { jobs, edges, warnings } = read(text, QUIET);
    const ways = jobs.map(({ options }) => options.map((way) => `${way.wcet}@${way.processor}`));
    expect(ways).toEqual([[`4@${first}`, `5@${second}`], [`3@${second}`], [`7@${first}`]]);
    expect([edges, warnings]).toEqual([[['j0_0', 'j0_1']], []]);
  });

  test.each([
    ['1 2 1\n2 1 1 4 2 1 5', /line 2: the line ends within job 2/],
    ['1 2 1\n1 1 1 4 9', /line 2: the line goes on/],
    ['1 2 1\n1 2 1 4 1 5', /line 2: .*a processor twice/],
    ['1 2 1\n1 1 3 4', /line 1: .*2 processors/],
    ['2 2 1\n1 1 1 4', /line 1: .*2 chains, but 1/],
    ['3 2\n1 1 1 4\n2 1 1 4 1 2 5\n2 1 1 4 1 2', /line 4: the line ends.*as a flexible job shop/],
  ])('%j is refused', (text, message) => expect(refusal(text)).toMatch(message));
});

describe("Taillard's layout", () => {
  const text = sample('taillard-headed.txt');

  test('may hold several shops', () => {
    const shops = parseInstances(text.replaceAll(' ', '\u00a0') + text.replace('12 7', '13 7'));
    expect(shops.map(({ jobs }) => jobs[0].wcet)).toEqual([12, 13]);
    expect(shops[0].jobs[3]).toEqual({ id: 'j1_0', wcet: 5, processor: '3' });
  });

  test.each([
    [text.replace('Times', 'processing times :'), /^UNSUPPORTED line 3: .*flow shops and open/],
    [text.replace('3 1 2', '3 1 1'), /line 8: expected each machine once/],
    [text.replace('14 8', '14'), /line 5: .*3 in all/],
    [`${text.trim()}\n1 2 3`, /line 9: expected the end/],
  ])('refuses what does not fit (%#)', (damaged, message) => {
    expect(refusal(damaged)).toMatch(message);
  });
});

describe('Standard Task Graphs', () => {
  const options = { ...QUIET, processors: 1 };
  const text = '2\n0 0 0\n1 4 1 0\n2 3 1 0\n3 0 2 1 2\n# CP Length : 4';

  test('keep their dummies', () => {
    const { jobs, edges } = read(text, options);
    expect(jobs.map(({ wcet }) => wcet)).toEqual([0, 4, 3, 0]);
    expect(edges.map((edge) => edge.join(''))).toEqual(['01', '02', '13', '23']);
  });

  test('may have transfers', () => {
    expect(read('1\n0 0 0\n1 4 1\n 0 0\n2 0 1\n 1 6', options).edges[1]).toEqual({
      from: '1',
      to: '2',
      transfer: 6,
    });
  });

  test.each([
    [text.replace('2 1 2', '2 1'), /line 5: expected an id/],
    [text.replace('2 1 2', '2 1 7'), /^UNKNOWN_ID line 5/],
    [text.replace('2', '3'), /line 1: .*announces 3 jobs/],
  ])('%j is refused', (damaged, message) => expect(refusal(damaged, options)).toMatch(message));
});

test.each(['networkx.gml', 'networkx.graphml'])('%s', (name) => {
  expect(read(sample(name))).toEqual({
    name: 'pipe',
    deadline: 20,
    jobs: [
      { id: 'grab', wcet: 4, processor: 'cpu' },
      { id: 'dé & <t>', wcet: 0.000025, processor: 'gpu' },
    ],
    edges: [{ from: 'grab', to: 'dé & <t>', transfer: 1.5 }],
    warnings: [],
  });
});

describe('GML', () => {
  const text = sample('networkx.gml');

  test('a repeated key is a list, and labels that repeat name no job', () => {
    const node = (id) => `node [ id ${id} label "x" c 1 affinity 0 affinity 1 ]`;
    const { jobs } = read(`Creator "yFiles"\ngraph [ ${node(1)} ${node(2)} ]`);
    expect(jobs.map(({ id, options }) => [id, options.length])).toEqual([
      ['1', 2],
      ['2', 2],
    ]);
  });

  test.each([
    [text.replace('directed 1', ''), /^UNSUPPORTED line 1: .*undirected/],
    [text.replace('target 1', 'target 5'), /^UNKNOWN_ID line 19/],
    [text.replace('id 1', 'id 0'), /^DUPLICATE_ID line 12/],
    [text.replace('wcet 4', 'wcet 4 wcet 5'), /line 6: "wcet": expected a number/],
    [text.replace('wcet 4', 'wcet 4,5'), /^SYNTAX line 9: broken GML at "4,5"/],
    [text.trim().slice(0, -1), /broken GML at the end/],
    [`graph ${'[ a '.repeat(1e4)}`, /^TOO_LARGE .*64 levels/],
  ])('refuses what does not fit (%#)', (damaged, message) => {
    expect(refusal(damaged)).toMatch(message);
  });
});

describe('GraphML', () => {
  const text = sample('networkx.graphml');
  const before = (tag, more) => text.replace(`<${tag} `, `${more}<${tag} `);

  test('defaults apply', () => {
    const key = '<key id="r" for="node" attr.name="release"><default>2</default></key>';
    expect(read(before('graph', key)).jobs.map(({ release }) => release)).toEqual([2, 2]);
  });

  test('a declared encoding is heeded', () => {
    const bytes = Buffer.from(text.replace('utf-8', 'ISO-8859-1'), 'latin1');
    expect(read(bytes)).toEqual(read(text));
  });

  test.each([
    [text.replace('"directed"', '"undirected"'), /^UNSUPPORTED line 21: .*undirected/],
    [before('edge', '<hyperedge/>'), /^UNSUPPORTED line 21: a hyperedge/],
    [text.replace('</node>', '<graph/></node>'), /^UNSUPPORTED line 15: a graph within/],
    [text.replace('key="d3"', 'key="d9"'), /^SYNTAX line 13: no <key> declares "d9"/],
    [text.replace('</edge>', ''), /^SYNTAX line 27: broken XML/],
    [text.replace('>4<', '>4<b/>0<'), /line 12: "wcet": expected a number/],
    [before('graphml', '<!DOCTYPE g [<!ENTITY w "4">]>'), /^UNSUPPORTED line 2: .*no entities/],
    [
      before('graphml', '<!DOCTYPE g [<!ENTITY w SYSTEM "w.txt">]>').replace('>4<', '>&w;<'),
      /^SYNTAX line 13: .*expands none/,
    ],
    [before('edge', '<a>'.repeat(70) + '</a>'.repeat(70)), /^TOO_LARGE line 21: .*64 levels/],
    [before('edge', '<a>'.repeat(1e5)), /^TOO_LARGE .*64 levels/],
  ])('refuses what does not fit (%#)', (damaged, message) => {
    expect(refusal(damaged)).toMatch(message);
  });
});

describe('job sets', () => {
  const options = { ...QUIET, processors: 1, ignore: ['priority'] };
  const head =
    'Task ID, Job ID, Arrival min, Arrival max, Cost min, Cost max, Deadline, Priority\n';
  const table = `${head}1, 1, 1, 2, 3, 4, 8, 1\n2, 1, 0, 0, 1, 1, 15, 2`;
  const edgesIn = (rows) =>
    parsePrecedence(`From TID,From JID,To TID,To JID\n${rows}`, new Source({}));
  const list = (successors) => `jobset:
- {Task ID: 1, Job ID: 1, Arrival min: 1, Arrival max: 2, Cost min: 3, Cost max: 4, Deadline: 8, Successors: ${successors}}
- {Task ID: 2, Job ID: 1, Arrival min: 0, Arrival max: 0, Cost min: 1, Cost max: 1, Deadline: 15}`;

  test.each([
    [table, edgesIn('1,1,2,1,2,5,f')],
    [list('[[2, 1, 2, 5]]'), undefined],
    [list('[{Task ID: 2, Job ID: 1, Delay min: 2, Delay max: 5}]'), undefined],
  ])('are read at the late end of each interval (%#)', (text, precedence) => {
    expect(read(text, { ...options, precedence })).toMatchObject({
      jobs: [
        { id: 'T1J1', wcet: 4, release: 2, deadline: 8 },
        { id: 'T2J1', wcet: 1, release: 0, deadline: 15 },
      ],
      edges: [{ from: 'T1J1', to: 'T2J1', delay: 5 }],
      warnings: [expect.stringContaining('late end')],
    });
  });

  test('a precedence table is read by its names, or else by its order', () => {
    const parse = (text) => parsePrecedence(text, new Source({ strict: true }));
    const edges = [{ from: 'T1J2', to: 'T3J4', delay: 5 }];
    expect(parse('Sus_Max;To JID;To TID;From JID;From TID\n5;4.0;3;2;1')).toEqual(edges);
    expect(parse('a,b,c,d,e,f\n1,2,3,4,0,5')).toEqual(edges);
    expect(() => parse('From TID,From JID,To TID,To JID,Lag\n1,2,3,4,5')).toThrow(
      /"Lag" is not read/,
    );
  });

  test('refuse gangs, links between starts, and edges to nowhere', () => {
    const gang =
      'Task ID,Job ID,Arrival min,Arrival max,Cost per parallelism,Deadline\n1,1,0,0,{2:3:4},9';
    expect(refusal(gang)).toMatch(/^UNSUPPORTED line 2: .*several at once/);
    expect(() => edgesIn('1,1,2,1,0,0,s')).toThrow(/line 2: .*start to start/);
    expect(() => edgesIn('1,1,2,1\n1,1,2')).toThrow(/line 3: "Job ID"/);
    expect(refusal(table, { ...options, precedence: edgesIn('1,1,3,1') })).toMatch(
      /^UNKNOWN_ID in the precedence table: .*"T3J1"/,
    );
  });
});

describe('WfFormat', () => {
  const options = { ...QUIET, processors: 1 };
  const text = sample('workflow.json');

  test('an edge counts once, from either end', () => {
    for (const variant of [text, text.replace('["a"]', '[]'), text.replace('["b"]', '[]')]) {
      expect(read(variant, options)).toMatchObject({
        unit: 's',
        edges: [['a', 'b']],
        warnings: [],
      });
    }
  });

  test('early versions have one list', () => {
    const tasks = [
      { name: 'a', id: 'ID1', runtime: 3, cores: 1, machine: 'big' },
      { name: 'b', id: 'ID2', runtime: 4, parents: ['a'] },
    ];
    const { jobs, edges, warnings } = read(JSON.stringify({ workflow: { jobs: tasks } }), options);
    expect([jobs[0], edges]).toEqual([{ id: 'a', wcet: 3, processor: '0' }, [['a', 'b']]]);
    expect(warnings).toEqual([expect.stringContaining('"machine" is not read')]);
  });

  test.each([
    [text.replace(':3}', ':3,"coreCount":8}'), /^UNSUPPORTED .*"a" needs 8 cores/],
    [text.replace('"id":"b","run', '"id":"c","run'), /^UNKNOWN_ID .*no task "c"/],
    [text.replace(',"runtimeInSeconds":4', ''), /WCET is missing for 1 of 2/],
  ])('refuses what does not fit (%#)', (damaged, message) => {
    expect(refusal(damaged, options)).toMatch(message);
  });
});

describe("a project plan's links", () => {
  const plan = (cell, mark = ',') =>
    [
      ['ID', 'Duration', 'Resource Names', 'Predecessors'],
      [1, '5 days', 'ann'],
      [2, '1d', 'bob'],
      [3, '2 days', 'ann', `"${cell}"`],
    ]
      .map((row) => row.join(mark))
      .join('\n');

  test.each(['1FS+2 days,2', '1FS + 2d; 2FS', '1fs+2, 2'])('%j', (cell) => {
    expect(read(plan(cell)).edges).toEqual([{ from: '1', to: '3', delay: 2 }, ['2', '3']]);
  });

  test.each([
    ['1SS+2', /start to start/],
    ['2, 1FF', /finish to finish/],
    ['1SF', /start to finish/],
    ['1FS-1 day', /start before the other ends/],
    ['1FS+50%', /per cent/],
  ])('%j is refused by name', (cell, message) => {
    expect(refusal(plan(cell))).toMatch(/^UNSUPPORTED line 4: /);
    expect(refusal(plan(cell))).toMatch(message);
  });

  test('ids that a spreadsheet gave a point are found', () => {
    const { edges } = read(plan('1FS+2, 2').replace(/^\d/gm, '$&.0'));
    expect(edges).toEqual([{ from: '1.0', to: '3.0', delay: 2 }, ['2.0', '3.0']]);
  });

  test('a comma that may be a decimal mark is refused', () => {
    expect(refusal(plan('1FS+1,2', ';'))).toMatch(/^SYNTAX line 4: .*decimal mark/);
  });
});

test('an empty row within a quoted cell is text', () => {
  const { jobs } = read('job,wcet,cpu,after\n"a""\n, ;\nb",1,0,\n,,,\n5",1,0,\n;;\nc,1,0,');
  expect(jobs.map(({ id }) => id)).toEqual(['a"\n, ;\nb', '5"', 'c']);
});

describe('DOT', () => {
  const delays = (head, edges) =>
    read(`${head} { node [wcet=1, p=0]; ${edges} }`).edges.map(({ delay }) => delay);

  test.each([
    ['digraph', 'a -> b [key=x, delay=5]; a -> b [key=x, delay=1]', [1]],
    ['digraph', 'a -> b [key=x, delay=5]; a -> b [key=y, delay=1]; a -> b [delay=2]', [5, 1, 2]],
    ['digraph', 'edge [key=x]; a -> b [delay=5]; a -> b [delay=1]', [5, 1]],
    ['strict digraph', 'a -> b [key=x, delay=5]; a -> b [key=y, delay=1]', [5]],
    ['strict digraph', 'a -> b [delay=5]; { a -> b [key=y, delay=1] }', [5, 1]],
    ['strict digraph', 'a -> b [key=x, delay=5]; a -> b [delay=1]', [1]],
    ['strict /* one of each */ // really\n digraph', 'a -> b [delay=5]; a -> b [delay=1]', [1]],
  ])('%s { %s }', (head, edges, expected) => expect(delays(head, edges)).toEqual(expected));
});

test('a relative deadline counts from the release, exactly', () => {
  const { jobs } = read('digraph { a [wcet=0, p=0, offset=0.1, relative_deadline=0.2] }');
  expect(jobs[0].deadline).toBe(0.3);
});
