import { createRequire } from 'node:module';
import type { ConnectionOptions } from 'node:tls';
import type * as IoRedis from 'ioredis';

export interface RedisSettings {
  url?: string;
  host?: string;
  port?: number | string;
  username?: string;
  password?: string;
  db?: number;
  tls?: boolean | ConnectionOptions;
  /** Begins each key, so that services can share a Redis. Without it, sessions begin `sess:`. */
  prefix?: string;
  /** Finds the master through Sentinel, in place of `host` and `port`. `password` here is the sentinels' own. */
  sentinel?: { name: string; nodes: readonly { host: string; port: number }[]; password?: string };
}

const RECONNECT_MS = 500;
const REPLICA_WAIT_MS = 250;
/** A command that has waited this long to be sent belongs to a request that has been answered already. */
const SEND_WITHIN_MS = 2000;

type Argument = string | number;

/** The settings as ioredis takes them, with the `url` apart. */
export function clientOptions({ url, host, port, username, password, db, tls, sentinel }: RedisSettings): IoRedis.RedisOptions & { url?: string } {
  const secure = tls ? (tls === true ? {} : tls) : undefined;
  const given = Object.entries({ username, password: password || undefined, db, tls: secure }).filter(([, value]) => value !== undefined);
  const shared = { ...Object.fromEntries(given), retryStrategy: (attempts: number) => Math.min(50 * attempts, RECONNECT_MS) };
  if (sentinel) {
    const { name, nodes, password: sentinelPassword } = sentinel;
    return { ...shared, name, sentinels: [...nodes], sentinelPassword, sentinelTLS: secure, enableTLSForSentinelMode: Boolean(tls), failoverDetector: true, sentinelRetryStrategy: () => RECONNECT_MS };
  }
  if (!url) return { ...shared, host, port: Number(port) };
  const { protocol, pathname, searchParams } = new URL(url);
  return protocol === 'unix:' ? { ...shared, path: decodeURIComponent(pathname), db: Number(searchParams.get('db') ?? db ?? 0) } : { ...shared, url };
}

/** ioredis puts a command's arguments on its error, and a session's id must not reach a log. */
const withoutCommand = (error: Error): Error => Object.assign(error, { command: undefined });
const rethrow = (error: Error) => Promise.reject(withoutCommand(error));

/** A connection that is opened on first use, so that loading a service opens nothing, and that mends itself. */
export class RedisConnection {
  readonly settings: RedisSettings;
  private client: IoRedis.Redis | undefined;
  private readonly waiting = new Set<() => void>();
  private readonly report: (error: Error) => void;

  constructor(settings: RedisSettings, report: (error: Error) => void) {
    this.settings = settings;
    this.report = report;
  }

  /** The key of anything but a session. */
  key(name: string): string {
    return `${this.settings.prefix ?? ''}waymark:${name}`;
  }

  open(): IoRedis.Redis {
    return (this.client ??= this.create());
  }

  /** Sends one command, once at most. */
  send<Reply = unknown>(command: string, ...values: Argument[]): Promise<Reply> {
    const client = this.open();
    const call = () => client.call(command, values).catch(rethrow) as Promise<Reply>;
    return client.status === 'ready' && client.stream.writable ? call() : this.connected().then(call);
  }

  run<Reply = unknown>(script: string, keys: readonly string[], ...values: Argument[]): Promise<Reply> {
    return this.send('eval', script, keys.length, ...keys, ...values);
  }

  /** Replication lags, so a failover could otherwise lose what the user has been told is stored. */
  async replicated(): Promise<void> {
    if (this.settings.sentinel) await this.send('wait', 1, REPLICA_WAIT_MS);
  }

  close(): void {
    this.client?.disconnect();
    this.client = undefined;
    this.release();
  }

  /** Resolves when a command is worth trying. If there is still no connection then, ioredis refuses it. */
  private connected(): Promise<void> {
    return new Promise((resolve) => {
      const go = () => {
        clearTimeout(timer);
        this.waiting.delete(go);
        resolve();
      };
      const timer = setTimeout(go, SEND_WITHIN_MS);
      this.waiting.add(go);
    });
  }

  private release(): void {
    for (const go of this.waiting) go();
  }

  private create(): IoRedis.Redis {
    const { Redis } = createRequire(import.meta.url)('ioredis') as typeof IoRedis;
    const { url, ...where } = clientOptions(this.settings);
    const options: IoRedis.RedisOptions = {
      ...where,
      // Left to itself, ioredis keeps commands while Redis is away, and sends them long after the user was told of a failure.
      enableOfflineQueue: false,
      autoResendUnfulfilledCommands: false,
      maxRetriesPerRequest: 0,
      // A master that has become a replica.
      reconnectOnError: ({ message }) => message.includes('READONLY'),
      disconnectTimeout: 0,
    };
    const client = url ? new Redis(url, options) : new Redis(options);
    let reported = false;
    const report = (error: Error) => {
      if (!reported && this.client === client) this.report(withoutCommand(error));
      reported = true;
    };
    return client.on('error', report).on('ready', () => {
      reported = false;
      this.release();
    });
  }
}
