import { instance as graphviz } from '@viz-js/viz';
import { describe, expect, test } from 'vitest';
import { stringifyInstance } from '../../src/index.js';
import { hinted, read, refusal, sample } from './support.js';

const ONE = { processors: 1 };

describe('words in brackets after a name', () => {
  test.each([
    ['job,wcet,cpu,Predecessors (SS)\na,3,x,\nb,3,x,a', '(SS)'],
    ['job,wcet,CPU (%),after\na,3,20,', '(%)'],
    ['job,WCET (cpu),WCET (gpu),cpu,after\na,3,,x,\nb,,4,x,', '(gpu)'],
    ['job,Duration (weeks),cpu,after\na,3,x,', '(weeks)'],
  ])('count as not read (%#)', (text, remark) => {
    expect(refusal(text, { strict: true })).toContain(`"${remark}"`);
    expect(read(text, { ignore: [remark, 'cpu'] }).warnings).toEqual([]);
  });

  test('unless they change nothing, or are part of a usual name', () => {
    const { jobs } = read(
      'job,WCET (max),Deadline (relative),release,cpu,Predecessor(s)\na,3,4,5,x,',
      { strict: true },
    );
    expect(jobs[0]).toMatchObject({ wcet: 3, deadline: 9 });
    expect(refusal('job,wcet,CPU (cores)\na,3,2', ONE)).toMatch(/needs 2 cores/);
  });
});

describe('what stands for a processor', () => {
  const table = (heading, cell) => `job,wcet,${heading},after\na,3,"${cell}",`;

  test.each(['all', '0,any', '0..1'])('the affinity %s is a choice', (cell) => {
    const { jobs } = read(table('affinity', cell), { processors: 2 });
    expect(jobs[0].options.map(({ processor }) => processor)).toEqual(['0', '1']);
  });

  test('elsewhere "all" may mean both', () => {
    expect(refusal(table('cpu', 'all'))).toMatch(/either or both/);
  });

  test.each([
    ...['0-7:2', 'cpu0 cpu1', 'cpu1/cpu2', '0b11', '3-1'].map((cell) => ['affinity', cell]),
    ...['cpu*', '!0', '2x gpu', 'Ann[2]', '0.5'].map((cell) => ['cpu', cell]),
  ])('the %s %s is no name without a warning', (heading, cell) => {
    expect(read(table(heading, cell)).warnings).toEqual([
      expect.stringContaining('is read as the name of one processor'),
    ]);
  });

  test.each(['Core 0', 'A57_1', 'cuda:0'])('%s is a name', (cell) => {
    expect(read(table('affinity', cell)).warnings).toEqual([]);
  });

  test('a column P may be a period', () => {
    const { warnings } = read(table('P', '4'));
    expect(warnings).toEqual([expect.stringContaining('not as a period')]);
    expect(read(table('P', '4'), hinted(warnings[0])).warnings).toEqual([]);
  });

  test('a declared processor may have a comma in its name', () => {
    const jobs = [{ id: 1, wcet: 1, processor: 'a, b' }];
    expect(read(JSON.stringify({ processors: [{ id: 'a, b' }], jobs })).warnings).toEqual([]);
  });

  test('no name in exported DOT is taken for a slip', () => {
    const names = ['a, b', '0-1', '0', 'cpu', 'CPU', 'all', 'cpu*'];
    const jobs = names.map((name) => ({ id: name, wcet: 1, processor: name }));
    const text = stringifyInstance({ jobs }, { format: 'dot' });
    expect(read(text)).toEqual({ jobs, edges: [], warnings: [] });
  });
});

test.each([
  ['Preemptive,no\njob,wcet\na,3', 'Preemptive'],
  ['Setup time: 5\njob,wcet\na,3', 'Setup time'],
  ['job,wcet,Level\na,3,1', 'Level'],
  ['digraph { a [wcet=1, pin=cpu0] }', 'pin'],
  ['digraph { a [wcet=1, pin=1] }', 'pin'],
  ['digraph { a [wcet=1, target=gpu] }', 'target'],
  ['digraph { mode=nonpreemptive; a [wcet=1] }', 'mode'],
  ['digraph { node [wcet=1]; a -> b [constraint=SS] }', 'constraint'],
  ['strict digraph { node [wcet=1]; a -> b; a -> b [key=x, delay=5] }', 'key'],
  ['{"graph":[3],"nodes":[{"id":0,"wcet":3}]}', 'graph'],
])('%j is not read in silence', (text, name) => {
  const message = refusal(text, { ...ONE, strict: true });
  expect(message).toContain(`"${name}" is not read`);
  expect(read(text, { ...ONE, strict: true, ...hinted(message, /ignore/) }).jobs).not.toEqual([]);
});

test('the same names are passed over where Graphviz would use them', () => {
  const text = `digraph { mode=KK; node [wcet=1, pin=true, href="a.svg", target=_top]; a -> b [constraint=false] }`;
  expect(read(text, ONE).warnings).toEqual([]);
});

test('edges with keys are those of Graphviz', async () => {
  const viz = await graphviz();
  const statements = ['', 'key=x,', 'key=y,']
    .map((key) => `a -> b [${key} delay=?]`)
    .flatMap((edge) => [edge, `subgraph s { ${edge} }`]);
  for (const head of ['digraph', 'strict digraph']) {
    for (const body of statements.flatMap((one) => statements.map((other) => `${one}; ${other}`))) {
      const text = `${head} { node [wcet=1]; ${body.replace('?', '1').replace('?', '2')} }`;
      const { edges } = viz.renderJSON(text, { engine: 'osage' }) as { edges: object[] };
      const delays = (list) => list.map(({ delay }) => Number(delay)).sort();
      expect(delays(read(text, ONE).edges), text).toEqual(delays(edges));
    }
  }
});

test("a graph's deadline does not move with a periodic release, and a warning says so", () => {
  const text = 'digraph { deadline=5; period=10; a [wcet=1, p=0, offset=3] }';
  expect(read(text, { periodic: true }).warnings).toEqual([expect.stringContaining('time 0')]);
});

describe("a graph's own attributes", () => {
  const nodes = [{ id: 0, wcet: 3 }];
  const graphml = (keys, inside = '', after = '') =>
    `<graphml>${keys}<graph><node id="a" wcet="3">${inside}</node></graph>${after}</graphml>`;
  const key = (id, domain, name, value) =>
    `<key id="${id}" for="${domain}" attr.name="${name}"><default>${value}</default></key>`;

  test.each([
    JSON.stringify({ graph: [['deadline', 2]], nodes }),
    JSON.stringify({ deadline: 2, graph: { deadline: 2 }, nodes }),
    graphml(key('d', 'graphml', 'deadline', 2)),
    graphml(key('d', 'all', 'deadline', 9), '', '<data key="d">2</data>'),
  ])('are read (%#)', (text) => expect(read(text, ONE).deadline).toBe(2));

  test.each([
    [JSON.stringify({ deadline: 2, graph: { deadline: 9 }, nodes }), /"deadline" has one value/],
    [JSON.stringify({ graph: { nodes }, nodes }), /"nodes" under "graph"/],
    [JSON.stringify({ graph: { directed: false }, nodes }), /undirected/],
    [graphml('', '', '<node id="b"/>'), /outside every <graph>/],
    [graphml(key('w', 'node', 'wcet', 1), '<data key="w">9</data>'), /"wcet" has two values/],
    [graphml(key('a', 'node', 'release', 1) + key('b', 'all', 'release', 2)), /two values/],
  ])('hide nothing (%#)', (text, message) => expect(refusal(text, ONE)).toMatch(message));
});

test.each(['5,,1,2', '7,3,1,2', '0,0,5,2'])('the intervals %s have no late end', (cells) => {
  const text = `Task ID,Job ID,Arrival min,Arrival max,Cost min,Cost max,Deadline\n1,1,${cells},9\n1,2,0,0,1,1,9`;
  expect(refusal(text, ONE)).toMatch(/line 2: the job "T1J1" needs "\w+ max"/);
});

describe('Amalthea', () => {
  const text = sample('brake.amxmi');
  const into = (section, more, base = text) => base.replace(`</${section}>`, `${more}$&`);
  const events = [
    '<events xsi:type="am:ProcessEvent" name="found" entity="detect?type=Task"/>',
    '<events xsi:type="am:ProcessEvent" name="over" eventType="terminate" entity="see?type=Task"/>',
    '<events xsi:type="am:RunnableEvent" name="grabbed" entity="grab+frame?type=Runnable"/>',
  ].join('');

  test.each([
    ['seen found', 'see/1 detect'],
    ['found over', 'detect see/2'],
    ['seen found over pressed', 'see/1 detect see/2 brake'],
    ['over found', 'see/1 see/2 detect'],
    ['pressed grabbed', 'brake see/1'],
  ])('a chain along %s passes the parts %s', (path, expected) => {
    const stops = path.split(' ');
    const ends = (from, to) => `stimulus="${from}" response="${to}"`;
    const items = stops
      .slice(1)
      .map((to, at) => `<items><eventChain ${ends(stops[at], to)}/></items>`);
    const chain = `<eventChains name="new" ${ends(stops[0], stops.at(-1))}>${items.join('')}</eventChains>`;
    const { chains } = read(into('constraintsModel', chain, into('eventModel', events)));
    expect(chains[1].jobs.join(' ')).toBe(expected);
  });

  test('features of two categories may share a name', () => {
    const other =
      '<featureCategories name="Flops"><features name="IPC" value="9"/></featureCategories>';
    expect(read(into('hwModel', other))).toEqual(read(text));
  });

  test('two cores may not', () => {
    expect(refusal(text.replace('name="gpu"', 'name="cpu"'))).toMatch(/two cores are named "cpu"/);
  });

  test('an interrupt with a deadline is left out by name', () => {
    const requirement = '<requirements xsi:type="am:ProcessRequirement" process="tick?type=ISR"/>';
    const variant = into('constraintsModel', requirement, into('swModel', '<isrs name="tick"/>'));
    expect(read(variant).warnings).toEqual([expect.stringContaining('"isrs"')]);
  });

  test.each([
    [into('activityGraph', '<items xsi:type="am:LabelAccess" implementation="timed"/>'), /"timed"/],
    [text.replace('name="seen"', '$& eventType="activate"'), /not from its activation/],
  ])('names what would make a chain older (%#)', (variant, message) => {
    expect(refusal(variant, { strict: true, ignore: ['LabelAccess'] })).toMatch(message);
  });
});
