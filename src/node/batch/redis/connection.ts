import type { Redis } from 'ioredis';
import { DaglineError } from '../../../core/model/errors.js';
import { printable } from '../../../core/model/text.js';

const CONNECT_MS = 5000;
const RECONNECT_MS = 500;
const DEFAULT_PORT = '6379';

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
      /* eslint-disable @typescript-eslint/no-require-imports -- optional peer dependencies */
      return new RedisServer(url, require('bullmq') as Bullmq, require('ioredis') as Ioredis);
      /* eslint-enable @typescript-eslint/no-require-imports */
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'MODULE_NOT_FOUND') throw error;
      const message = 'Working through Redis needs two more packages: npm install bullmq ioredis';
      throw new DaglineError('UNAVAILABLE', message);
    }
  }

  /** All of the URL that may be shown. */
  get address(): string {
    return `${this.url.hostname}:${this.url.port || DEFAULT_PORT}`;
  }

  /** The first attempt must succeed. After that the client reconnects, and its commands wait. */
  async connect(): Promise<Redis> {
    const { url, password } = this;
    const client = new this.ioredis.Redis({
      host: url.hostname.replace(/^\[|\]$/g, ''),
      port: Number(url.port || DEFAULT_PORT),
      db: Number(url.pathname.slice(1)),
      username: decodeURIComponent(url.username) || undefined,
      password,
      tls: url.protocol === 'rediss:' ? {} : undefined,
      lazyConnect: true,
      maxRetriesPerRequest: null,
      retryStrategy: () => RECONNECT_MS,
      disconnectTimeout: 0,
    });
    this.clients.push(client);
    let timer: NodeJS.Timeout | undefined;
    try {
      await new Promise((resolve, reject) => {
        timer = setTimeout(reject, CONNECT_MS, new Error(`no answer in ${CONNECT_MS / 1000} s`));
        // The listener stays, since ioredis prints the errors that nothing listens to.
        client.on('error', reject).connect().then(resolve, reject);
      });
      return client;
    } catch (error) {
      this.disconnect();
      throw this.failure('Cannot connect to', error);
    } finally {
      clearTimeout(timer);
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

/** Waits for a tidying step, but not for a server that may be gone. */
export async function briefly(step: Promise<unknown>): Promise<void> {
  let timer: NodeJS.Timeout | undefined;
  await Promise.race([
    step.catch(() => {}),
    new Promise((resolve) => (timer = setTimeout(resolve, 1000))),
  ]);
  clearTimeout(timer);
}
