import { inspect } from 'node:util';
import { describe, expect, it } from 'vitest';
import { QUEUE } from '../../src/node/batch/redis/protocol.js';
import { EASY, HARD, LARGE } from '../support/hard.js';
import { startDagline, startNode, until } from '../support/processes.js';
import { closedPort } from '../support/redis.js';
import {
  batchFiles,
  contentOf,
  expectAnswers,
  jsonLines,
  lineCount,
  questions,
} from './questions.js';
import { answersTo, clientOf, isMissing, ownRedis, startWorker } from './redis-support.js';

const PASSWORD = 'open/sesame';

describe.skipIf(isMissing)('with a server', () => {
  it('keeps two batches apart, shares out hard lines, and leaves no work behind', async () => {
    const { url } = await ownRedis({ password: PASSWORD });
    const worker = startWorker(url);
    const asked = [questions(700, 'a'), questions(700, 'bb').reverse()];
    const [first, second, mixed] = await Promise.all([
      ...asked.map((each) => answersTo(each, { redis: url })),
      answersTo([HARD, '{', HARD, EASY], { redis: url, minimize: true, timeLimit: 1 }),
    ]);
    expectAnswers(jsonLines(first), asked[0]);
    expectAnswers(jsonLines(second), asked[1]);
    expect(mixed.map(({ status }) => status)).toEqual(['feasible', 'error', 'feasible', 'optimal']);
    worker.child.kill('SIGTERM');
    expect(await worker.exit).toBe(0);
    expect(worker.stderr).not.toContain('sesame');
    expect(await clientOf(url).keys(`*${QUEUE}:????????-*`)).toEqual([]);
  });

  it('gives every line one answer though a worker and the submitter are killed', async () => {
    const { url } = await ownRedis();
    const client = clientOf(url);
    const asked = questions(3000);
    const { out } = batchFiles([]);
    const submit = () => startDagline(['batch', '-', '--redis', url, '--out', out]);

    const first = submit();
    first.child.stdin.write(jsonLines(asked.slice(0, 2000)));
    const doomed = startWorker(url);
    // A worker's first job lasts at least as long as a process takes to start.
    await until(() => client.llen(`bull:${QUEUE}:active`));
    doomed.child.kill('SIGKILL');
    startWorker(url);
    await until(() => lineCount(out) === 2000);
    first.child.stdin.write(jsonLines(asked.slice(2000)));
    await until(() => lineCount(out) > 2000);
    first.child.kill('SIGKILL');
    await first.exit;

    const second = submit();
    second.child.stdin.end(jsonLines(asked));
    expect(await second.exit).toBe(1);
    expectAnswers(contentOf(out), asked);
  });

  it('sends again what a restarted server has forgotten', async () => {
    const redis = await ownRedis();
    const client = clientOf(redis.url);
    const warnings: string[] = [];
    const results = answersTo([EASY, LARGE], {
      redis: redis.url,
      onWarning: (text) => warnings.push(text),
    });
    await until(async () => warnings.length > 0 && (await client.llen(`bull:${QUEUE}:wait`)));
    expect(warnings).toEqual([expect.stringContaining('Waiting for a worker')]);
    await redis.stop();
    await ownRedis({ port: redis.port });
    startWorker(redis.url);
    expect(await results).toMatchObject([{ status: 'feasible' }, { status: 'feasible' }]);
  });

  it('frees a worker of a batch that was given up', async () => {
    const { url } = await ownRedis();
    startWorker(url);
    const options = { redis: url, minimize: true, timeLimit: Infinity };
    const stop = new AbortController();
    const abandoned = answersTo([HARD], { ...options, signal: stop.signal });
    const client = clientOf(url);
    await until(() => client.llen(`bull:${QUEUE}:active`));
    stop.abort('enough');
    await expect(abandoned).rejects.toBe('enough');
    expect(await answersTo([EASY], options)).toMatchObject([{ makespan: 7 }]);
  });

  it('does not show a wrong password', async () => {
    const { port } = await ownRedis({ password: 'another' });
    const redis = `redis://:sesame@127.0.0.1:${port}`;
    const error = await answersTo([EASY], { redis }).catch((thrown) => thrown);
    expect(error).toMatchObject({ code: 'REDIS', message: expect.stringContaining('WRONGPASS') });
    expect(inspect(error, { depth: null })).not.toContain('sesame');
  });
});

it.each([['batch', '-'], ['worker']])(
  '%s says clearly that Redis is unreachable',
  async (...args) => {
    const port = await closedPort();
    const command = startDagline([...args, '--redis', `redis://me:sesame@127.0.0.1:${port}`]);
    expect(await command.exit).toBe(2);
    const address = `127.0.0.1:${port}`;
    expect(command.stderr).toBe(
      `error: Cannot connect to Redis at ${address}: connect ECONNREFUSED ${address}.\n`,
    );
  },
);

it.each(['http://:sesame@', `redis://:${PASSWORD}@`, 'redis://:sesame%@'])(
  'refuses a URL that starts with %s without repeating it',
  async (start) => {
    const redis = `${start}127.0.0.1:${await closedPort()}`;
    const error = await answersTo([EASY], { redis }).catch((thrown) => thrown);
    expect(error.code).toBe('INVALID_OPTION');
    expect(inspect(error)).not.toContain('sesame');
  },
);

it('is never loaded by a local batch', async () => {
  const node = startNode([
    '-e',
    `
    require('.').batch([${JSON.stringify(EASY)}]).next().then(({ value }) => {
      console.log(value.status, Object.keys(require.cache).filter((path) => /bullmq|ioredis/.test(path)));
    });`,
  ]);
  await node.exit;
  expect(node.stdout).toBe('feasible []\n');
});
