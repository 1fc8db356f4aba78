import { spawnSync } from 'node:child_process';
import { Redis } from 'ioredis';
import { onTestFinished } from 'vitest';
import { batch } from '../../src/index.js';
import { startDagline } from '../support/processes.js';
import { startRedis } from '../support/redis.js';

export const isMissing = spawnSync('redis-server', ['--version']).error !== undefined;
if (isMissing)
  process.stderr.write('Skipping the tests of Redis: redis-server is not installed.\n');

export async function ownRedis(options = {}) {
  const redis = await startRedis(options);
  onTestFinished(redis.stop);
  return redis;
}

export function clientOf(url: string) {
  const client = new Redis(url).on('error', () => {});
  onTestFinished(() => client.disconnect());
  return client;
}

export const startWorker = (url: string) =>
  startDagline(['worker', '--redis', url, '--concurrency', '1']);

export async function answersTo(...args: Parameters<typeof batch>) {
  const results = [];
  for await (const result of batch(...args)) results.push(result);
  return results;
}
