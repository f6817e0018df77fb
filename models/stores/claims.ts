import { ExpiringMap } from './expiring-map.ts';
import type { RedisConnection } from './redis.ts';

/** Short-lived values through which processes agree on who does something, and learn how it went. */
export interface Claims {
  /**
   * Sets the key for `ms`, or with no `value` removes it, if it is free or holds `mine`.
   * Otherwise it changes nothing, and gives what the key holds.
   */
  take(key: string, mine: string, value: string | undefined, ms: number): Promise<string | undefined>;
}

export function memoryClaims(): Claims {
  const claims = new ExpiringMap<string>();
  return {
    take(key, mine, value, ms) {
      const held = claims.get(key);
      if (held !== undefined && held !== mine) return Promise.resolve(held);
      if (value === undefined) claims.delete(key);
      else claims.set(key, value, ms);
      return Promise.resolve(undefined);
    },
  };
}

const TAKE = `
  local held = redis.call('GET', KEYS[1])
  if held and held ~= ARGV[1] then return held end
  if ARGV[2] == '' then redis.call('DEL', KEYS[1]) else redis.call('SET', KEYS[1], ARGV[2], 'PX', ARGV[3]) end
  return ''`;

export const redisClaims = (connection: RedisConnection): Claims => ({
  take: async (key, mine, value, ms) => (await connection.run<string>(TAKE, [connection.key(`claim:${key}`)], mine, value ?? '', Math.ceil(ms))) || undefined,
});
