import { RedisStore } from 'connect-redis';
import type { SessionData } from 'express-session';
import type { RedisConnection } from '../../../models/stores/redis.ts';
import { SEAL_MARK_LENGTH, type Sealer } from '../../../models/stores/sealing.ts';
import type { BulkMethods, SessionStore, Stored } from './stores.ts';

// A Redis that refuses to renew a session, as a replica does, can still give it.
const READ_AND_RENEW = `
  local text = redis.call('GET', KEYS[1])
  if text then return {text, redis.pcall('EXPIRE', KEYS[1], ARGV[1]) == 1 and 1 or 0} end`;

const COMPARE_AND_SET = `
  if ARGV[3] ~= '' and redis.call('GETRANGE', KEYS[1], 0, ${SEAL_MARK_LENGTH - 1}) ~= ARGV[3] then return 0 end
  redis.call('SET', KEYS[1], ARGV[1], 'EX', ARGV[2])
  return 1`;

/**
 * The ioredis commands that connect-redis uses, sealing what goes in and opening what comes out.
 * Its `serializer` option cannot do that: a seal is bound to the session's id, which a serializer is not told.
 */
function sealingClient(connection: RedisConnection, sealer: Sealer, prefix: string) {
  const idOf = (key: string) => key.slice(prefix.length);
  const open = (key: string, sealed?: string | null) => (sealed && sealer.open(sealed, idOf(key))) ?? null;

  async function mget(keys: string[]): Promise<(string | null)[]> {
    const values = keys.length ? await connection.send<(string | null)[]>('mget', ...keys) : [];
    return keys.map((key, index) => open(key, values[index]));
  }

  /** Submissions, drafts and other services' sessions may begin with the prefix too. Only our sessions open. */
  async function sessionKeys(): Promise<string[]> {
    const pattern = `${prefix.replace(/[\\*?[\]]/g, '\\$&')}*`;
    // Redis may give a key more than once.
    const found = new Set<string>();
    let cursor = '0';
    do {
      const [next, keys] = await connection.send<[string, string[]]>('scan', cursor, 'MATCH', pattern, 'COUNT', 100);
      const sessions = await mget(keys);
      for (const key of keys.filter((_, index) => sessions[index])) found.add(key);
      cursor = next;
    } while (cursor !== '0');
    return [...found];
  }

  return {
    get: async (key: string) => open(key, await connection.send<string | null>('get', key)),
    set: (key: string, json: string, ...expiry: (string | number)[]) =>
      connection.send('set', key, sealer.seal(json, idOf(key)), ...expiry),
    expire: (key: string, seconds: number) => connection.send('expire', key, seconds),
    del: (keys: string[]) => connection.send('del', ...keys),
    mget,
    scan: async () => ['0', await sessionKeys()],
  };
}

/** connect-redis's store, with sealing, a read that also renews, and a write that compares first. */
export class RedisSessionStore extends RedisStore implements SessionStore {
  readonly bulk: BulkMethods = this;
  private readonly connection: RedisConnection;
  private readonly sealer: Sealer;
  private readonly seconds: number;

  constructor(connection: RedisConnection, sealer: Sealer, ttl: number, prefix = 'sess:') {
    const seconds = Math.ceil(ttl);
    // Given a number, connect-redis would prefer the cookie's own expiry to it.
    super({ client: sealingClient(connection, sealer, prefix), prefix, ttl: () => seconds });
    this.connection = connection;
    this.sealer = sealer;
    this.seconds = seconds;
  }

  async read(id: string): Promise<Stored | undefined> {
    const reply = await this.connection.run<[string, number] | null>(READ_AND_RENEW, [this.prefix + id], this.seconds);
    const [sealed = '', isRenewed] = reply ?? [];
    const json = this.sealer.open(sealed, id);
    if (!json) return undefined;
    return { json, version: sealed.slice(0, SEAL_MARK_LENGTH), renewedAt: isRenewed ? Date.now() : undefined };
  }

  async write(id: string, json: string, over = ''): Promise<string | undefined> {
    const sealed = this.sealer.seal(json, id);
    const isWritten = await this.connection.run(COMPARE_AND_SET, [this.prefix + id], sealed, this.seconds, over);
    return isWritten ? sealed.slice(0, SEAL_MARK_LENGTH) : undefined;
  }

  async renew(id: string, { json }: Pick<Stored, 'json'>): Promise<void> {
    await this.touch(id, JSON.parse(json) as SessionData);
  }

  async remove(id: string): Promise<void> {
    await this.destroy(id);
  }
}
