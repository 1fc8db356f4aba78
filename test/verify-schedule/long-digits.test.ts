import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { readResult } from '../../src/node/files/read-result.js';
import { scratchFolder } from '../cli/dagline.js';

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
