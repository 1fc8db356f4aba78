import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { check, parseInstances, verify } from '../../src/index.js';
import { readResult } from '../../src/node/files/read-result.js';
import { scratchFolder } from '../cli/dagline.js';
import { scheduleOf } from './support.js';

describe('an instance whose digits the reader could not keep', () => {
  // 0.30000000000000003 and 0.30000000000000005 are both read as this.
  const READ = 0.30000000000000004;
  const read = (job: string, rest = '') =>
    parseInstances(`{"jobs":[{"id":"a","processor":"p",${job}}]${rest}}`)[0];
  const kinds = (instance, stretch: string, run?: number) => {
    const schedule = scheduleOf(`a p ${stretch}`).map((part) => ({ ...part, run }));
    return verify(instance, { schedule }).violations.map(({ kind }) => kind);
  };

  it('passes no schedule that holds only for the digits as read', () => {
    const [more, less] = ['0.30000000000000005', '0.30000000000000003'];
    const instant = `${READ} ${READ}`;
    expect(kinds(read(`"wcet":${more}`), `0 ${READ}`)).toEqual(['wcet']);
    expect(kinds(read(`"wcet":0,"release":${more}`), instant)).toEqual(['release']);
    expect(kinds(read(`"wcet":0,"deadline":${less}`), instant)).toEqual(['deadline']);
    expect(kinds(read('"wcet":0', `,"deadline":${less}`), instant)).toEqual(['deadline']);
    // The default deadline is one period after the release.
    const periodic = read(`"wcet":0,"period":1,"release":${less}`);
    expect(kinds(periodic, '1.300000000000001 1.300000000000001', 0)).toEqual(['deadline']);
  });

  it('is not one whose long number is just what the double prints as', () => {
    expect(kinds(read(`"wcet":${READ}`), `0 ${READ}`)).toEqual([]);
  });

  it.each(['', ',"period":3'])("passes the solver's own result%s", async (period) => {
    const times = '"wcet":0.30000000000000005,"release":1.0000000000000000001';
    const instance = read(times + period, ',"deadline":1.99999999999999999999');
    expect(verify(instance, await check(instance))).toEqual({ valid: true, violations: [] });
  });
});

describe('a saved result', () => {
  const path = join(scratchFolder(), 'result.json');
  const read = (text: string) => (writeFileSync(path, text), readResult(path));

  it.each([
    '{"schedule":[{"job":"a","processor":"p","start":0,"end": 0.29999999999999999999}]}',
    '{"schedule":[{"job":"\\"","processor":"p","st\\u0061rt":-1E-400,"end":1}]}',
    '{"status":"infeasible","deadline":6.99999999999999999999}',
    '{"makespan":1e400}',
    '{"makespan":9007199254740993}',
  ])('is refused where a time would change: %s', async (text) => {
    await expect(read(text)).rejects.toMatchObject({
      code: 'INVALID_RESULT',
      message: expect.stringContaining('too many digits'),
    });
  });

  it('may hold any number that keeps its value, or that is not judged', async () => {
    const text =
      '{"deadline":0.30000000000000004,"makespan":1.500000000000000000,"resolution":5e-324,' +
      '"seconds":0.10000000000000001,"unit":"\\"end\\":1e-400"}';
    expect(await read(text)).toEqual(JSON.parse(text));
  });
});
