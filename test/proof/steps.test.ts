import { describe, it } from 'vitest';
import {
  either,
  expectRefused,
  expectTaken,
  instanceOf,
  on,
  type Sound,
  type Unsound,
} from './shorthand.js';

// Sides: 0 is M, 2 + 4j is S_j, 4 + 4j is F_j, and 2 + 4n + 2o is A_o. Add 1 for the negative.

/** Feasible by 4 only if job 1 may interrupt job 0. */
const interrupted = (first: string, second = first) =>
  instanceOf([on(first, 3), on(second, 1, { release: 1, deadline: 2 })]);
const BY_AFTER = 'work 1 0; work 2 1; before 3 7 0 1; after 4 7; r 1 2 3 4 1';
const BY_DISJOINT =
  'work 1 0; work 2 1; before 3 7 0 1; before 4 8 1 0; disjoint 5 7 8 0 1; r 1 2 3 4 5';
const choosing = instanceOf([either(on('P', 3), on('Q', 4))]);
const crossing = instanceOf([on('P', 1), either(on('P', 9), on('Q', 1))], {
  from: 0,
  to: 1,
  transfer: 5,
});
const threeOnTwo = instanceOf([1, 2, 3].map(() => either(on('P', 1), on('Q', 1))));
const twoOnOne = instanceOf([on('P', 2), on('P', 2)]);
const chain = instanceOf([on('P', 2), on('Q', 2)], { from: 0, to: 1, delay: 1 });
const slowChain = instanceOf([on('N', 1), on('N', 1)], { from: 0, to: 1, delay: 100 });
/** Rules 1, 2 and 3 lead from F_0 to S_1, to F_1 and, if variable 7 is 1, to S_0 = F_0 − 1. */
const AGAINST_THE_EDGE = 'rigid 0; edge 1 0; work 2 1; before 3 7 1 0';

const SOUND: Sound[] = [
  ['work and edge', chain, 4, 'work 1 0; edge 2 0; work 3 1; r 1 2 3'],
  ['tie-start', chain, 4, 'tie-start 1; work 1 0; work 2 1; r 1 2'],
  ['tie-finish', chain, 4, 'tie-finish 0; tie-finish 1; work 1 0; work 2 1; r 1 2'],
  ['rigid', instanceOf([on('N', 3)]), 2, 'rigid 0'],
  ['after', interrupted('N'), 4, BY_AFTER],
  ['disjoint', interrupted('N'), 4, BY_DISJOINT],
  ['option and choice', choosing, 2, 'option 1 0; option 2 1; choice 3 0; r 1 2 3'],
  [
    'apart and leaves',
    crossing,
    6,
    'work 1 0; work 2 1; option 3 1; apart 4 8 0; leaves 5 8 0; r 1 2 3 4 5',
  ],
  ['c', slowChain, 101, `${AGAINST_THE_EDGE}; a 4 14 1; c 1 2 3; q; r 1 2`],
  ['w', twoOnOne, 3, 'w 0 0 3'],
  ['g', threeOnTwo, 1, 'group 1 0 1; g 1 0 1'],
  ['a lemma without atoms', twoOnOne, 3, 'a 9; w 0 0 3; q; r 9'],
  ['steps after a contradiction', twoOnOne, 3, 'a 9; w 0 0 3; r 5; a 8; q; q; r 9; junk'],
  ['a release past the claim', instanceOf([on('P', 0, { release: 2 })]), 1, ''],
];

const UNSOUND: Unsound[] = [
  [
    'tie-start with a release',
    instanceOf([on('P', 1, { deadline: 1 }), on('Q', 1, { release: 3 })], [0, 1]),
    4,
    'tie-start 1',
    'has a release',
  ],
  [
    'tie-start with two predecessors',
    instanceOf([on('P', 1, { deadline: 1 }), on('Q', 3), on('R', 1)], [0, 2], [1, 2]),
    4,
    'tie-start 2; work 1 1; edge 2 1; r 1 2',
    'exactly one incoming',
  ],
  ['tie-start with no predecessor', chain, 5, 'tie-start 0', 'exactly one incoming'],
  [
    'tie-start on a non-preemptive processor',
    instanceOf([on('N', 1, { deadline: 1 }), on('N', 1), on('N', 2, { deadline: 3 })], [0, 1]),
    4,
    'tie-start 1; rigid 1; work 1 0; r 1; w 2 0 3',
    'non-preemptive',
  ],
  ['tie-start with an open lag', crossing, 7, 'tie-start 1', 'depends on the choice'],
  ['tie-finish with an open lag', crossing, 7, 'tie-finish 0', 'depends on the choice'],
  [
    'tie-finish with a deadline',
    instanceOf([on('P', 1, { deadline: 1 }), on('Q', 3)]),
    3,
    'tie-finish 0; work 1 1; end 2 1; r 1 2',
    'deadline of its own',
  ],
  [
    'tie-finish with two successors',
    instanceOf([on('P', 1), on('Q', 1, { release: 3 }), on('R', 3)], [0, 1], [0, 2]),
    4,
    'tie-finish 0; edge 1 1; work 2 2; r 1 2',
    'at most one outgoing',
  ],
  [
    'tie-finish with an option on a non-preemptive processor',
    instanceOf([either(on('P', 1), on('N', 1))]),
    1,
    'tie-finish 0',
    'non-preemptive',
  ],
  ['one tie twice', chain, 5, 'tie-start 1; tie-finish 0', 'tied already'],
  ['a tie after a rule', chain, 5, 'work 1 0; tie-start 1', 'before all other'],
  ['rigid on a preemptive processor', interrupted('P'), 4, 'rigid 0', 'must be pinned'],
  ['rigid with a choice', instanceOf([either(on('N', 3), on('P', 1))]), 1, 'rigid 0', 'be pinned'],
  ['after on a preemptive processor', interrupted('P'), 4, BY_AFTER, 'must share'],
  ['after on two processors', interrupted('N1', 'N2'), 4, BY_AFTER, 'must share'],
  [
    'after with a WCET of 0',
    instanceOf([on('N', 3), on('N', 0, { release: 1, deadline: 1 })]),
    3,
    BY_AFTER,
    'must share',
  ],
  [
    'after with a choice',
    instanceOf([either(on('N', 3), on('P', 3)), on('N', 1, { release: 1, deadline: 2 })]),
    4,
    'work 1 0; work 2 1; before 3 8 0 1; after 4 8; r 1 2 3 4 1',
    'must be pinned',
  ],
  [
    'after for one job',
    instanceOf([on('N', 1)]),
    1,
    'work 1 0; before 2 4 0 0; after 3 4; r 1 2 3',
    'different jobs',
  ],
  ['after for another variable', interrupted('N'), 5, 'after 1 5', 'not declared'],
  ['disjoint on a preemptive processor', interrupted('P'), 4, BY_DISJOINT, 'must share'],
  ['disjoint on two processors', interrupted('N1', 'N2'), 4, BY_DISJOINT, 'must share'],
  [
    'disjoint with one order twice',
    interrupted('N'),
    5,
    'work 1 0; before 3 7 0 1; disjoint 5 7 7 0 1; r 1 3 5',
    'the two orders',
  ],
  [
    'a variable declared twice',
    interrupted('N'),
    5,
    'before 1 7 0 1; before 2 7 1 0',
    'next unused',
  ],
  ['an option as a fresh variable', twoOnOne, 4, 'before 1 5 0 0', 'next unused'],
  ['single with one option', twoOnOne, 4, 'single 1 0 0; r 1', 'two different options'],
  ['single with two jobs', twoOnOne, 4, 'single 1 0 1; r 1', 'two different options'],
  [
    'leaves with an option of a third job',
    instanceOf([on('P', 1), on('P', 1), on('Q', 1)], { from: 0, to: 1, transfer: 5 }),
    2,
    'apart 1 10 0; leaves 2 10 2; r 1 2',
    'neither end',
  ],
  ['leaves for another variable', crossing, 7, 'before 1 8 0 1; leaves 2 8 0', 'not declared'],
  ['c with a guard that is open', slowChain, 102, `${AGAINST_THE_EDGE}; c 1 2 3`, 'ends before'],
  ['c that does not close', slowChain, 102, `${AGAINST_THE_EDGE}; c 1 2`, 'ends before'],
  ['c with a link missing', chain, 5, 'work 1 0; work 2 1; c 1 2; c 1; c', 'ends before'],
  ['c of length 0', chain, 5, 'tie-start 1; edge 1 0; c 1; c 1 1', 'ends before'],
  ['c with a nogood', twoOnOne, 4, 'choice 1 0; c 1', 'no difference'],
  ['w backward', twoOnOne, 4, 'w 0 9 0', 'backward'],
  ['w that fits exactly', twoOnOne, 4, 'w 0 0 4; w 1 0 4', 'ends before'],
  ['w over options not chosen', threeOnTwo, 2, 'w 0 0 2; w 1 0 2; choice 1 0; r 1', 'ends before'],
  ['g backward', twoOnOne, 4, 'group 1 0; g 1 1 0', 'backward'],
  ['g over jobs that can leave', threeOnTwo, 2, 'group 1 0; g 1 0 2', 'ends before'],
  ['g over work that can wait', twoOnOne, 4, 'group 1 0; g 1 0 3; g 1 1 4', 'ends before'],
  ['g with a rule', twoOnOne, 4, 'work 1 0; g 1 0 0', 'no group'],
  ['a processor twice in a group', twoOnOne, 4, 'group 1 0 0', 'twice'],
  [
    'a transfer on one processor',
    instanceOf([on('P', 1), on('P', 1)], { from: 0, to: 1, transfer: 5 }),
    2,
    'edge 1 0; r 1',
    'ends before',
  ],
  ['a transfer that may not apply', crossing, 7, 'edge 1 0; a 2 7 -1; r 1; q', 'no contradiction'],
  ['the WCET of the slower option', choosing, 3, 'work 1 0; r 1', 'ends before'],
  ['a lemma without a contradiction', twoOnOne, 4, 'a 1; q; r 1', 'no contradiction'],
  ['a lemma left open', twoOnOne, 4, 'a 1 0 5', 'ends before'],
  ['a lemma closed by an inner q', twoOnOne, 4, 'a 1 0 5; a 2; q; r 2', 'ends before'],
  ['a lemma that uses itself', twoOnOne, 4, 'a 1; r 1; q; r 1', 'no rule'],
  [
    'an inner lemma used outside',
    twoOnOne,
    4,
    'a 1 5 -3 9 -3; a 2; w 0 0 3; q; r 2; q; r 2',
    'no rule',
  ],
  [
    'assumptions used after their lemma',
    twoOnOne,
    4,
    'a 1 5 -3 9 -3; w 0 0 3; q; w 0 0 3; r 1',
    'ends before',
  ],
  ['a stray q', twoOnOne, 4, 'q', 'no contradiction'],
  ['a forgotten rule', twoOnOne, 4, 'work 1 0; d 1; r 1', 'no rule'],
  ['an ID used twice', twoOnOne, 4, 'work 1 0; work 1 1', 'unused'],
  ['a declaration in a lemma', twoOnOne, 4, 'a 1; work 2 0', 'outside lemmas'],
  ['an atom of no variable', twoOnOne, 4, 'a 1 14 0; q; r 1', 'no variable'],
  ['an atom of a negative side', twoOnOne, 4, 'a 1 -1 0; q; r 1', 'no variable'],
  ['half an atom', twoOnOne, 4, 'a 1 0', 'pairs'],
  ['a job that does not exist', twoOnOne, 4, 'choice 1 2; r 1', 'no job 2'],
  ['an option that does not exist', twoOnOne, 4, 'w 2 0 0', 'no option 2'],
  ['an edge that does not exist', twoOnOne, 4, 'edge 1 0', 'no edge 0'],
  ['a missing number', twoOnOne, 4, 'w 0 0 4; w 0 0', 'takes 3'],
  ['a number past the exact range', twoOnOne, 4, 'a 1 0 9007199254740993', 'too large'],
  ['a fraction', twoOnOne, 4, 'w 0 0 3.5', 'whole number'],
  ['an unknown word', twoOnOne, 4, 'trust 1', 'no keyword'],
];

describe('sound steps', () => {
  it.each(SOUND)('takes %s', expectTaken);
});

describe('unsound steps', () => {
  it.each(UNSOUND)('refuses %s', expectRefused);
});
