import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { parseAssignment } from '../../src/core/formats/readers/table/assignment.js';
import { Source } from '../../src/core/formats/input/source.js';
import { read, refusal, tableOf, wcets } from './support.js';

const HEAD = 'job,wcet,processor,predecessors\n';

test("a spreadsheet's export", () => {
  const { unit, jobs, edges, warnings } = read(readFileSync('test/files/sample-spreadsheet.csv'));
  expect([unit, ...jobs.map(({ wcet }) => wcet)]).toEqual(['ms', 1.5, 2.25, 4, 1.25]);
  expect(edges).toEqual([
    ['Kamera', 'Erkennung'],
    ['Erkennung', 'Fusion'],
    ['Radar', 'Fusion'],
  ]);
  expect(warnings).toEqual([]);
});

test.each([
  [['1,5', '1.500', '1.234,5'], ';', [1.5, 1500, 1234.5]],
  [['1.5', '"1,500"', '"1,234,567"', '"12,34,567"'], ',', [1.5, 1500, 1234567, 1234567]],
  [['0,500', '1,500'], ';', [0.5, 1.5]],
  [['1 500', '1\u00a0500,5', "1'500", '1\u202f000'], ';', [1500, 1500.5, 1500, 1000]],
  [['1.500', '2'], ',', [1.5, 2]],
  [['1,5E+03', '" 2 "', '+3', ',5', '１２'], '\t', [1500, 2, 3, 0.5, 12]],
  [['2 ms', '500us', '0.1 s'], ',', [2, 0.5, 100]],
])('the cells %j between %j are %j', (cells, delimiter, expected) => {
  expect(wcets(tableOf(cells, delimiter))).toEqual(expected);
});

test.each([
  [['2', '1,500'], ';'],
  [['2', '1.500'], ';'],
  [['2', '"1,500"'], ','],
  [['2', '1,500', '1,5', '2.5'], '\t'],
])('the cells %j between %j are ambiguous until the mark is given', (cells, delimiter) => {
  const text = tableOf(cells, delimiter);
  expect(refusal(text, { filename: 'f.csv' })).toMatch(
    /^SYNTAX f.csv, line 3: .*ambiguous.*--decimal-mark/,
  );
  const readings = ['point', 'comma'].map((decimalMark) => wcets(text, { decimalMark })[1]);
  expect(readings.sort((a, b) => a - b)).toEqual([1.5, 1500]);
});

test.each(['1.2.3', '12 34', '-1', '5%', '3 apples', '0x10', '1e999', '02.03.2024', '#REF!'])(
  '%j is no time',
  (cell) => expect(refusal(tableOf([cell]))).toMatch(/line 2: "wcet": expected a number/),
);

test('units are converted to that of the WCETs, unless one is left open', () => {
  const text = 'job,wcet_us,core,Deadline (ms),release,after\na,300,0,0.7,RELEASE,';
  const { unit, jobs } = read(text.replace('RELEASE', '0'));
  expect([unit, jobs[0].deadline]).toEqual(['µs', 700]);
  expect(refusal(text.replace('RELEASE', '5'))).toMatch(/"release" has no unit/);
  expect(refusal(tableOf(['1 ms', '9 cycles']))).toMatch(/^UNSUPPORTED line 3/);
});

test.each(['"a,b c"', 'a; b c', 'a|b c', '"a\nb c"', `"['a', 'b c']"`, ' "a, b c," '])(
  'the list %j',
  (cell) => {
    expect(read(`${HEAD}a,1,P,-\nb c,1,P,none\nz,1,P,${cell}`).edges).toEqual([
      ['a', 'z'],
      ['b c', 'z'],
    ]);
  },
);

test('lists may use spaces, several columns, or the names beside the ids', () => {
  const expected = [
    ['1', '3'],
    ['2', '3'],
  ];
  expect(read(`${HEAD}1,1,P,\n2,1,P,\n3,1,P,1 2`).edges).toEqual(expected);
  expect(read('id,wcet,cpu,Pred 1,Pred 2\n1,1,P\n2,1,P\n3,1,P,1.0,2.0').edges).toEqual(expected);
  expect(read('id,name,wcet,cpu,after\n7,カメラ,1,P,\n8,смена,1,P,カメラ').edges).toEqual([
    ['カメラ', 'смена'],
  ]);
  expect(read(`${HEAD}e\u0301,1,P,\nb,1,P,\u00e9`).edges).toEqual([['é', 'b']]);
});

test('a deadline above the header is read, and a total below is not a job', () => {
  const { deadline, jobs, warnings } = read(
    `sep=,\nPlan\nDeadline:,40\n\n${HEAD}# note\na,1,P,\nTotal,1,,`,
  );
  expect([deadline, jobs.length, warnings.length]).toEqual([40, 1, 1]);
  expect(read(`Plan with deadline 40\n${HEAD}a,1,P,`).warnings[0]).toMatch(
    /deadline in this row is not read/,
  );
});

test.each([
  [`${HEAD}a,1,P,\nb,1,P,\nc,1,P,a,b`, /line 4: the cell "b" has no header/],
  [`${HEAD}a,1,P,\n\n,,,\nb,1,P,z`, /^UNKNOWN_ID line 5: no job has the id "z"/],
  [`${HEAD}"a\nb",1,P,\nc,1,P,\nc,1,P,`, /^DUPLICATE_ID line 5: job "c": .* on line 4/],
  [`${HEAD}a,1,P,\nb,1,P,"a\nc,1,P,`, /^SYNTAX line 3: broken CSV/],
  [`${HEAD},1,P,`, /line 2: "job" is empty/],
  [`${HEAD}a,,P,`, /line 2: the WCET is missing/],
  [`${HEAD}1,1,P,\n2,1,P,\n"1,2",1,P,\nz,1,P,"1,2"`, /line 5: .*both one job and a list/],
  ['job,wcet,cpu,Vorgänger\na,1,P,\nb,1,P,a', /"Vorgänger" lists jobs/],
  ['job,wcet,wcet,cpu\na,1,2,P', /two columns are named "wcet"/],
  ['job,wcet,core,cpu,after\na,1,0,1,', /both "core" .* could be the processor/],
  [HEAD, /no jobs/],
])('%j is refused', (text, message) => expect(refusal(text)).toMatch(message));

test.each(['job,WCET（µs）,cpu,due（ms）,after\n', 'job,wcet,cpu,due,after\n,[us],,ms,\n'])(
  'units in %j',
  (head) => {
    expect(read(`${head}a,300,0,0.7,`)).toMatchObject({
      unit: 'µs',
      jobs: [{ wcet: 300, deadline: 700 }],
    });
  },
);

test('a last row of sums is a total, and any other job may have that name', () => {
  const ids = (last) =>
    read(`job,wcet,cpu,after,note\na,1,1.0\n,,,,see below\nb,2,1\n${last}`).jobs.map(
      ({ id, processor }) => `${id}@${processor}`,
    );
  expect(ids('Total,3,2')).toEqual(['a@1', 'b@1']);
  expect(ids('Total,4,2')).toEqual(['a@1', 'b@1', 'Total@2']);
});

test('a row that names no job is mentioned', () => {
  expect(read('no,job,wcet,cpu,after\n,,-,-\n1,a,1,P\n2;b;1;P;a').warnings).toEqual([
    expect.stringMatching(/^line 4: this row names no job/),
  ]);
});

test('any header can be named', () => {
  const text = 'Aufgabe;Dauer [ms];Kern;Vorgänger\na;1;P;\nb;2;P;a';
  const attributes = { id: 'aufgabe', wcet: 'Dauer', processor: 'Kern', predecessors: 'Vorgänger' };
  expect(read(text, { attributes })).toMatchObject({ unit: 'ms', edges: [['a', 'b']] });
  expect(refusal(text, { format: 'csv' })).toMatch(/found no header/);
  expect(refusal(text, { attributes: { ...attributes, deadline: 'Frist' } })).toMatch(
    /^INVALID_OPTION .*"Frist"/,
  );
});

test.each([
  'a,0\nnode,cpu',
  'Job;Processor\na;0\n\nnode;cpu\n',
  'Mapping\ncore\ttask\n0\ta\ncpu\tnode',
  'a 0\nnode   cpu',
])('the assignment %j', (text) => {
  expect(parseAssignment(text, new Source({}))).toEqual({ a: '0', node: 'cpu' });
});

test.each([
  ['a,0\nb,1\nc', /line 3: expected a job and/],
  ['a,0\na,1', /line 2: .*two processors/],
])('the assignment %j is refused', (text, message) =>
  expect(() => parseAssignment(text, new Source({}))).toThrow(message),
);
