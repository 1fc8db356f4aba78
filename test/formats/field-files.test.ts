import { describe, expect, test } from 'vitest';
import { check, minimize } from '../../src/index.js';
import { hinted, read, refusal, sample } from './support.js';

function instanceIn(name, options = {}) {
  const { warnings, ...instance } = read(sample(name), { filename: name, ...options });
  return { instance, said: warnings.join('\n') };
}

async function least(name, options = {}) {
  const { status, makespan } = await minimize(instanceIn(name, options).instance);
  expect(status).toBe('optimal');
  return makespan;
}

test.each([
  ['flexible-shop.txt', {}, 3],
  ['classic-shop.txt', {}, 9],
  ['affinity-set.dot', {}, 8],
  ['taillard-blocks.txt', { nonPreemptive: 'all' }, 34],
  ['taillard-headed.txt', { nonPreemptive: 'all' }, 34],
  ['diamond.gml', { processors: 4 }, 8],
  ['no-period.json', { processors: 4 }, 8],
  ['workflow.json', { processors: 1 }, 7],
  ['jobset.yaml', { processors: 1 }, 4],
  ['saved-labels.dot', {}, 12],
  ['fs.csv', {}, 11],
])('%s with %j needs %d', async (name, options, makespan) => {
  expect(await least(name, options)).toBe(makespan);
});

test.each([
  // Two jobs of 3 arrive at 6, and are due at 10.
  ['arrivals.csv', { processors: 1 }],
  // 30 and then 40, against 60.
  ['reldl.yaml', { processors: 2 }],
])('%s is infeasible', async (name, options) => {
  expect((await check(instanceIn(name, options).instance)).status).toBe('infeasible');
});

test.each([
  ['setup.csv', {}, 'on jobs, "Setup time"'],
  ['maxlag.dot', {}, 'on edges, "max_lag"'],
  ['sizes.dot', { processors: 2, attributes: { wcet: 'size' } }, 'on edges, "size"'],
  ['fpga.yaml', {}, '"tasks_type"'],
  ['engine-kind.yaml', { processors: 2 }, 'on jobs, "s"'],
  ['diamond.gml', { processors: 4 }, 'on edges, "label"'],
  ['no-period.json', { processors: 4 }, 'on edges, "label"'],
])('%s with %j names what it drops, once, until that is accepted', (name, options, words) => {
  const { warnings } = read(sample(name), options);
  expect(warnings).toEqual([expect.stringContaining(words)]);
  expect(refusal(sample(name), { ...options, strict: true })).toBe(`UNKNOWN_KEY ${warnings[0]}`);
  const accepted = { ...options, ...hinted(warnings[0], /ignore/), strict: true };
  expect(read(sample(name), accepted).warnings).toEqual([]);
});

test('the labels that DAG-scheduling saves hold the deadline', () => {
  expect(instanceIn('saved-labels.dot')).toMatchObject({ instance: { deadline: 20 }, said: '' });
  const conditional = sample('saved-labels.dot').replace('p:0)"', 'p:0)",shape=diamond');
  expect(read(conditional).warnings).toEqual([expect.stringContaining('conditional')]);
});

test.each([
  [sample('commented.txt'), /^UNKNOWN_FORMAT this is not recognised/],
  ['// a note\n{"jobs": []}', /^SYNTAX .*JSON has no comments/],
  ['<adag><job id="a"/></adag>', /^UNKNOWN_FORMAT .*GraphML and Amalthea/],
  [
    '@HYPERPERIOD 30\n\n@TASK_GRAPH 0 {\nTASK a TYPE 1\nSOFT_DEADLINE d ON a AT 9\n}\n@CORE 0 {\n# price\n7\n}',
    /^UNSUPPORTED line 3: this is a TGFF file.*platform.*; prices or power; soft deadlines/,
  ],
  [
    '****\njobs (incl. supersource/sink ):  3\n  - nonrenewable   :  2   N\n****\nPRECEDENCE RELATIONS:\n',
    /^UNSUPPORTED line 5: this is a PSPLIB file.*capacity.*; non-renewable/,
  ],
  ['From TID,From JID,To TID,To JID\n1,1,1,2', /^UNSUPPORTED .*--precedence FILE/],
])('%j is refused for what it is', (text, message) => expect(refusal(text)).toMatch(message));

describe('following a hint leads to the right answer', () => {
  test('on preemption', async () => {
    const { said } = instanceIn('classic-shop.txt');
    expect(await least('classic-shop.txt', hinted(said))).toBe(11);
    expect(instanceIn('classic-shop.txt', hinted(said)).said).toBe('');
  });

  test('on labels that may be transfers', async () => {
    const { said } = instanceIn('diamond.gml', { processors: 4 });
    // With the job of 4 at home (1 to 5) and that of 5 away (2 to 7), the last runs from 9 to 11.
    expect(await least('diamond.gml', { processors: 4, ...hinted(said, /transfer/) })).toBe(11);
  });

  test('on two resources', async () => {
    const message = refusal(sample('two-resources.csv'));
    expect(message).toMatch(/^UNSUPPORTED line 2: .*"ann, bob" may mean either or both/);
    expect(await least('two-resources.csv', hinted(message))).toBe(8);
  });

  test('on a job for two cores', async () => {
    const message = refusal(sample('gang.csv'), { processors: 2 });
    expect(message).toMatch(/^UNSUPPORTED line 2: .*"fft" needs 2 cores/);
    expect(await least('gang.csv', { processors: 2, ...hinted(message, /cores=/) })).toBe(4);
    const { jobs } = instanceIn('gang.csv', hinted(message, /affinity/)).instance;
    expect(jobs.map(({ processor }) => processor)).toEqual(['2', '1']);
  });

  test('on a column that lists jobs', () => {
    const text = 'job,wcet,cpu,Kommt vor\na,1,P,\nb,1,P,a';
    const edges = (pick) => read(text, hinted(refusal(text), pick)).edges;
    expect([/pred/, /succ/, /ignore/].map(edges)).toEqual([[['a', 'b']], [['b', 'a']], []]);
  });

  test('on several periods', () => {
    const text = 'digraph { node [wcet=1, p=0]; a [period=10]; b [period=20] }';
    const periods = (pick) => read(text, hinted(refusal(text), pick)).jobs.map((job) => job.period);
    expect(periods(/--periodic/)).toEqual([10, 20]);
    expect(periods(/attribute/)).toEqual([undefined, undefined]);
  });

  test('on numbers that fit two formats', () => {
    // Jobs of 1 and 2 on the processors 1 and 0, or one job of 2 on the processor 0.
    const text = '1 2\n1 1 0 2';
    const message = refusal(text);
    expect(message).toMatch(/^UNKNOWN_FORMAT the numbers fit both/);
    expect(read(text, hinted(message, /jobshop/)).jobs).toHaveLength(2);
    expect(read(text, hinted(message, /fjsp/)).jobs).toEqual([
      { id: 'j0_0', options: [{ processor: '0', wcet: 2 }] },
    ]);
  });

  test("on a job set's columns", async () => {
    const attributes = { id: 'Job ID', wcet: 'Cost max' };
    const { instance } = instanceIn('arrivals.csv', { processors: 1, attributes });
    expect(instance.jobs.map(({ id }) => id)).toEqual(['1', '2']);
    expect((await check(instance)).status).toBe('infeasible');
  });
});
