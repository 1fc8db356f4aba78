import { createHash } from 'node:crypto';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { minimize, readInstances, verify, verifyProof } from '../../src/index.js';
import { statusOf } from '../../src/node/batch/answer.js';
import { fromWire, toWire } from '../../src/node/batch/redis/wire-entry.js';
import { decodeFrame } from '../../src/node/pool/frames.js';
import { clientOf, isMissing, ownRedis, startWorker } from '../batch/redis-support.js';
import { dagline, scratchFolder } from '../cli/dagline.js';
import { EASY } from '../support/hard.js';

const STORED = join(__dirname, 'stored');
/** The paper's Example 1, whose optimum is 7, by 7, 6, 8, 6.5, 9 and 5. */
const VERDICTS = ['feasible', 'infeasible', 'feasible', 'infeasible', 'feasible', 'infeasible'];

const linesOf = (path) => readFileSync(path, 'utf8').trimEnd().split('\n');
const rowsOf = (name) => linesOf(join(STORED, name)).map((line) => JSON.parse(line));

describe.each(rowsOf('results.jsonl'))('$file', ({ file, instance, result, exported }) => {
  it('means what it meant, and so does its exported DOT', async () => {
    expect(await readInstances(join(STORED, 'instances', file))).toEqual([instance]);
    expect(await readInstances(join(STORED, 'exported', `${file}.dot`))).toEqual([exported]);
    expect(await minimize(instance)).toMatchObject({
      status: 'optimal',
      makespan: result.makespan,
    });
  });

  it('has a result and a proof that still hold', async () => {
    const options = { deadline: result.makespan };
    expect(verify(instance, result, options)).toMatchObject({ valid: true });
    const proof = join(STORED, 'proofs', result.proof);
    expect(await verifyProof(instance, proof, { result, ...options })).toMatchObject({
      valid: true,
      verdict: 'optimal',
    });
  });
});

it.each(rowsOf('generated.jsonl'))('generate $flags keeps its bytes', async ({ flags, sha256 }) => {
  const { stdout } = await dagline(['generate', ...flags.split(' ')]);
  expect(createHash('sha256').update(stdout).digest('hex')).toBe(sha256);
});

describe('a half-done batch', () => {
  const cwd = scratchFolder();
  cpSync(STORED, cwd, { recursive: true });
  // The release passed over such a file.
  writeFileSync(join(cwd, 'instances', 'drawing.gml'), 'graph [ ]');
  const input = readFileSync(join(STORED, 'batch', 'input.jsonl'), 'utf8');

  it('does not resume under an option that the release lacked', async () => {
    const args = ['batch', 'instances', '--minimize', '--latency', 'reaction'];
    const { code, stderr } = await dagline([...args, '--out', 'batch/folder.jsonl'], { cwd });
    expect([code, stderr]).toEqual([2, expect.stringContaining('"latency" has changed')]);
  });

  it.each([
    ['file', ['batch/input.jsonl', '--seed', '3', '--non-preemptive', 'P2'], VERDICTS],
    ['pipe', ['-'], VERDICTS],
    ['folder', ['instances', '--minimize'], Array(8).fill('optimal')],
  ])('resumes on a %s', async (name, args, statuses) => {
    const out = `batch/${name}.jsonl`;
    const { stderr } = await dagline(['batch', ...args, '--out', out], { cwd, input });
    expect(stderr).not.toContain('error');
    const lines = linesOf(join(cwd, out));
    expect(lines.slice(0, 3)).toEqual(linesOf(join(STORED, out)).slice(0, 3));
    expect(lines.map((line) => JSON.parse(line).status)).toEqual(statuses);
  });
});

describe('the Redis queue', () => {
  const commands = rowsOf('redis.jsonl');
  const job = JSON.parse(commands[0][commands[0].indexOf('data') + 1]);

  it.skipIf(isMissing)('has its waiting job answered', async () => {
    const { url } = await ownRedis();
    const client = clientOf(url);
    for (const command of commands) await client.call(...command);
    startWorker(url);
    const [, frame] = await client.blpopBuffer(`dagline-1:${job.run}:answers`, 0);
    const { head, parts } = decodeFrame(frame);
    expect(head).toBe(`${job.run}-0`);
    expect(parts.map(statusOf)).toEqual(VERDICTS);
  });

  it('gets the same entries for the same question', () => {
    expect(job.entries.map((entry) => toWire(job.question, fromWire(entry)))).toEqual(job.entries);
  });

  // The release answers an entry that has an error with that error, and reads no further.
  it.each([
    [{ chain: 'brake' }, JSON.stringify(EASY)],
    [{ latency: 'age' }, JSON.stringify(EASY)],
    [{}, '{"nodes":[{"id":"jobs","wcet":1,"period":5}]}'],
    [{}, '{"deadline":0,"jobs":[{"id":1,"wcet":1e-400,"processor":1}]}'],
  ])('keeps a released worker from misreading %j on %s', (settings, text) => {
    const entry = { label: { line: 1 }, text: Buffer.from(text) };
    const wire = toWire({ ...job.question, settings }, entry);
    expect(wire.error).toMatchObject({ code: 'UNAVAILABLE' });
    expect(fromWire(wire)).toEqual(entry);
    expect(fromWire({ ...wire, revision: 99 }).error).toEqual(wire.error);
  });
});
