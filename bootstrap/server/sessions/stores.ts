import type { SessionData } from 'express-session';

export interface Stored {
  json: string;
  /** Differs after any write. */
  version: string;
  /** When its time to live began again, if reading it did that. */
  renewedAt?: number;
  /** When its time to live last began, as far as the record itself says. */
  writtenAt?: number;
}

/** The optional methods of an express-session store, which are about every session at once. */
export const BULK_METHODS = ['all', 'ids', 'length', 'clear'] as const;
export type BulkMethods = { [Name in (typeof BULK_METHODS)[number]]?: (done: (error?: unknown, result?: unknown) => void) => unknown };

/** Where sessions are kept, as JSON. Each lasts for the time to live after it was last written or renewed. */
export interface SessionStore {
  read(id: string): Promise<Stored | undefined>;
  /** With `over`, it writes only if that is still the version. It gives the new one, or nothing if it did not write. */
  write(id: string, json: string, over?: string): Promise<string | undefined>;
  /** Begins the time to live again. It never changes what the session holds, nor brings back one that has ended. */
  renew(id: string, seen: Pick<Stored, 'json' | 'writtenAt'>): Promise<void>;
  remove(id: string): Promise<void>;
  readonly bulk: BulkMethods;
}

export function memorySessions(ttl: number): SessionStore {
  // Each write moves its session to the end, so the first are always the first to expire.
  const sessions = new Map<string, { json: string; expires: number }>();
  const live = () => {
    for (const [id, { expires }] of sessions) {
      if (expires > Date.now()) break;
      sessions.delete(id);
    }
    return sessions;
  };
  const put = (id: string, json: string | undefined) => {
    sessions.delete(id);
    if (json !== undefined) sessions.set(id, { json, expires: Date.now() + ttl * 1000 });
    return Promise.resolve();
  };
  return {
    read(id) {
      const json = live().get(id)?.json;
      return Promise.resolve(json === undefined ? undefined : { json, version: json });
    },
    write(id, json, over) {
      const current = live().get(id)?.json;
      if (over !== undefined && over !== current) return Promise.resolve(undefined);
      return put(id, json).then(() => json);
    },
    renew: (id) => put(id, live().get(id)?.json),
    remove: (id) => put(id, undefined),
    // These give what connect-redis gives, so that code written in development works in production.
    bulk: {
      all: (done) => done(null, [...live()].map(([id, { json }]) => ({ ...(JSON.parse(json) as SessionData), id }))),
      ids: (done) => done(null, [...live().keys()]),
      length: (done) => done(null, live().size),
      clear(done) {
        sessions.clear();
        done(null);
      },
    },
  };
}
