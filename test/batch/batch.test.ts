import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PassThrough, Readable } from 'node:stream';
import { describe, expect, it } from 'vitest';
import { splitLines } from '../../src/node/batch/input/lines.js';
import { batch, type BatchInput, type BatchOptions, check } from '../../src/index.js';
import { corpus } from '../support/corpus.js';
import { EASY, HARD, LARGE } from '../support/hard.js';
import { isRunning, scratchFolder, until, watchSpawns } from '../support/processes.js';

const LINE = JSON.stringify(EASY);

async function collect<Item>(items: AsyncIterable<Item>) {
  const all: Item[] = [];
  for await (const item of items) all.push(item);
  return all;
}

const solveAll = (input: BatchInput, options?: BatchOptions) =>
  collect(batch(input, { concurrency: 1, ...options }));

const streamOf = (...reads: Buffer[]) => Readable.from(reads, { objectMode: false });

describe('results', () => {
  it('come in input order and agree with the corpus', async () => {
    const known = [...corpus('edge-cases'), ...corpus('tiny')];
    const results = await solveAll(known, { minimize: true, concurrency: 2 });
    expect(results).toMatchObject(
      known.map(({ name, meta: { optimum } }, index) => ({
        name,
        line: index + 1,
        ...(optimum === null ? { status: 'infeasible' } : { status: 'optimal', makespan: optimum }),
      })),
    );
  });

  it('are those of check', async () => {
    const expected = await Promise.all([check(EASY), check(LARGE)]);
    expect(await solveAll([EASY, LARGE])).toMatchObject(
      expected.map((result) => ({ ...result, seconds: expect.any(Number) })),
    );
  });

  it('give an error in the place of each bad line, and skip blank ones', async () => {
    const cyclic = { ...LARGE, name: 'loop', edges: [['j1', 'j1']] };
    const lines = [
      LINE,
      '{"jobs":',
      ' ',
      'null',
      '{"name":"x","jobs":[]}',
      JSON.stringify(cyclic),
      LINE,
    ];
    const error = (line: number, code: string) => ({ line, status: 'error', error: { code } });
    expect(await solveAll(streamOf(Buffer.from(lines.join('\r\n'))))).toMatchObject([
      { line: 1, status: 'feasible', name: 'easy' },
      error(2, 'SYNTAX'),
      error(4, 'INVALID_INSTANCE'),
      { ...error(5, 'MISSING_DEADLINE'), name: 'x' },
      { ...error(6, 'CYCLE'), name: 'loop' },
      { line: 7, status: 'feasible' },
    ]);
  });

  it('are those of the full reader where JSON.parse would lose something', async () => {
    const deadlines = ['6,"deadline" :7', '6.99999999999999999999', '"7"'];
    const lines = deadlines.map((text) => LINE.replace('"deadline":7', `"deadline":${text}`));
    const [repeated, long, quoted] = await solveAll(lines);
    expect(repeated).toMatchObject({ status: 'error', name: 'easy' });
    expect(JSON.stringify(repeated)).not.toContain('line 1');
    expect(['error', 'infeasible']).toContain(long.status);
    expect(quoted.status).toBe('feasible');
  });

  it('carry the warnings about their line', async () => {
    expect(await solveAll([LINE], { read: { processors: 2 } })).toMatchObject([
      { status: 'feasible', warnings: [expect.stringContaining('changes nothing')] },
    ]);
  });

  it('give each hard line a time limit of its own', async () => {
    const options = { minimize: true, timeLimit: 1 };
    const [first, easy, second] = await solveAll([HARD, EASY, HARD], options);
    expect(easy.status).toBe('optimal');
    for (const hard of [first, second]) expect(hard).toMatchObject({ status: 'feasible' });
  });

  it('lose no line to a process that dies', async () => {
    const spawned = watchSpawns();
    const statuses: string[] = [];
    for await (const { status } of batch(Array(700).fill(LINE), { concurrency: 1 })) {
      if (statuses.push(status) === 1) spawned[0].kill('SIGKILL');
    }
    expect(statuses).toEqual(Array(700).fill('feasible'));
  });
});

describe('input', () => {
  const text = `\ufeff${JSON.stringify({ ...EASY, name: 'größe 時' })}\n${LINE}\n`;

  it.each(['utf8', 'utf16le'] as const)('may be %s with a mark, cut anywhere', async (encoding) => {
    const reads = [...Buffer.from(text, encoding)].map((byte) => Buffer.of(byte));
    expect(await solveAll(streamOf(...reads))).toMatchObject([
      { name: 'größe 時' },
      { name: 'easy' },
    ]);
  });

  it('may be a folder of files in any format', async () => {
    const folder = scratchFolder();
    mkdirSync(join(folder, 'b'));
    writeFileSync(join(folder, 'a.json'), JSON.stringify(EASY, null, 2));
    writeFileSync(join(folder, 'b', 'lines.JSONL'), `${LINE}\n${LINE}`);
    writeFileSync(join(folder, 'c.json'), '{');
    writeFileSync(join(folder, 'd.txt'), '2 2\n0 1 1 2\n1 1 0 2\n');
    writeFileSync(join(folder, 'README.md'), 'notes');
    expect(await solveAll(folder, { minimize: true })).toMatchObject([
      { file: 'a.json', makespan: 7 },
      { file: 'b/lines.JSONL', line: 1 },
      { file: 'b/lines.JSONL', line: 2 },
      { file: 'c.json', status: 'error' },
      { file: 'd.txt', makespan: 3 },
    ]);
  });

  it('is read under the reading options, by easy and hard lines alike', async () => {
    const results = await solveAll([EASY, LARGE], { read: { nonPreemptive: ['P1'] } });
    expect(results).toMatchObject([{ keepOrder: ['P1'] }, { keepOrder: ['P1'] }]);
  });

  it('is read only so far ahead, and the work ends with the loop', async () => {
    const spawned = watchSpawns();
    let produced = 0;
    let isClosed = false;
    function* endless() {
      try {
        for (; ; produced++) yield LINE;
      } finally {
        isClosed = true;
      }
    }
    for await (const result of batch(endless(), { concurrency: 1 })) {
      expect(result.status).toBe('feasible');
      await new Promise((resolve) => setTimeout(resolve, 500));
      break;
    }
    expect(produced).toBeLessThan(10_000);
    expect(spawned.map(({ pid }) => isRunning(pid!))).toEqual([false]);
    await until(() => isClosed);
  });

  it('is answered while it is still open, and can be aborted then', async () => {
    const input = new PassThrough();
    const stop = new AbortController();
    const results = batch(input, { signal: stop.signal });
    input.write(`${LINE}\n`);
    expect((await results.next()).value).toMatchObject({ status: 'feasible' });
    const next = results.next();
    setTimeout(() => stop.abort('enough'), 20);
    await expect(next).rejects.toBe('enough');
  });

  it('gives the answers so far before its own failure', async () => {
    function* failing() {
      yield EASY;
      throw new RangeError('mine');
    }
    const results = batch(failing());
    expect((await results.next()).value).toMatchObject({ status: 'feasible' });
    await expect(results.next()).rejects.toThrow(RangeError);
  });

  it('does not hold a line beyond the limit', async () => {
    const reads = ['ab\nlong', 'er than', ' that\ncd'].map((read) => Buffer.from(read));
    const lines = (await collect(splitLines(Readable.from(reads), 5))).flat();
    expect(lines.map((line) => line && String(line))).toEqual(['ab\n', null, 'cd']);
  });

  it('must exist', async () => {
    await expect(solveAll(join(scratchFolder(), 'none'))).rejects.toMatchObject({ code: 'FILE' });
    await expect(solveAll(EASY as never)).rejects.toMatchObject({ code: 'INVALID_OPTION' });
  });
});
