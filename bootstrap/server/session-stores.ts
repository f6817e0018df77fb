import type * as ConnectRedis from 'connect-redis';
import type { SessionData, Store } from 'express-session';
import type { RedisConnection } from '../../models/stores/redis.ts';
import type { Sealer } from '../../models/stores/sealing.ts';
import { requireHere } from '../config/package.ts';

/** Where sessions are kept, as JSON. Each lasts for the time to live after it was last written or touched. */
export interface SessionStore {
  read(id: string): Promise<string | undefined>;
  write(id: string, json: string): Promise<void>;
  touch(id: string, json: string): Promise<void>;
  remove(id: string): Promise<void>;
}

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
    read: (id) => Promise.resolve(live(id)),
    write: (id, json) => (sweep(), put(id, json)),
    touch: (id) => put(id, live(id)),
    remove: (id) => put(id, undefined),
  };
}

export function redisSessions(connection: RedisConnection, sealer: Sealer, ttl: number, prefix = 'sess:'): SessionStore {
  // connect-redis is handed text that is sealed already, since its serializer is not told which session it has.
  type Sealed = SessionData & { sealed: string };
  const serializer = { stringify: (data: SessionData) => (data as Sealed).sealed, parse: (sealed: string) => ({ sealed }) as Sealed };
  let store: ConnectRedis.RedisStore | undefined;
  const open = () => {
    const client = connection.open();
    if (store?.client === client) return store;
    const { RedisStore } = requireHere('connect-redis') as typeof ConnectRedis;
    return (store = new RedisStore({ client, prefix, serializer, ttl: () => Math.ceil(ttl) }));
  };
  return {
    async read(id) {
      const data = (await open().get(id)) as Sealed | undefined;
      return data ? sealer.open(data.sealed, id) : undefined;
    },
    write: async (id, json) => void (await open().set(id, { sealed: sealer.seal(json, id) } as Sealed)),
    touch: async (id) => void (await open().touch(id, {} as SessionData)),
    remove: async (id) => void (await open().destroy(id)),
  };
}

/** A service's own express-session store. Such stores take a session's expiry from its cookie. */
export function givenSessions(store: Store, ttl: number): SessionStore {
  const call = <T>(work: (done: (error?: Error, value?: T) => void) => void) =>
    new Promise<T | undefined>((resolve, reject) => work((error, value) => (error ? reject(error) : resolve(value))));
  const expiring = (json: string): SessionData => {
    const data = JSON.parse(json) as SessionData;
    return { ...data, cookie: { ...data.cookie, originalMaxAge: ttl * 1000, maxAge: ttl * 1000, expires: new Date(Date.now() + ttl * 1000) } };
  };
  const write = (id: string, json: string) => call<undefined>((done) => store.set(id, expiring(json), done));
  return {
    async read(id) {
      // Stores that keep files say ENOENT when there is no such session.
      const data = await call<SessionData | null>((done) => store.get(id, (error?: NodeJS.ErrnoException, found?) => done(error?.code === 'ENOENT' ? undefined : error, found)));
      if (!data || new Date(data.cookie.expires ?? Infinity).getTime() <= Date.now()) return undefined;
      return JSON.stringify({ ...data, cookie: { ...data.cookie, originalMaxAge: null, maxAge: undefined, expires: null } });
    },
    write,
    touch: (id, json) => (store.touch ? call<undefined>((done) => store.touch?.(id, expiring(json), done)) : write(id, json)),
    remove: (id) => call<undefined>((done) => store.destroy(id, done)),
  };
}
