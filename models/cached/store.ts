/** The little that a cache asks of Redis. */
export interface CacheStore {
  get(key: string): Promise<string | undefined>;
  set(key: string, value: string, lifetime?: number): Promise<void>;
  /** Sets the key for `lifetime` milliseconds, unless it is set already. */
  claim(key: string, lifetime: number): Promise<boolean>;
}

export function memoryStore(): CacheStore {
  const entries = new Map<string, { value: string; expires: number }>();
  const read = (key: string): string | undefined => {
    const entry = entries.get(key);
    return entry && entry.expires > performance.now() ? entry.value : undefined;
  };
  const write = (key: string, value: string, lifetime = Infinity): void => void entries.set(key, { value, expires: performance.now() + lifetime });
  return {
    get: (key) => Promise.resolve(read(key)),
    set: (key, value, lifetime) => Promise.resolve(write(key, value, lifetime)),
    claim(key, lifetime) {
      const free = read(key) === undefined;
      if (free) write(key, '1', lifetime);
      return Promise.resolve(free);
    },
  };
}
