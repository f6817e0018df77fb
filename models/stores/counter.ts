import { ExpiringMap } from './expiring-map.ts';
import type { RedisConnection } from './redis.ts';

/** Counts events by key, in windows that begin with a key's first event. */
export interface Counter {
  /** Adds one, and gives the count so far. */
  add(key: string, windowMs: number): Promise<number>;
  count(key: string): Promise<number>;
}

export function memoryCounter(): Counter {
  const windows = new ExpiringMap<{ count: number }>();
  return {
    add: (key, windowMs) => Promise.resolve(++(windows.get(key) ?? windows.set(key, { count: 0 }, windowMs)).count),
    count: (key) => Promise.resolve(windows.get(key)?.count ?? 0),
  };
}

const ADD = "local count = redis.call('INCR', KEYS[1]) if count == 1 then redis.call('PEXPIRE', KEYS[1], ARGV[1]) end return count";

export const redisCounter = (connection: RedisConnection): Counter => ({
  add: (key, windowMs) => connection.run(ADD, [connection.key(`count:${key}`)], Math.ceil(windowMs)),
  count: async (key) => Number(await connection.send('get', connection.key(`count:${key}`))),
});
