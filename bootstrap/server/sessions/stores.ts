import type { SessionData, Store } from 'express-session';
import { inTime } from '../../../models/stores/deadline.ts';
import type { RedisConnection } from '../../../models/stores/redis.ts';
import { SEAL_MARK_LENGTH, type Sealer } from '../../../models/stores/sealing.ts';

export interface Stored {
  json: string;
  /** Differs after any write. */
  version: string;
  /** When its time to live began again, if reading it did that. */
  renewedAt?: number;
}

/** Where sessions are kept, as JSON. Each lasts for the time to live after it was last written or touched. */
export interface SessionStore {
  read(id: string): Promise<Stored | undefined>;
  /** With `over`, it writes only if that is still the version. It gives the new one, or nothing if it did not write. */
  write(id: string, json: string, over?: string): Promise<string | undefined>;
  touch(id: string, json: string): Promise<void>;
  remove(id: string): Promise<void>;
}

const asStored = (json: string | undefined): Stored | undefined => (json === undefined ? undefined : { json, version: json });

export function memorySessions(ttl: number): SessionStore {
  // Each write moves its session to the end, so the first are always the first to expire.
  const sessions = new Map<string, { json: string; expires: number }>();
  const sweep = () => {
    for (const [id, { expires }] of sessions) {
      if (expires > Date.now()) return;
      sessions.delete(id);
    }
  };
  const put = (id: string, json: string | undefined) => {
    sessions.delete(id);
    if (json !== undefined) sessions.set(id, { json, expires: Date.now() + ttl * 1000 });
    return Promise.resolve();
  };
  const live = (id: string) => (sweep(), sessions.get(id)?.json);
  return {
    read: (id) => Promise.resolve(asStored(live(id))),
    write: (id, json, over) => (live(id) === over || over === undefined ? put(id, json).then(() => json) : Promise.resolve(undefined)),
    touch: (id) => put(id, live(id)),
    remove: (id) => put(id, undefined),
  };
}

// A Redis that refuses to renew a session, as a replica does, can still give it.
const READ = "local text = redis.call('GET', KEYS[1]) if text then return {text, redis.pcall('EXPIRE', KEYS[1], ARGV[1]) == 1 and 1 or 0} end";
const REPLACE = `if ARGV[3] == '' or redis.call('GETRANGE', KEYS[1], 0, ${SEAL_MARK_LENGTH - 1}) == ARGV[3] then redis.call('SET', KEYS[1], ARGV[1], 'EX', ARGV[2]) return 1 end return 0`;

export function redisSessions(connection: RedisConnection, sealer: Sealer, ttl: number, prefix = 'sess:'): SessionStore {
  const seconds = Math.ceil(ttl);
  return {
    async read(id) {
      const [sealed = '', renewed] = (await connection.run<[string, number] | null>(READ, [prefix + id], seconds)) ?? [];
      const json = sealer.open(sealed, id);
      return json ? { json, version: sealed.slice(0, SEAL_MARK_LENGTH), renewedAt: renewed ? Date.now() : undefined } : undefined;
    },
    async write(id, json, over = '') {
      const sealed = sealer.seal(json, id);
      return (await connection.run(REPLACE, [prefix + id], sealed, seconds, over)) ? sealed.slice(0, SEAL_MARK_LENGTH) : undefined;
    },
    touch: async (id) => void (await connection.send('expire', prefix + id, seconds)),
    remove: async (id) => void (await connection.send('del', prefix + id)),
  };
}

const withoutExpiry = (data: SessionData) => JSON.stringify({ ...data, cookie: { ...data.cookie, originalMaxAge: null, maxAge: undefined, expires: null } });

/** A service's own express-session store. Such stores take a session's expiry from its cookie. */
export function givenSessions(store: Store, ttl: number): SessionStore {
  const call = <T>(work: (done: (error?: Error, value?: T) => void) => void) =>
    new Promise<T | undefined>((resolve, reject) => work((error, value) => (error ? reject(error) : resolve(value))));
  const expiring = (json: string): SessionData => {
    const data = JSON.parse(json) as SessionData;
    return { ...data, cookie: { ...data.cookie, originalMaxAge: ttl * 1000, maxAge: ttl * 1000, expires: new Date(Date.now() + ttl * 1000) } };
  };
  const write = (id: string, json: string) => call<undefined>((done) => store.set(id, expiring(json), done));
  async function read(id: string): Promise<Stored | undefined> {
    // Stores that keep files say ENOENT when there is no such session.
    const data = await call<SessionData | null>((done) => store.get(id, (error?: NodeJS.ErrnoException, found?) => done(error?.code === 'ENOENT' ? undefined : error, found)));
    return !data || new Date(data.cookie.expires ?? Infinity).getTime() <= Date.now() ? undefined : asStored(withoutExpiry(data));
  }
  // Such a store cannot compare and set in one step, so this process's writes to a session take turns.
  const turns = new Map<string, Promise<unknown>>();
  function replace(id: string, json: string, over?: string): Promise<string | undefined> {
    const turn = (turns.get(id) ?? Promise.resolve()).then(async () => {
      if (over !== undefined && (await read(id))?.version !== over) return undefined;
      await write(id, json);
      return withoutExpiry(expiring(json));
    });
    const ended = inTime(turn).catch(() => undefined).finally(() => turns.get(id) === ended && turns.delete(id));
    turns.set(id, ended);
    return turn;
  }
  return {
    read,
    write: replace,
    touch: (id, json) => (store.touch ? call<undefined>((done) => store.touch?.(id, expiring(json), done)) : replace(id, json, withoutExpiry(expiring(json))).then(() => undefined)),
    remove: (id) => call<undefined>((done) => store.destroy(id, done)),
  };
}
