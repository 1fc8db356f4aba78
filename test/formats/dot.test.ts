import { readFileSync } from 'node:fs';
import { instance as loadGraphviz } from '@viz-js/viz';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Source } from '../../src/core/formats/input/source.js';
import { parseDot } from '../../src/core/formats/syntax/dot.js';
import { read, refusal, wcets } from './support.js';

test('defaults, a subgraph and an edge to a group', () => {
  const { name, jobs, edges, warnings } = read(readFileSync('test/files/sample-weights.dot'));
  expect([name, warnings]).toEqual([
    'camera pipeline',
    [expect.stringContaining('"Start" is not read')],
  ]);
  expect(jobs.map(({ wcet, processor }) => `${wcet}@${processor}`)).toEqual([
    '4@0',
    '3@0',
    '8@1',
    '2@0',
    '6@0',
  ]);
  expect(edges.at(-1)).toEqual({ from: 'detect', to: 'log', transfer: 1 });
});

test('DAG-scheduling: the node i is no job, and labels are WCETs', () => {
  expect(
    read('digraph { i [shape=box, D=9.5, T=20]; 0 [label="4", p=1]; 1 [label="2", p=0]; 0 -> 1 }'),
  ).toEqual({
    deadline: 9.5,
    jobs: [
      { id: '0', wcet: 4, processor: '1' },
      { id: '1', wcet: 2, processor: '0' },
    ],
    edges: [['0', '1']],
    warnings: [],
  });
  expect(wcets('digraph { i [wcet=3, p=0] }')).toEqual([3]);
  expect(wcets('digraph { i [wcet=3, p=0, D=5]; j [wcet=1, p=0] }')).toEqual([3, 1]);
});

test('the plainest name wins, and a stand-in is mentioned', () => {
  expect(read('digraph { a [label=7, Weight=5, WCET=3, p=0] }')).toMatchObject({
    jobs: [{ wcet: 3 }],
    warnings: [expect.stringContaining('"Weight" is not read')],
  });
  const mixed = read('digraph { node [p=0]; a [wcet=1]; b [exec=2]; c [label=3] }');
  expect(mixed.jobs.map(({ wcet }) => wcet)).toEqual([1, 2, 3]);
  expect(mixed.warnings).toHaveLength(2);
  expect(wcets('digraph { a [wcet=1, ops=8, p=0] }', { attributes: { wcet: 'ops' } })).toEqual([8]);
});

test("the layout's weight is a transfer only beside weighted nodes, or on request", () => {
  const text = 'digraph { node [wcet=1, p=0]; a -> b [weight=8] }';
  const transfers = [{ from: 'a', to: 'b', transfer: 8 }];
  expect(read(text)).toMatchObject({
    edges: [['a', 'b']],
    warnings: [expect.stringMatching(/transfer=weight/)],
  });
  expect(read(text, { attributes: { transfer: 'weight' } }).edges).toEqual(transfers);
  expect(read(text.replace('wcet', 'weight')).edges).toEqual(transfers);
});

test.each([
  ['a -> b [style=invis]', /drawn otherwise/],
  ['subgraph { deadline=4; a }', /on subgraphs, "deadline" is not read/],
  ['a -> b [latency=2]', /"latency" is not read/],
])('%j gets a warning', (body, message) => {
  expect(read(`digraph { node [wcet=1, p=0]; ${body} }`).warnings).toEqual([
    expect.stringMatching(message),
  ]);
});

test.each([
  ['digraph {\na -> b\nb -> }', /^SYNTAX line 3: broken DOT at "}"/],
  ['digraph {\na [label="x]\n}', /line 2: .*string is not closed/],
  ['digraph {\na [wcet=1,5] }', /line 2: .*comma splits a number/],
  ['digraph { a -- b }', /expected "->"/],
  ['digraph { a ', /at the end: expected "}"/],
  ['graph { a -- b }', /^UNSUPPORTED .*undirected/],
  ['digraph {\na -> b }', /line 2: the WCET is missing for 2 of 2 .*The processor is missing/],
  ['digraph { node [wcet=1, p=0]\na -> b\nb -> a }', /^CYCLE line [23]: /],
  ['digraph {\na [wcet="1,500", p=0] }', /line 2: .*ambiguous/],
])('%j is refused', (text, message) => expect(refusal(text)).toMatch(message));

test('the parser agrees with Graphviz on nodes, edges and attributes', async () => {
  const graphviz = await loadGraphviz();
  const id = fc.constantFrom(
    'a',
    'b',
    '"a"',
    'nodes',
    '007',
    '7',
    '-.5',
    '名',
    '"c" + "d"',
    'cd',
    '"q\\"\\\\"',
    '"x\\\ny"',
    '"node"',
  );
  const value = fc.oneof(id, fc.constant('<<b>x</b>>'));
  const pair = fc
    .tuple(fc.constantFrom('x', 'y'), value, fc.constantFrom(',', ';', ' '))
    .map(([key, text, end]) => `${key}=${text}${end}`);
  const list = fc.array(pair, { maxLength: 2 }).map((pairs) => `[${pairs.join('')}]`);
  const lists = fc.array(list, { maxLength: 2 }).map((all) => all.join(''));
  const node = fc.tuple(id, fc.constantFrom('', '', ', z')).map((parts) => parts.join(''));
  const { body } = fc.letrec<Record<string, string>>((tie) => ({
    group: fc.oneof({ maxDepth: 3 }, node, node, tie('subgraph')),
    subgraph: fc
      .tuple(fc.constantFrom('', 'subgraph ', 'SubGraph s ', 'subgraph t '), tie('body'))
      .map((parts) => parts.join('')),
    statement: fc.oneof(
      fc
        .tuple(fc.array(tie('group'), { minLength: 1, maxLength: 3 }), lists)
        .map(([groups, attributes]) => groups.join(' -> ') + attributes),
      fc.tuple(fc.constantFrom('node', 'Edge', 'graph'), list).map((parts) => parts.join(' ')),
      fc.constantFrom('x = 1', 'a:port:n'),
    ),
    body: fc
      .array(
        fc.tuple(tie('statement'), fc.constantFrom(';', ' ', '\n# c\n', ' // c\n', ' /* } */ ')),
        { maxLength: 4 },
      )
      .map((statements) => `{${statements.flat().join('')}}`),
  }));
  const show = (name, { x = '', y = '' }) => `${name} x=${x} y=${y}`;
  const property = fc.property(
    fc.constantFrom('digraph', 'strict digraph g'),
    body,
    (head, rest) => {
      const text = `${head} ${rest}`;
      const drawn = graphviz.renderJSON(text, { format: 'dot_json', engine: 'osage' });
      const objects = drawn.objects ?? [];
      const [parsed] = parseDot(text, new Source({}));
      expect(parsed.nodes.map(({ id, attributes }) => show(id, attributes))).toEqual(
        objects.slice(drawn._subgraph_cnt).map((object) => show(object.name, object)),
      );
      expect(
        parsed.edges.map(({ from, to, attributes }) => show([from, to], attributes)).sort(),
      ).toEqual(
        (drawn.edges ?? [])
          .map((edge) => show([objects[edge.tail].name, objects[edge.head].name], edge))
          .sort(),
      );
    },
  );
  fc.assert(property, { seed: 4, numRuns: 300 });
});

test.each([
  ['constructor -> __proto__', ['constructor', '__proto__']],
  ['<a> + "b" -> "c" + <d>', ['ab', 'cd']],
  ['1e-3 -> 500us -> -.5', ['1e-3', '500us', '-.5']],
  ['; a;; b\f"}" /* { */', ['a', 'b', '}']],
])('%j is read, though the grammar alone would refuse it', (body, ids) => {
  const graphs = parseDot(`digraph { ${body} }; digraph {} // end`, new Source({}));
  expect(graphs.map(({ nodes }) => nodes.map(({ id }) => id))).toEqual([ids, []]);
});

test.each([';', '\n', ' '])('long bodies with %j between statements are read whole', (gap) => {
  const steps = Array.from({ length: 1500 }, (_, i) => `subgraph s${i} { n${i} [x=1 y=${i}] }`);
  const body = steps.join(gap);
  const text = `digraph { a -> { node [z=2] ${body} } -> b [w=3]\n${body} }`;
  const [{ nodes, edges }] = parseDot(text, new Source({}));
  expect(nodes.slice(1, -1).map(({ attributes }) => attributes)).toEqual(
    steps.map((_, i) => ({ x: '1', y: `${i}`, z: '2' })),
  );
  expect(edges.map(({ attributes }) => attributes.w)).toEqual(Array(3000).fill('3'));
  const line = text.split('\n').length + 1;
  expect(refusal(`${text.slice(0, -1)}\n= }`)).toContain(`line ${line}: broken DOT at "="`);
  expect(refusal(text.slice(0, -1))).toContain('at the end: expected "}"');
});
