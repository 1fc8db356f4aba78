import { describe, expect, it } from 'vitest';
import { read, refusal } from './support.js';

const dot = (body) => `digraph { node [p=cpu, wcet=1]; ${body} }`;
const HEADER = 'job,wcet,processor,after\n';

describe('what may change the answer and is not read gets a warning', () => {
  it.each([
    [dot('a -> b [duration=5]'), '"duration" is not read'],
    [dot('a -> b [wcet=5]'), '"wcet" is not read'],
    [dot('a; b [after=a]'), '"after" is not read'],
    [dot('a [phase=3]'), '"phase" is not read'],
    [dot('a [r=3]'), '"r" is not read'],
    [dot('a [wcet_max=20]'), '"wcet_max" is not read'],
    [dot('processor=gpu; a'), '"processor" is not read'],
    [dot('subgraph cluster { processor=gpu; a }'), 'on subgraphs, "processor"'],
    [dot('{ a b } [wcet=3]'), 'on subgraphs, "wcet"'],
    [dot('deadline="1s"; a'), '"wcet" has no unit, and is taken to be in s'],
    ['{"nodes":[{"id":0,"wcet":1,"p":0,"children":[1]}]}', '"children" is not read'],
    ['job,wcet (10 us),processor\na,5,cpu', 'the unit of "wcet (10 us)" is unknown'],
    [`${HEADER}a,1,cpu,\n#b,2,cpu,a`, 'the row of "#b" is read as a job'],
  ])('%s', (text, warning) => {
    expect(read(text).warnings).toEqual([expect.stringContaining(warning)]);
  });

  it.each([
    dot('subgraph cluster { label=GPU; color=red; a -> b [color=blue] }'),
    'job,wcet (ms),processor,deadline (optional)\na,5,cpu,9',
    `${HEADER}#1,1,cpu,\n#2,2,cpu,#1`,
    `${HEADER}a,1,cpu,\ndeadline,2,cpu,a`,
  ])('but not %s', (text) => {
    expect(read(text).warnings).toEqual([]);
  });
});

it('converts picoseconds', () => {
  expect(read('job,wcet (ns),processor,deadline (ps)\na,5,cpu,100').jobs[0].deadline).toBe(0.1);
});

it('refuses a deadline under the header, which would become a job', () => {
  expect(refusal(`${HEADER}a,1,,\nDeadline,15`, { processors: 2 })).toContain('above the header');
});

it('refuses a decimal comma that spills into a column without a name', () => {
  expect(refusal('job,processor,after,wcet,\na,cpu,,1,5')).toContain('"5" has no header');
});

describe('what stands in the wrong place', () => {
  const nodes = [
    { id: 'a', wcet: 1 },
    { id: 'b', wcet: 1 },
  ];
  const link = { source: 'a', target: 'b' };
  const json = JSON.stringify;

  it.each([
    ['job,after,wcet,note\na,,1,5\nb,a,2,slow', '"1,5" is read as two cells'],
    ['job,after,wcet,size\na,,1,5,\nb,a,2,7', '"1,5" is read as two cells'],
    ['job,wcet,after,zuvor\na,1,,\nb,1,a,\nc,1,a,b', '"zuvor" lists jobs'],
    ['job,wcet,after\na,1,\nb,2,a\nSum,3,', '"Sum" is read as a job'],
    ['job,wcet,after\na,1,\nb,2,a\nTotal time,3,-', '"Total time" is read as a job'],
    [json({ nodes: [{ ...nodes[0], data: { release: 5 } }] }), 'under "data"'],
    [json({ nodes, links: [{ ...link, data: { transfer: 5 } }] }), 'under "data"'],
  ])('gets a warning: %j', (text, warning) => {
    expect(read(text, { processors: 2 }).warnings).toContainEqual(expect.stringContaining(warning));
  });

  it.each(['job,after,wcet,colour\na,,1,5\nb,a,2,7', 'job,wcet,after\na,1,\nsum,2,a'])(
    'is not seen in %j',
    (text) => expect(read(text, { processors: 2 }).warnings).toEqual([]),
  );

  it('is refused if it is the edges', () => {
    expect(refusal(json({ nodes, graph: { edges: [link] } }))).toMatch(/"edges" under "graph"/);
  });
});
