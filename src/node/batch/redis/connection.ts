import { isIP } from 'node:net';
import type { Redis } from 'ioredis';
import { DaglineError } from '../../../core/model/errors.js';
import { printable } from '../../../core/model/text.js';
import { patience } from '../patience.js';

const CONNECT_MS = 5000;
const RECONNECT_MS = 500;
const DEFAULT_PORT = '6379';

/** BullMQ's own look at the server prints to the host's console. `inspect` takes its place. */
export const QUIET = { skipVersionCheck: true };

type Bullmq = typeof import('bullmq');
type Ioredis = typeof import('ioredis');

/** A Redis server, and the two optional packages that talk to it. */
export class RedisServer {
  private readonly clients: Redis[] = [];
  private readonly password: string | undefined;

  private constructor(
    private readonly url: URL,
    readonly bullmq: Bullmq,
    private readonly ioredis: Ioredis,
  ) {
    this.password = decodeURIComponent(url.password) || process.env.DAGLINE_REDIS_PASSWORD;
  }

  static at(text: string): RedisServer {
    const url = parseUrl(text);
    try {
      return new RedisServer(url, require('bullmq') as Bullmq, require('ioredis') as Ioredis);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'MODULE_NOT_FOUND') throw error;
      throw new DaglineError(
        'UNAVAILABLE',
        'Working through Redis needs two more packages beside dagline. Run "npm install bullmq ' +
          'ioredis" in the project that has dagline, or "npm install --global bullmq ioredis" if ' +
          'dagline is installed globally.',
      );
    }
  }

  /** All of the URL that may be shown. */
  get address(): string {
    return `${this.url.hostname}:${this.url.port || DEFAULT_PORT}`;
  }

  /** The first attempt must succeed. After that the client reconnects, and its commands wait. */
  async connect(): Promise<Redis> {
    const { url, password } = this;
    const host = url.hostname.replace(/^\[|\]$/g, '');
    const client = new this.ioredis.Redis({
      host,
      port: Number(url.port || DEFAULT_PORT),
      db: Number(url.pathname.slice(1)),
      username: decodeURIComponent(url.username) || undefined,
      password,
      // Hosted Redis routes by the server name, which Node sends only if told. An address is none.
      tls: url.protocol === 'rediss:' ? { servername: isIP(host) ? undefined : host } : undefined,
      lazyConnect: true,
      maxRetriesPerRequest: null,
      retryStrategy: () => RECONNECT_MS,
      disconnectTimeout: 0,
    });
    this.clients.push(client);
    try {
      await promptly(
        // The listener stays, since ioredis prints the errors that nothing listens to.
        new Promise(
          (resolve, reject) => void client.on('error', reject).connect().then(resolve, reject),
        ),
      );
      return client;
    } catch (error) {
      this.disconnect();
      throw this.failure('Cannot connect to', error);
    }
  }

  /** Refuses a server that BullMQ cannot work with, and warns of one that it advises against. */
  async inspect(client: Redis, onWarning?: (message: string) => void): Promise<void> {
    const { minimumVersion, recommendedMinimumVersion } = this.bullmq.RedisConnection;
    const warn = (text: string): void => onWarning?.(printable(`Redis at ${this.address} ${text}`));
    try {
      const info = await promptly(client.info());
      const version = /^redis_version:(\S+)/m.exec(info)?.[1];
      const policy = /^maxmemory_policy:(\S+)/m.exec(info)?.[1] ?? 'noeviction';
      if (version && isOlder(version, minimumVersion)) {
        throw new Error(`its version is ${version}, and BullMQ needs ${minimumVersion} or later`);
      }
      if (version && isOlder(version, recommendedMinimumVersion)) {
        warn(`has version ${version}. BullMQ advises ${recommendedMinimumVersion} or later.`);
      }
      if (policy !== 'noeviction') {
        warn(
          `may evict the queue's keys. Change its maxmemory-policy from ${policy} to noeviction.`,
        );
      }
    } catch (error) {
      this.disconnect();
      throw this.failure('Cannot work with', error);
    }
  }

  /** It has no `cause`, since the errors of ioredis carry the command that held the password. */
  failure(opening: string, error: unknown): DaglineError {
    const { message, code = 'unknown error' } = error as NodeJS.ErrnoException;
    const cause = (this.password ? message.replaceAll(this.password, '***') : message) || code;
    const sentence = `${opening} Redis at ${this.address}: ${cause.replace(/\.$/, '')}.`;
    return new DaglineError('REDIS', printable(sentence));
  }

  disconnect(): void {
    for (const client of this.clients.splice(0)) client.disconnect();
  }
}

/** Strict, because a stray `/`, `?` or `#` in a password would make part of it the host's name. */
function parseUrl(text: string): URL {
  try {
    const url = new URL(text);
    decodeURIComponent(`${url.username}:${url.password}`);
    const rest = url.pathname + url.search + url.hash;
    if (/^rediss?:$/.test(url.protocol) && url.hostname && /^(\/\d*)?$/.test(rest)) return url;
  } catch {
    // The message below says what is expected.
  }
  throw new DaglineError(
    'INVALID_OPTION',
    'redis: expected redis://[user:password@]host[:port][/database], or rediss:// for TLS, with ' +
      'special characters in the password percent-encoded.',
  );
}

function isOlder(version: string, other: string): boolean {
  return version.localeCompare(other, 'en', { numeric: true }) < 0;
}

/** Rejects if a step of connecting gets no answer. */
export function promptly<Value>(step: Promise<Value>): Promise<Value> {
  return new Promise((resolve, reject) => {
    const wait = patience(CONNECT_MS, () => reject(silenceFor(CONNECT_MS)));
    void step.then(resolve, reject).finally(() => wait.cancel());
  });
}

export function silenceFor(milliseconds: number): Error {
  return new Error(`no answer in ${milliseconds / 1000} s`);
}

/** Waits for a tidying step, but not for a server that may be gone. */
export async function briefly(step: Promise<unknown>): Promise<void> {
  let timer: NodeJS.Timeout | undefined;
  await Promise.race([
    step.catch(() => {}),
    new Promise((resolve) => (timer = setTimeout(resolve, 1000))),
  ]);
  clearTimeout(timer);
}
