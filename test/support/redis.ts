import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { type AddressInfo, createServer } from 'node:net';
import { tmpdir } from 'node:os';

/** A loopback port that was opened here and closed again. */
export async function closedPort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await new Promise((resolve) => server.close(resolve));
  return port;
}

interface RedisOptions {
  port?: number;
  password?: string;
  flags?: string[];
}

/** A real `redis-server` on loopback that stores nothing on disk. */
export async function startRedis({ port, password, flags = [] }: RedisOptions = {}) {
  port ??= await closedPort();
  const args = ['--port', `${port}`, '--bind', '127.0.0.1', '--save', '', '--dir', tmpdir()];
  if (password) args.push('--requirepass', password);
  const server = spawn('redis-server', [...args, ...flags]);
  const exit = new Promise((resolve) => server.on('close', resolve));
  let log = '';
  await new Promise((resolve, reject) => {
    server.stdout.on('data', (text) => /Ready to accept/.test((log += text)) && resolve(log));
    server.on('error', reject).on('close', () => reject(new Error(`redis-server ended: ${log}`)));
  });
  return {
    port,
    url: `redis://${password ? `:${encodeURIComponent(password)}@` : ''}127.0.0.1:${port}`,
    stop: async () => {
      server.kill('SIGKILL');
      await exit;
    },
  };
}
