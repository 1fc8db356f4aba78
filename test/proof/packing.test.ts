import { describe, expect, it } from 'vitest';
import type { Instance } from '../../src/index.js';
import { exhaustiveOptimum } from '../support/oracle.js';
import {
  either,
  expectRefused,
  expectTaken,
  instanceOf,
  on,
  type Sound,
  type Unsound,
} from './shorthand.js';
import { proofText, randomBelow, verifyText } from './support.js';

const anywhere = (wcet: number, rest = {}) => ({
  ...either(on('P', wcet), on('Q', wcet)),
  ...rest,
});
const threeOnTwo = instanceOf([anywhere(2), anywhere(2), anywhere(2)]);

/** Job 0 sends to the others. The second of them waits for the first, or as long for its data. */
function forkOf(first: object = {}, second: object = {}, last: object = anywhere(3)) {
  return instanceOf(
    [anywhere(1), anywhere(3), last],
    { from: 0, to: 1, transfer: 3, ...first },
    { from: 0, to: 2, transfer: 3, ...second },
  );
}
const join = forkOf({ from: 1, to: 0 }, { from: 2, to: 0 });
const followed = instanceOf([on('P', 2), on('P', 2), on('Q', 3), on('Q', 0)], [0, 2], [1, 2]);

const SOUND: Sound[] = [
  ['pack', threeOnTwo, 3, 'pack 3 1 1 0 1 2'],
  ['pack without weights', threeOnTwo, 3, 'pack 3 0 0 0 1 2'],
  ['pack with releases', instanceOf([on('P', 1), on('P', 2, { release: 3 })]), 4, 'pack 4 1 0 1'],
  ['pack with tails', followed, 6, 'pack 6 1 1 0 1'],
  ['pack-back', followed, 6, 'pack-back 6 1 1 2 0 1'],
  ['fork', forkOf(), 6, 'fork 6 0 1 1 1 2'],
  ['fork with delays', forkOf({ delay: 1 }, { delay: 1 }), 7, 'fork 7 0 1 1 1 2'],
  ['join', join, 6, 'join 6 0 1 1 1 2'],
  ['pack in a part', threeOnTwo, 3, 'section 1 3 -1 -1 0 1 2; pack 3 1 1 0 1 2; close; r 1'],
];

const FITS: Sound[] = [
  ['jobs that just fit', threeOnTwo, 4, 'pack 4 1 1 0 1 2; pack-back 4 1 1 0 1 2'],
  ['a bound below the claim', threeOnTwo, 4, 'pack 3 1 1 0 1 2'],
  ['lopsided weights', threeOnTwo, 4, 'pack 4 1000 0 0 1 2; pack 4 1 4503599627370496 0 1 2'],
  [
    'an order against the releases',
    instanceOf([on('P', 1, { release: 3 }), on('P', 3)]),
    4,
    'pack 4 1 0 1',
  ],
  [
    'the longest tail',
    instanceOf([on('P', 1), on('P', 3), on('Q', 3)], [0, 2]),
    4,
    'pack 4 1 1 1 0',
  ],
  [
    'processors that differ in a WCET',
    instanceOf([anywhere(2), either(on('P', 2), on('Q', 9))]),
    2,
    'pack 2 0 0 0 1',
  ],
  ['processors that differ in a job', instanceOf([anywhere(2), on('P', 2)]), 2, 'pack 2 0 0 0 1'],
  ['a fork that just fits', forkOf(), 7, 'fork 7 0 1 1 1 2'],
  ['a join that just fits', join, 7, 'join 7 0 1 1 1 2'],
  ['a fork with a short transfer', forkOf({}, { transfer: 2 }), 6, 'fork 6 0 1 1 1 2'],
  ['a fork with a job that has another sender', forkOf({}, { to: 1 }), 4, 'fork 4 0 1 1 1 2'],
  ['a fork whose first job must leave', forkOf({ transfer: 0 }), 4, 'fork 4 0 1 1 1 2'],
  [
    'a fork with a transfer from elsewhere',
    instanceOf(
      [anywhere(1), anywhere(3), anywhere(3), anywhere(0)],
      { from: 0, to: 1, transfer: 9 },
      { from: 3, to: 2, transfer: 9 },
    ),
    4,
    'fork 4 0 1 1 1 2',
  ],
  [
    'a fork whose sender has a quicker option',
    {
      ...forkOf({ transfer: 1 }, { transfer: 1 }),
      jobs: instanceOf([either(on('P', 5), on('Q', 1)), anywhere(3), anywhere(3)]).jobs,
    },
    5,
    'fork 5 0 1 1 1 2',
  ],
  [
    'a fork with a quicker option',
    forkOf({}, {}, either(on('P', 3), on('Q', 1))),
    5,
    'fork 5 0 1 1 1 2',
  ],
  [
    'a fork whose sender is best on the second processor',
    instanceOf([either(on('P', 5), on('Q', 1)), anywhere(3)], { from: 0, to: 1, transfer: 9 }),
    4,
    'fork 4 0 1 1 1',
  ],
  [
    'a fork that has more processors than its sender',
    instanceOf([on('P', 1), on('Q', 3), on('R', 3)], [0, 1], [0, 2]),
    4,
    'fork 4 0 1 1 1 2',
  ],
];

const UNSOUND: Unsound[] = [
  ...FITS.map((fit): Unsound => [...fit, 'ends before']),
  ['a job twice', threeOnTwo, 4, 'pack 4 1 1 0 1 2 0 1', 'listed twice'],
  ['a job twice in a fork', forkOf(), 7, 'fork 7 0 1 1 1 2 1', 'listed twice'],
  ['a negative weight', threeOnTwo, 9, 'pack 9 -1 -1 0 1 2', 'negative'],
  ['a negative weight in a join', join, 9, 'join 9 0 1 -1 1 2', 'negative'],
  ['no jobs', threeOnTwo, 4, 'pack 4 1 1', 'no jobs'],
  ['no numbers', threeOnTwo, 4, 'fork', 'no jobs'],
  ['a job that does not exist', threeOnTwo, 4, 'pack 4 1 1 3', 'no job 3'],
  ['a sender that does not exist', forkOf(), 7, 'fork 7 3 1 1 1 2', 'no job 3'],
  ['a limit out of range', threeOnTwo, 4, 'pack 1000000000000001 1 1 0', 'out of range'],
];

async function refutes(instance: Instance, claim: number, steps: string) {
  return (await verifyText(instance, proofText(claim, steps), { deadline: claim })).valid;
}

describe('packings', () => {
  it.each(SOUND)('takes %s', expectTaken);
  it.each(UNSOUND)('refuses %s', expectRefused);

  it('are exact on forks and joins whose jobs are listed by their transfers', async () => {
    const below = randomBelow(14);
    for (let round = 0; round < 24; round++) {
      const word = round % 2 === 0 ? 'fork' : 'join';
      const transfers = [1, 2, 3, 4].map(() => below(6)).sort();
      const names = ['N1', 'N2', 'N3'].slice(below(2));
      const wcets = [1, ...transfers.map(() => 1 + below(3))];
      const instance = instanceOf(
        wcets.map((wcet) => either(...names.map((name) => on(name, wcet)))),
        ...transfers.map((transfer, at) =>
          word === 'fork' ? { from: 0, to: at + 1, transfer } : { from: at + 1, to: 0, transfer },
        ),
      );
      const optimum = exhaustiveOptimum(instance)!;
      for (const claim of [optimum - 1, optimum]) {
        const steps = `${word} ${claim} 0 ${below(4)} ${below(4)} 1 2 3 4`;
        expect(await refutes(instance, claim, steps), `round ${round}`).toBe(claim < optimum);
      }
    }
  });

  it('weigh exactly where doubles would round', async () => {
    const wcets = [300000000000001, 100000000000003, 200000000000007];
    const sum = wcets[0] + wcets[1] + wcets[2];
    const instance = instanceOf(wcets.map((wcet) => on('P', wcet)));
    for (let weight = 2001; weight < 2040; weight++) {
      expect(await refutes(instance, sum, `pack ${sum} ${weight} 0 1 2`)).toBe(false);
      expect(await refutes(instance, sum - 1, `pack ${sum - 1} ${weight} 0 1 2`)).toBe(true);
    }
  });

  it('give up beyond a million cases', async () => {
    const jobs = [...Array(24).keys()];
    const instance = instanceOf(jobs.map((job) => anywhere(2 ** job)));
    const steps = `pack ${2 ** 24} 1 1 ${jobs.join(' ')}`;
    const { violations } = await verifyText(instance, proofText(2 ** 24, steps));
    expect(violations[0].message).toContain('too many cases');
  });
});
