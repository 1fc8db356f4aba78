import { describe, expect, it } from 'vitest';
import { checkTable, type TableClaim } from '../../src/core/verify/table/check-table.js';
import type { Instance, Job } from '../../src/index.js';
import { periodicDag, STEERING, STEERING_TABLE, tableOf } from './support.js';

function judge(instance: Instance, table: string, claim: Partial<TableClaim> = {}) {
  return checkTable(periodicDag(instance), { schedule: tableOf(table), ...claim });
}
const kinds = (...given: Parameters<typeof judge>) =>
  judge(...given).violations.map(({ kind }) => kind);

/** The jobs a, b, … with the period 10 and a WCET of 2 on P, unless they say otherwise. */
function system(...jobs: Partial<Job>[]): Instance {
  const base = { wcet: 2, processor: 'P', period: 10 };
  return { jobs: jobs.map((job, at) => ({ id: 'abc'[at], ...base, ...job })) };
}

describe('checkTable', () => {
  it('measures both latencies', () => {
    expect(judge(STEERING, STEERING_TABLE)).toEqual({
      violations: [],
      chains: [{ id: 'see-and-steer', age: 23, reaction: 33 }],
    });
  });

  it.each([
    ['steer#1 cpu 12 13', 'steer#1 cpu 11 12', '"steer" has a jitter of 1, but its limit is 0.'],
    [', steer#1 cpu 12 13', '', '"steer" (run 1) never runs.'],
    [
      'steer#1',
      'steer#2',
      'A stretch of "steer" has the run 2, but the table holds its runs 0 to 1.',
    ],
    ['2 11', '1 10', '"detect" (run 0) starts at 1, but must wait for "camera" until 2.'],
    ['2 11', '2 10', '"detect" (run 0) runs for 8, but its WCET is 9.'],
    ['2 11', '4 13', 'The age of the chain "see-and-steer" is 33, but its limit is 23.'],
    ['2 11', '12 21', '"detect" (run 0) ends at 21, after its deadline 20.'],
    [
      '2 11',
      '2 3, detect#0 gpu 4 12',
      '"detect" (run 0) is interrupted on the non-preemptive "gpu".',
    ],
    ['cpu 12 13', 'gpu 12 13', '"steer" runs on both "cpu" and "gpu".'],
    ['cpu 12 13', 'cpu 9 10', '"steer" (run 1) starts at 9, before its release at 10.'],
    ['camera#0', 'lidar#0', 'The instance has no job "lidar".'],
  ])('names the fault when %s becomes %s', (from, to, message) => {
    const { violations } = judge(STEERING, STEERING_TABLE.replace(from, to));
    expect(violations.map((violation) => violation.message)).toContain(message);
  });

  it('takes no figure on trust', () => {
    const chains = [{ id: 'see-and-steer', age: 22, reaction: 33 }];
    expect(kinds(STEERING, STEERING_TABLE, { chains })).toEqual(['latency']);
    expect(kinds(STEERING, STEERING_TABLE, { hyperperiod: 40 })).toEqual(['hyperperiod']);
    const stranger = [{ id: 'other', age: 23, reaction: 33 }];
    expect(kinds(STEERING, STEERING_TABLE, { chains: stranger })).toEqual(['latency']);
  });

  it('ignores only the limit that was minimized', () => {
    const late = STEERING_TABLE.replace('2 11', '4 13');
    const chain = 'see-and-steer';
    expect(kinds(STEERING, late, { ignored: { chain, latency: 'age' } })).toEqual([]);
    expect(kinds(STEERING, late, { ignored: { chain, latency: 'reaction' } })).toEqual(['latency']);
  });

  it('finds overlaps across the end of the hyperperiod, and whole hyperperiods apart', () => {
    const instance = system({ deadline: 40 }, {});
    expect(kinds(instance, 'a#0 P 9 11, b#0 P 1 3')).toEqual([]);
    expect(kinds(instance, 'a#0 P 9 11, b#0 P 0 2')).toEqual(['overlap']);
    expect(kinds(instance, 'a#0 P 31 33, b#0 P 0 2')).toEqual(['overlap']);
  });

  it('keeps the last run before run 0 of the next hyperperiod', () => {
    const instance = system({ period: 5, deadline: 20 }, { wcet: 0 });
    expect(kinds(instance, 'a#0 P 0 2, a#1 P 8 10, b#0 P 9 9')).toEqual([]);
    expect(kinds(instance, 'a#0 P 0 2, a#1 P 12 14, b#0 P 9 9')).toEqual(['run']);
  });

  it('lets an instance-wide deadline lift the default, but not one that a result promises', () => {
    expect(kinds(system({}), 'a#0 P 11 13', { deadline: 13 })).toEqual([]);
    expect(kinds(system({}), 'a#0 P 11 13', { promisedDeadline: 13 })).toEqual(['deadline']);
    expect(kinds(system({}), 'a#0 P 3 5', { promisedDeadline: 4 })).toEqual(['deadline']);
  });

  it('allows work up to the resolution above the WCET, which adds no jitter', () => {
    const instance = system({ wcet: 1.95, maxJitter: 0 });
    expect(kinds(instance, 'a#0 P 0 2', { resolution: 0.1 })).toEqual([]);
    expect(kinds(instance, 'a#0 P 0 2')).toEqual(['wcet']);
    expect(kinds(instance, 'a#0 P 0 1.9', { resolution: 0.1 })).toEqual(['wcet']);
  });

  it('is exact where doubles are not', () => {
    const instance = system({ period: 0.1, wcet: 0.1 }, { period: 0.3, wcet: 0.2, processor: 'Q' });
    const table = 'a#0 P 0 0.1, a#1 P 0.1 0.2, a#2 P 0.2 0.3, b#0 Q 0.1 ';
    expect(kinds(instance, `${table}0.3`)).toEqual([]);
    expect(kinds(instance, table + (0.1 + 0.2))).toEqual(['wcet', 'deadline']);
  });

  it('tells a fault once, however many runs have it', () => {
    const instance = system({ period: 1, wcet: 0.5, release: 0.1 }, { period: 1000, wcet: 0 });
    const runs = Array.from({ length: 1000 }, (_, run) => `a#${run} P ${run} ${run + 0.5}`);
    expect(kinds(instance, `${runs.join(', ')}, b#0 P 0 0`)).toEqual(['release']);
  });
});
