import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import type { Result, Stretch } from '../../src/index.js';
import { answerOf } from '../../src/node/batch/answer.js';
import { scheduleLine } from '../../src/node/batch/schedule-line.js';

function expectJson(name: string, schedule: Stretch[]): void {
  const priorities = { schedule: [name], [name]: [] };
  const result: Result = { status: 'feasible', seconds: 0.5, schedule, priorities, unit: name };
  const expected = JSON.stringify(Object.assign({ status: '', line: 1, name }, result));
  expect(answerOf({ line: 1, name }, result).equals(Buffer.from(`${expected}\n`))).toBe(true);
}

describe('an answer', () => {
  const plain: Stretch = { job: 'a', processor: 'p', start: 0, end: 10 };

  it('has the bytes that JSON.stringify gives, whatever the names and times', () => {
    const name = fc.oneof(
      { weight: 12, arbitrary: fc.stringMatching(/^[\w ~]*$/) },
      fc.string(),
      fc.string({ unit: 'binary' }),
      fc.constantFrom('"schedule":0', '\ud800', '\x7f', '\n'),
    );
    const time = fc.oneof(
      fc.nat(1100),
      fc.integer(),
      fc.constantFrom(10 ** 9, 2 ** 31, 1e21),
      fc.double({ noNaN: true, noDefaultInfinity: true }),
    );
    const schedule = fc.array(fc.tuple(name, name, time, time), { maxLength: 4 });
    const property = fc.property(name, schedule, (title, stretches) =>
      expectJson(
        title,
        stretches.map(([job, processor, start, end]) => ({ job, processor, start, end })),
      ),
    );
    fc.assert(property, { seed: 1, numRuns: 2000 });
  });

  it('keeps the runs of a periodic table', () => {
    expectJson('table', [{ ...plain, run: 0 }]);
  });

  it('is whole on both sides of the size up to which it has a short cut', () => {
    const ways = new Set<boolean>();
    for (let length = 2 ** 18 - 400; length < 2 ** 18; length += 23) {
      const schedule = [{ ...plain, job: 'j'.repeat(length) }];
      expectJson('€', schedule);
      ways.add(scheduleLine({}, schedule) === undefined);
    }
    expect(ways.size).toBe(2);
    expectJson('€'.repeat(2 ** 17), [plain]);
  });
});
