import { describe, expect, it } from 'vitest';
import type { Instance } from '../../src/index.js';
import {
  either,
  expectRefused,
  expectTaken,
  instanceOf,
  on,
  type Sound,
  type Unsound,
} from './shorthand.js';
import { proofText, verifyText } from './support.js';

// Sides: 0 is M, 2 + 4j is S_j, 4 + 4j is F_j, and 2 + 4n + 2o is A_o. Add 1 for the negative.

const pair = (first: object, second: object) => instanceOf([on('N', 2, first), on('N', 2, second)]);
/** Job 1 cannot come first, so it ends after 3. Only the rule 1 says so. */
const IN_ORDER =
  'rigid 0; rigid 1; twins 1 0 1; before 2 7 1 0; after 3 7; a 4 14 1; c 1 2; q; r 4 3';

const fan = (first: object = {}, second: object = {}) =>
  instanceOf(
    [on('Q', 1), on('P', 2), on('P', 2), on('R', 0)],
    { from: 0, to: 1, ...first },
    { from: 0, to: 2, ...second },
  );
const funnel = (first: object, second: object) =>
  instanceOf(
    [on('P', 2), on('P', 2), on('Q', 1), on('R', 0)],
    { from: 0, to: 2, ...first },
    { from: 1, to: 2, ...second },
  );

const anywhere = (wcet: number) => either(on('P', wcet), on('Q', wcet));
const twoOnTwo = instanceOf([anywhere(2), anywhere(2)]);
const threeOnTwo = instanceOf([anywhere(2), anywhere(2), anywhere(2)]);
/** With job 0 on P, the others cannot join it, and do not both fit on Q. */
const FIRST_ON_P = 'choice 2 0; choice 3 1; choice 4 2; r 1 2; w 2 0 3; w 4 0 3; r 3 4; w 3 0 3';

const SOUND: Sound[] = [
  ['twins', pair({}, {}), 3, IN_ORDER],
  ['twins whose deadlines do not matter', pair({ deadline: 3 }, { deadline: 9 }), 3, IN_ORDER],
  [
    'twins with tied starts, by their finishes',
    fan(),
    4,
    'tie-start 1; tie-start 2; twins 1 1 2; work 2 0; r 2; a 3 13 -3; r 1; w 1 1 3; q; r 3; w 1 1 4',
  ],
  ['alike', threeOnTwo, 3, `line-up 0; alike 1 0 1; ${FIRST_ON_P}`],
  ['a line-up in pieces', threeOnTwo, 3, `line-up 0; alike 1 0 1; line-up 2 1; ${FIRST_ON_P}`],
  [
    'twins in a part',
    pair({ release: 0 }, { deadline: 9 }),
    3,
    `section 1 3 -1 -1 0 1; ${IN_ORDER}; close; r 1`,
  ],
];

const NO_TWINS: [trait: string, instance: Instance, steps: string][] = [
  ['release', pair({ release: 1 }, {}), 'twins 1 0 1'],
  ['deadline', pair({}, { deadline: 8 }), 'twins 1 0 1'],
  ['WCET', pair({}, { wcet: 1 }), 'twins 1 0 1'],
  ['processor', pair({}, { processor: 'N2' }), 'twins 1 0 1'],
  ['options', instanceOf([on('P', 2), anywhere(2)]), 'twins 1 0 1'],
  ['second WCET', instanceOf([anywhere(2), either(on('P', 2), on('Q', 1))]), 'twins 1 0 1'],
  ['predecessor', fan({}, { from: 3 }), 'twins 1 1 2'],
  ['incoming delay', fan({ delay: 1 }), 'twins 1 1 2'],
  ['incoming transfer', fan({ transfer: 1 }), 'twins 1 1 2'],
  ['successor', funnel({}, { to: 3 }), 'twins 1 0 1'],
  ['outgoing delay', funnel({}, { delay: 1 }), 'twins 1 0 1'],
  ['outgoing transfer', funnel({}, { transfer: 1 }), 'twins 1 0 1'],
  [
    'side of an edge',
    instanceOf([on('P', 1), on('P', 1), on('P', 1)], [1, 2], [2, 0]),
    'twins 1 0 1',
  ],
  ['tie of the start', fan(), 'tie-start 2; twins 1 1 2'],
  ['tie of the finish', fan(), 'tie-start 1; tie-start 2; tie-finish 1; twins 1 1 2'],
];

const NOT_ALIKE: [trait: string, instance: Instance][] = [
  ['a WCET', instanceOf([either(on('P', 3), on('Q', 2))])],
  ['a job on the first', instanceOf([anywhere(2), on('P', 2)])],
  ['a job on the second', instanceOf([anywhere(2), on('Q', 2)])],
  ['a job without work', instanceOf([anywhere(2), on('Q', 0)])],
  ['which job they have', instanceOf([anywhere(2), on('P', 2), on('Q', 2)])],
  ['preemption', instanceOf([either(on('N', 2), on('P', 2))])],
];

const UNSOUND: Unsound[] = [
  ...NO_TWINS.map(([trait, instance, steps]): Unsound => {
    return [`twins that differ in their ${trait}`, instance, 9, steps, 'no twins'];
  }),
  ...NOT_ALIKE.map(([trait, instance]): Unsound => {
    const steps = 'line-up 0; alike 1 0 1';
    return [`processors that differ in ${trait}`, instance, 9, steps, 'not alike'];
  }),
  ['twins in both orders', pair({}, {}), 4, 'twins 1 0 1; twins 2 1 0', 'lower number'],
  ['a job as its own twin', pair({}, {}), 4, 'twins 1 0 0', 'lower number'],
  ['twins that fit in order', pair({}, {}), 4, IN_ORDER, 'ends before'],
  ['a tie after twins', fan(), 5, 'twins 1 1 2; tie-start 2', 'before all other'],
  ['twins in a lemma', pair({}, {}), 4, 'a 1; twins 2 0 1', 'outside lemmas'],
  [
    'twins in a window that releases them apart',
    instanceOf(
      [on('P', 1, { release: 1 }), on('P', 1, { release: 1 }), on('Q', 1)],
      [0, 2],
      [1, 2],
    ),
    4,
    'window 1 2 0 1 1 0 2 0; twins 1 0 1',
    'no twins',
  ],
  ['alike in both orders', twoOnTwo, 2, 'line-up 0; alike 1 0 1; alike 2 1 0', 'lower number'],
  ['a processor as its own like', twoOnTwo, 2, 'line-up 0; alike 1 0 0', 'lower number'],
  ['alike without a line-up', twoOnTwo, 2, 'alike 1 0 1', 'not in the line-up'],
  ['alike for a job left out', twoOnTwo, 2, 'line-up 0; alike 1 0 3', 'not in the line-up'],
  ['a second line-up', twoOnTwo, 2, 'line-up 0 1; alike 1 0 1; line-up 1 0', 'listed twice'],
  [
    'two jobs as the first in the line-up',
    twoOnTwo,
    2,
    'line-up 0; alike 1 0 1; line-up 1; alike 2 0 3; choice 3 0; choice 4 1; r 2 1 3 2 4; w 0 0 2',
    'ends before',
  ],
  [
    'the line-up of the whole in a part',
    twoOnTwo,
    2,
    'line-up 0; section 1 1 -1 -1 0 1; alike 1 0 1',
    'not in the line-up',
  ],
  ['a line-up with a job that does not exist', twoOnTwo, 2, 'line-up 2', 'no job 2'],
  ['a processor that does not exist', twoOnTwo, 2, 'line-up 0; alike 1 -1 1', 'no processor -1'],
];

describe('rules of symmetry', () => {
  it.each(SOUND)('takes %s', expectTaken);
  it.each(UNSOUND)('refuses %s', expectRefused);

  it('compares jobs in ticks', async () => {
    const instance = instanceOf([on('N', 20), on('N', 29)]);
    const { proved } = await verifyText(instance, proofText(3, IN_ORDER, 10));
    expect(proved?.lowerBound).toBe(40);
  });
});
