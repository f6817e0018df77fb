import { createRequire } from 'node:module';
import type { ConnectionOptions } from 'node:tls';
import type * as Redis from 'redis';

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

export type RedisClient = Redis.RedisClientType;

const RECONNECT_MS = 500;
const REPLICA_WAIT_MS = 250;

/** A connection that is opened on first use, so that loading a service opens nothing, and that mends itself. */
export class RedisConnection {
  readonly settings: RedisSettings;
  private client: RedisClient | undefined;
  private readonly report: (error: Error) => void;

  constructor(settings: RedisSettings, report: (error: Error) => void) {
    this.settings = settings;
    this.report = report;
  }

  /** The key of anything but a session. */
  key(name: string): string {
    return `${this.settings.prefix ?? ''}waymark:${name}`;
  }

  open(): RedisClient {
    if (this.client) return this.client;
    const client = (this.client = this.create());
    let reported = false;
    client.on('ready', () => (reported = false));
    client.on('topology-change', () => (reported = false));
    client.on('error', (error: Error) => {
      if (!reported) this.report(error);
      reported = true;
    });
    // A plain client retries until it is closed. A Sentinel one gives up, so the next use makes another.
    client.connect().catch(() => this.client === client && this.close());
    return client;
  }

  /** Replication lags, so a failover could otherwise lose what the user has been told is stored. */
  async replicated(): Promise<void> {
    if (this.settings.sentinel) await this.open().wait(1, REPLICA_WAIT_MS);
  }

  close(): void {
    const { client } = this;
    this.client = undefined;
    if (!client?.isOpen) return;
    // A socket that is still connecting is not one that `destroy` can close.
    client.once('connect', () => client.unref());
    Promise.resolve(client.destroy()).catch(() => undefined);
  }

  private create(): RedisClient {
    const { url, host, port, username, password, db, tls, sentinel } = this.settings;
    const { createClient, createSentinel } = createRequire(import.meta.url)('redis') as typeof Redis;
    const secure = tls ? { ...(typeof tls === 'object' && tls), tls: true as const } : {};
    const login = { username, password: password || undefined, database: db };
    // A command that has waited this long to be sent belongs to a request that has been answered already.
    const commandOptions = { timeout: 2000 };
    if (sentinel) {
      return createSentinel({
        name: sentinel.name,
        sentinelRootNodes: [...sentinel.nodes],
        nodeClientOptions: { ...login, socket: secure },
        sentinelClientOptions: { password: sentinel.password, socket: secure },
        // Otherwise each command waits for the one before it to be answered.
        reserveClient: true,
        commandOptions,
      }) as unknown as RedisClient;
    }
    const socket = { ...(!url && { host, port: Number(port) }), ...secure, reconnectStrategy: (attempts: number) => Math.min(50 * attempts, RECONNECT_MS) };
    return createClient({ url, socket, ...login, commandOptions });
  }
}
