import { describe, expect, test } from 'vitest';
import { hasLostDigits } from '../../src/core/model/long-digits.js';
import { check, minimize, parseInstances, stringifyInstance } from '../../src/index.js';
import { hinted, read, refusal, sample } from './support.js';

const PERIODIC = { periodic: true };
const dot = (body) => `digraph { node [wcet=1, p=0]; ${body} }`;
const system = (body) => read(dot(body), PERIODIC);
const periodsOf = ({ jobs }) => Object.fromEntries(jobs.map(({ id, period }) => [id, period]));
const pathsOf = ({ chains }) => chains.map(({ jobs, maxAge }) => [jobs.join(''), maxAge]);

describe("dagline's schema", () => {
  const instance = {
    period: 40,
    jobs: [
      { id: 'a', wcet: 2, processor: 'cpu', period: 20 },
      { id: 'b', wcet: 1, processor: 'cpu', maxJitter: 0.5 },
    ],
    chains: [{ id: 'ab', jobs: ['a', 'b'], maxAge: 23, maxReaction: 63 }],
  };
  const text = stringifyInstance(instance);

  test('keeps periods in JSON, and DOT refuses them', () => {
    expect(parseInstances(text)).toEqual([instance]);
    expect(parseInstances(stringifyInstance(instance, { format: 'jsonl' }))).toEqual([instance]);
    expect(() => stringifyInstance(instance, { format: 'dot' })).toThrow(
      /^DOT cannot take a periodic/,
    );
  });

  test('reads each new time as the others, in YAML too', () => {
    const padded = text.replace(/(?<=: ?)(?:40|20|23|63)\b/g, '$&.0').replace('0.5', '.50');
    expect(parseInstances(padded, { format: 'yaml' })).toEqual([instance]);
  });

  test('never rounds a period, and marks a limit that lost digits', () => {
    expect(refusal(text.replace('20', '20.00000000000000000001'))).toMatch(
      /line 4: .*never rounded/,
    );
    const [long] = parseInstances(text.replace('23', '22.99999999999999999999'));
    expect([long.chains[0].maxAge < 23, hasLostDigits(long)]).toEqual([true, true]);
  });

  test.each([
    [text.replace('20', '0'), /^INVALID_INSTANCE line 4: .*above 0/],
    [text.replace('"b"]', '"z"]'), /^UNKNOWN_ID line 8: /],
    [text.replace('23', '-1'), /^INVALID_INSTANCE line 8: /],
    [text.replace('20', '33.333333'), /^TOO_LARGE line 4: .*period 33.333333/],
  ])('names the line of a fault (%#)', (damaged, message) =>
    expect(refusal(damaged)).toMatch(message),
  );
});

describe("other tools' periods", () => {
  test.each([
    dot('a [period=10]; c [period=20, end_to_end_deadline=25]; a -> b -> c'),
    'id,wcet,cpu,period,e2e deadline,after\na,1,0,10,,\nc,1,0,20,25,b\nb,1,0,,,a',
    `nodes: [{id: a, c: 1, p: 0, period: 10}, {id: c, c: 1, p: 0, period: 20, end_to_end_deadline: 25}, {id: b, c: 1, p: 0}]\nlinks: [[a, b], [b, c]]`,
  ])('an edge into another period is data flow: %j', (text) => {
    expect(read(text, PERIODIC)).toEqual({
      jobs: [
        { id: 'a', wcet: 1, processor: '0', period: 10 },
        { id: 'c', wcet: 1, processor: '0', period: 20 },
        { id: 'b', wcet: 1, processor: '0', period: 10 },
      ],
      edges: [['a', 'b']],
      chains: [{ id: 'a-to-c', jobs: ['a', 'b', 'c'], maxAge: 25 }],
      warnings: [],
    });
  });

  test('one rate has no chains, and keeps its deadlines', () => {
    const found = system('T=10; D=30; a -> b; b [period=10, end_to_end_deadline=25]');
    expect(found).toMatchObject({
      deadline: 30,
      edges: [['a', 'b']],
      jobs: [{ period: 10 }, { deadline: 25 }],
    });
    expect(found.chains).toBeUndefined();
  });

  test('a join runs at its slowest input', () => {
    const found = system('a [period=10]; b [period=40]; {a b} -> c -> d');
    expect(periodsOf(found)).toEqual({ a: 10, b: 40, c: 40, d: 40 });
    expect(found.edges.map((edge) => edge.join(''))).toEqual(['bc', 'cd']);
    expect(found.chains.map(({ id }) => id)).toEqual(['a-to-d', 'b-to-d']);
    expect(found.warnings).toEqual([expect.stringMatching(/--periodic.*slowest.*"c" \(40\)/)]);
  });

  test('an update starts nothing, and its transfer is named', () => {
    const found = system(
      'a [period=10]; b [period=40]; a -> c [is_update=False]; b -> c [is_update=True, comm=2]',
    );
    expect([periodsOf(found).c, found.edges]).toEqual([10, [['a', 'c']]]);
    expect(found.warnings).toEqual([expect.stringContaining('on data flow, "comm" is not read')]);
  });

  test("the graph's deadline limits the paths with data flow, and the other sinks", () => {
    const found = system('deadline=50; a [period=10]; b [period=20, deadline=7]; a -> {b c}');
    expect(pathsOf(found)).toEqual([['ab', 50]]);
    expect([found.deadline, ...found.jobs.map(({ deadline }) => deadline)]).toEqual([
      undefined,
      undefined,
      7,
      50,
    ]);
  });

  test('data may flow in a loop', () => {
    const found = system('s [period=5]; a [period=10]; b [period=20]; s -> a -> b -> {a t}');
    expect(pathsOf(found)).toEqual([['sabt', undefined]]);
  });

  test('paths beyond the limit are left out only if no deadline is on them', () => {
    const ladder = Array.from({ length: 60 }, (_, step) => `{l${step} r${step}}`).join(' -> ');
    const body = `s [period=5]; t [period=10]; s -> ${ladder} -> t`;
    const { chains, warnings } = system(body);
    expect([chains.length, warnings]).toEqual([1000, [expect.stringMatching(/limit of 1000/)]]);
    expect(refusal(dot(`deadline=99; ${body}`), PERIODIC)).toMatch(/^TOO_LARGE .*--periodic/);
  });

  test.each([
    [dot('a'), /no period for --periodic/],
    [dot('a [period=5]\nb'), /line 2: job "b": "period" is missing/],
    [dot('\na [period=0]'), /line 2: "period": expected a number above 0/],
    [dot('a [period=5]; b [period=9]; a -> b [is_update=maybe]'), /expected true or false/],
    [dot('a [period="3.33333333333333333333"]'), /never rounded/],
    [dot('a [period=5]; b [period=9]; a -> b\nb -> c -> b'), /^CYCLE line 2/],
    [`${dot('a [period="5ms"]')} ${dot('a [period="5s"]')}`, /units differ/],
  ])('%j is refused', (text, message) => expect(refusal(text, PERIODIC)).toMatch(message));

  test('the DAGs of a file share the processors', async () => {
    const task = (t, d) => `- {t: ${t}, d: ${d}, vertices: [{id: 0, c: 3, p: 0}]}`;
    const text = `tasks:\n${task(5, 5)}\n${task(6, 4)}`;
    const { warnings, ...shared } = read(text, PERIODIC);
    expect([warnings, shared.jobs[1]]).toEqual([
      [],
      { id: '2/0', wcet: 3, processor: '0', period: 6, deadline: 4 },
    ]);
    // The load is 3/5 + 3/6.
    expect((await check(shared)).status).toBe('infeasible');
    expect(read(text, { ...PERIODIC, select: 2 }).jobs).toHaveLength(1);
    expect(refusal(text.replace('t: 6,', ''), PERIODIC)).toMatch(
      /line 3: job "2\/0": "period" is missing/,
    );
  });
});

describe('Amalthea', () => {
  const text = sample('brake.amxmi');
  const into = (section, more) => text.replace(`</${section}>`, `${more}</${section}>`);
  const inBrake = (item) =>
    text.replace('<items xsi:type="am:RunnableCall" runnable="press', `${item}$&`);
  const ticks = (count) =>
    `<items xsi:type="am:Ticks"><default xsi:type="am:DiscreteValueConstant" value="${count}"/></items>`;

  test('tasks, triggers, events, limits and the mapping', () => {
    expect(read(text, { strict: true })).toEqual({
      unit: 'ms',
      processors: [{ id: 'gpu', preemptive: false }],
      jobs: [
        { id: 'see/1', wcet: 2, processor: 'cpu', period: 20 },
        { id: 'see/2', wcet: 1, processor: 'cpu', period: 20 },
        { id: 'detect', wcet: 5, processor: 'gpu' },
        { id: 'brake', wcet: 1, processor: 'cpu', period: 10, release: 2, deadline: 6 },
      ],
      edges: [
        ['see/1', 'see/2'],
        ['detect', 'see/2'],
        ['see/1', 'detect'],
      ],
      chains: [{ id: 'stop', jobs: ['see/1', 'see/2', 'brake'], maxAge: 30 }],
      warnings: [],
    });
  });

  test('is solved', async () => {
    // A frame takes 8 and is used by two runs of "brake": the first starts at the end of its
    // window, and the second, 7 later, at the start of its own. So 8 + 7 + 1.
    const { status, chains } = await minimize(parseInstances(text)[0]);
    expect([status, chains[0].age]).toEqual(['optimal', 16]);
  });

  test("a job on another core takes that core's ticks", () => {
    expect(read(text, { assign: { detect: 'cpu' } }).jobs[2]).toMatchObject({ wcet: 30 });
    const { jobs, warnings } = read(text.replace(/<taskAllocation task="detect.*/, ''));
    expect(jobs[2].options.map(({ wcet }) => wcet)).toEqual([30, 5]);
    expect(warnings).toEqual([
      expect.stringMatching(/not mapped.*"detect"/),
      expect.stringContaining('"preemption"'),
    ]);
  });

  test('WCETs are rounded up, and a switch takes its longest branch', () => {
    const { jobs, warnings } = read(text.replace('100.0', '300.0'));
    expect([jobs[0].wcet, warnings]).toEqual([0.666667, [expect.stringContaining('rounded up')]]);
    const branches = `<items xsi:type="am:Switch"><entries>${ticks(3e5)}</entries><defaultEntry>${ticks(1e5)}</defaultEntry></items>`;
    expect(read(inBrake(branches)).jobs[3].wcet).toBe(4);
  });

  test.each([
    [inBrake('<items xsi:type="am:LabelAccess"/>'), /"LabelAccess".*Memory access/],
    [inBrake('<items xsi:type="am:SemaphoreAccess"/>'), /"SemaphoreAccess"/],
    [into('swModel', '<isrs name="tick"/>'), /"isrs"/],
    [text.replace('<offset ', '<jitter/>$&'), /"jitter"/],
    [text.replace('<maximum ', '<minimum value="1" unit="ms"/>$&'), /"minimum"/],
    [
      text.replace('PeriodicStimulus" name="fast', 'SporadicStimulus" name="fast'),
      /Sporadic tasks.*"brake".*chain "stop"/,
    ],
    [
      into('constraintsModel', '<timingConstraints xsi:type="am:DelayConstraint"/>'),
      /"DelayConstraint"/,
    ],
    [text.replace('name="stop"', '$& itemType="parallel"'), /"stop" has parallel strands/],
    [text.replace('passive', 'active'), /waits actively/],
    [text.replace('ResponseTime', 'Lateness'), /"TimeRequirementLimit"/],
  ])('names what it leaves out (%#)', (variant, message) => {
    const { warnings } = read(variant);
    expect(warnings).toEqual([expect.stringMatching(message)]);
    expect(read(variant, { ...hinted(warnings[0], /ignore/), strict: true }).warnings).toEqual([]);
  });

  test.each([
    [text.replace(' upperBound="200000"', ''), /line 27: .*no "upperBound"/],
    [text.replace('runnable="infer', 'runnable="think'), /^UNKNOWN_ID line 16: .*"think"/],
    [text.replace(' value="10000"', ''), /line 58: .*"recurrence" above 0/],
    [text.replace('frequencyDomain="side?type=FrequencyDomain"', ''), /"gpu" has no frequency/],
    [text.replace('key="Instructions"', 'key="Flops"'), /"brake" runs on "cpu".*no ticks/],
    [inBrake('<items xsi:type="am:WhileLoop"/>'), /^UNSUPPORTED .*no bound/],
    [
      inBrake('<items xsi:type="am:InterProcessTrigger" stimulus="offload"/>'),
      /triggered from two places/,
    ],
    [
      text.replace(
        '<items xsi:type="am:ExecutionNeed',
        '<items xsi:type="am:RunnableCall" runnable="press"/>$&',
      ),
      /^TOO_LARGE .*nesting/,
    ],
  ])('names what is missing or wrong (%#)', (damaged, message) =>
    expect(refusal(damaged)).toMatch(message),
  );

  test('a task without ticks is refused, and the hint leaves it out', () => {
    const idle = into('swModel', '<tasks name="idle loop" stimuli="slow"/>');
    expect(refusal(idle)).toMatch(/WCET is missing for 1 of 4 tasks.*"idle loop"/);
    expect(read(idle, hinted(refusal(idle)))).toEqual(read(text));
    expect(read(text, { ignore: ['brake'] })).toEqual(read(text));
  });
});
