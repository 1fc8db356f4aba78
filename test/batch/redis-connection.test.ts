import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { connect, createServer, type Server, type Socket } from 'node:net';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { createServer as createTlsServer } from 'node:tls';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { patience } from '../../src/node/batch/patience.js';
import { EASY } from '../support/hard.js';
import { scratchFolder, startDagline, until } from '../support/processes.js';
import { answersTo, isMissing, ownRedis, startWorker } from './redis-support.js';

async function listen(server: Server) {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  return server.address().port;
}

function forward(socket: Socket, port: number) {
  const upstream = connect(port, '127.0.0.1');
  socket.pipe(upstream).pipe(socket);
  socket.on('error', () => upstream.destroy());
  upstream.on('error', () => socket.destroy());
}

describe.skipIf(isMissing)('with a server', () => {
  it('has a worker speak up and recover when its second connection fails at the start', async () => {
    const redis = await ownRedis();
    let count = 0;
    const port = await listen(
      createServer((socket) => (++count === 2 ? socket.destroy() : forward(socket, redis.port))),
    );
    const worker = startWorker(`redis://127.0.0.1:${port}`);
    expect(await answersTo([EASY], { redis: redis.url })).toMatchObject([{ status: 'feasible' }]);
    expect(worker.stderr).toMatch(/^(Still trying Redis .*\n)+Working for Redis .*\n$/);
    worker.child.kill('SIGTERM');
    expect(await worker.exit).toBe(0);
  });

  it('tells onWarning of the eviction policy, and the console nothing', async () => {
    const { url } = await ownRedis({ flags: ['--maxmemory-policy', 'allkeys-lru'] });
    const printed = vi.spyOn(console, 'warn');
    onTestFinished(() => printed.mockRestore());
    const worker = startWorker(url);
    await until(() => worker.stderr.includes('Working'));
    const onWarning = vi.fn();
    await answersTo([EASY], { redis: url, onWarning });
    expect(onWarning).toHaveBeenCalledWith(expect.stringContaining('allkeys-lru to noeviction'));
    expect(printed).not.toHaveBeenCalled();
    expect(worker.stderr).toMatch(/^warning: Redis .* noeviction\.\nWorking .*\n$/);
  });

  it('sends the server name on every TLS connection, and no address as one', async () => {
    const redis = await ownRedis();
    const folder = scratchFolder();
    const [key, cert] = [join(folder, 'key'), join(folder, 'cert')];
    const request =
      'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -subj /CN=localhost ' +
      '-addext subjectAltName=DNS:localhost,IP:127.0.0.1';
    execFileSync('openssl', [...request.split(' '), '-keyout', key, '-out', cert], {
      stdio: 'pipe',
    });
    const names = [];
    const port = await listen(
      createTlsServer({ key: readFileSync(key), cert: readFileSync(cert) }, (socket) => {
        names.push(socket.servername);
        forward(socket, redis.port);
      }),
    );
    const env = {
      ...process.env,
      NODE_EXTRA_CA_CERTS: cert,
      NODE_OPTIONS: '--dns-result-order=ipv4first',
    };
    const worker = startDagline(['worker', '--redis', `rediss://localhost:${port}`], { env });
    await until(() => worker.stderr.includes('Working'));
    const submitter = startDagline(['batch', '-', '--redis', `rediss://127.0.0.1:${port}`], {
      env,
    });
    submitter.child.stdin.end(JSON.stringify(EASY));
    expect(await submitter.exit).toBe(0);
    expect(names).toEqual(['localhost', 'localhost', false, false]);
  });
});

it("does not count this process's own pause as the other side's silence", async () => {
  const onEnd = vi.fn();
  patience(60, onEnd);
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 100);
  await sleep(0);
  await sleep(0);
  expect(onEnd).not.toHaveBeenCalled();
  await until(() => onEnd.mock.calls.length === 1);
});
