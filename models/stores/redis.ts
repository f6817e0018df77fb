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
  /** Begins each session's key. The default is `sess:`. */
  prefix?: string;
}

export type RedisClient = Redis.RedisClientType;

/** A connection that is opened on first use, so that loading a service opens nothing, and that mends itself. */
export class RedisConnection {
  private client: RedisClient | undefined;
  private readonly settings: RedisSettings;
  private readonly report: (error: Error) => void;

  constructor(settings: RedisSettings, report: (error: Error) => void) {
    this.settings = settings;
    this.report = report;
  }

  open(): RedisClient {
    if (this.client) return this.client;
    const { url, host, port, username, password, db, tls } = this.settings;
    const { createClient } = createRequire(import.meta.url)('redis') as typeof Redis;
    const socket = {
      ...(!url && { host, port: Number(port) }),
      ...(tls && { ...(typeof tls === 'object' && tls), tls: true as const }),
      reconnectStrategy: (attempts: number) => Math.min(50 * attempts, 500),
    };
    // A command that has waited this long to be sent belongs to a request that has been answered already.
    const client = createClient({ url, socket, username, password: password || undefined, database: db, commandOptions: { timeout: 2000 } }) as RedisClient;
    let reported = false;
    client.on('ready', () => (reported = false));
    client.on('error', (error: Error) => {
      if (!reported) this.report(error);
      reported = true;
    });
    // It retries until it is closed, and each failure is an `error` event.
    client.connect().catch(() => undefined);
    return (this.client = client);
  }

  close(): void {
    const { client } = this;
    this.client = undefined;
    if (!client?.isOpen) return;
    // A socket that is still connecting is not one that `destroy` can close.
    client.once('connect', () => client.unref());
    client.destroy();
  }
}
