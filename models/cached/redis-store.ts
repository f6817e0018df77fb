import type { CacheStore } from './store.ts';

/** A node-redis or ioredis client. */
export interface RedisClient {
  get(key: string): Promise<unknown>;
  set(key: string, value: string): Promise<unknown>;
}

export type RedisSource = RedisClient | { getClient(): RedisClient | Promise<RedisClient> };

function set(client: RedisClient, key: string, value: string, lifetime?: number, ifAbsent = false): Promise<unknown> {
  if (lifetime === undefined) return client.set(key, value);
  const PX = Math.max(1, Math.round(lifetime));
  const options = 'defineCommand' in client ? ['PX', PX, ...(ifAbsent ? ['NX'] : [])] : [{ PX, ...(ifAbsent && { NX: true }) }];
  return (client.set as (...values: unknown[]) => Promise<unknown>)(key, value, ...options);
}

const noAnswer = (): Error => Object.assign(new Error('Redis did not answer in time'), { code: 'ETIMEDOUT' });

export function redisStore(source: RedisSource, timeout: number): CacheStore {
  let stuck = false;

  // Both clients queue commands without limit while Redis is away, so none is added behind one that is overdue.
  function run(command: (client: RedisClient) => Promise<unknown>): Promise<unknown> {
    if (stuck) return Promise.reject(noAnswer());
    return new Promise((resolve, reject) => {
      const timer = setTimeout(() => {
        stuck = true;
        reject(noAnswer());
      }, timeout).unref();
      (async () => command('getClient' in source ? await source.getClient() : source))()
        .finally(() => {
          clearTimeout(timer);
          stuck = false;
        })
        .then(resolve, reject);
    });
  }

  return {
    get: async (key) => ((await run((client) => client.get(key))) as string | Buffer | null)?.toString(),
    set: async (key, value, lifetime) => void (await run((client) => set(client, key, value, lifetime))),
    claim: async (key, lifetime) => Boolean(await run((client) => set(client, key, '1', lifetime, true))),
  };
}
