import type { SessionData, Store } from 'express-session';
import { inTime } from '../../../models/stores/deadline.ts';
import { freshBytes } from '../../../models/stores/random.ts';
import type { BulkMethods, SessionStore, Stored } from './stores.ts';

const TRIAL_MS = 60_000;

/** Stores take a session's expiry from its cookie: some from `expires`, others from one of the ages. */
function expiringIn(milliseconds: number, data: Partial<SessionData>): SessionData {
  const expiry = { originalMaxAge: milliseconds, maxAge: milliseconds, expires: new Date(Date.now() + milliseconds) };
  return { ...data, cookie: { ...data.cookie, ...expiry } };
}

/** The expiry is for the store. The browser's cookie has none. */
const withoutExpiry = (data: SessionData): string =>
  JSON.stringify({ ...data, cookie: { ...data.cookie, originalMaxAge: null, maxAge: undefined, expires: null } });

/** Calls a method that takes a callback. Stores that keep files say ENOENT when there is no such session. */
function call<T>(method: (done: (error?: NodeJS.ErrnoException, value?: T) => void) => void, allowed?: 'ENOENT') {
  return new Promise<T | undefined>((resolve, reject) => {
    method((error, value) => {
      if (error && !(allowed && error.code === allowed)) reject(error);
      else resolve(value);
    });
  });
}

/**
 * A service's own express-session store.
 *
 * Where `touch` works, the store alone knows when a session ends: most keep that beside the record, whose own
 * `cookie.expires` then falls behind. Where it does not, a session is renewed by writing it, and ends when it says.
 */
export class GivenSessionStore implements SessionStore {
  readonly bulk: BulkMethods;
  private readonly store: Store;
  private readonly lifetime: number;
  private readonly turns = new Map<string, Promise<unknown>>();
  private trial: Promise<boolean> | undefined;

  constructor(store: Store, ttl: number) {
    this.bulk = store;
    this.store = store;
    this.lifetime = ttl * 1000;
  }

  async read(id: string): Promise<Stored | undefined> {
    const data = await this.get(id);
    if (!data?.cookie) return undefined;
    const expires = new Date(data.cookie.expires ?? NaN).getTime();
    if (expires <= Date.now() && !(await this.touchWorks())) return undefined;
    const json = withoutExpiry(data);
    return { json, version: json, writtenAt: expires - this.lifetime };
  }

  write(id: string, json: string, over?: string): Promise<string | undefined> {
    return this.inTurn(id, async () => {
      if (over !== undefined && (await this.read(id))?.version !== over) return undefined;
      const data = expiringIn(this.lifetime, JSON.parse(json) as SessionData);
      await this.set(id, data);
      return withoutExpiry(data);
    });
  }

  /** `touch` is preferred, since a write could undo one that another process has just made. */
  async renew(id: string, { json, writtenAt = 0 }: Pick<Stored, 'json' | 'writtenAt'>): Promise<void> {
    const data = JSON.parse(json) as SessionData;
    // A session that was written a moment ago loses next to nothing if `touch` turns out to be idle.
    const isFresh = Date.now() - writtenAt < Math.min(1000, this.lifetime / 100);
    const canTouch = this.store.touch && (isFresh || (await this.touchWorks().catch(() => false)));
    if (canTouch) await this.inTurn(id, () => this.touch(id, expiringIn(this.lifetime, data)));
    // If this finds another version, then whoever wrote that has renewed the session.
    else await this.write(id, json, withoutExpiry(data));
  }

  async remove(id: string): Promise<void> {
    await this.inTurn(id, () => call((done) => this.store.destroy(id, done), 'ENOENT'));
  }

  private get(id: string) {
    return call<SessionData | null>((done) => this.store.get(id, done), 'ENOENT');
  }

  private set(id: string, data: SessionData) {
    return call((done) => this.store.set(id, data, done));
  }

  private touch(id: string, data: SessionData) {
    return call((done) => this.store.touch?.(id, data, done), 'ENOENT');
  }

  /** Such a store cannot compare and set in one step, so this process's changes to a session take turns. */
  private inTurn<T>(id: string, change: () => Promise<T>): Promise<T> {
    const turn = (this.turns.get(id) ?? Promise.resolve()).then(change);
    const ended = inTime(turn)
      .catch(() => undefined)
      .finally(() => this.turns.get(id) === ended && this.turns.delete(id));
    this.turns.set(id, ended);
    return turn;
  }

  /** Asked once, or again if the store failed before it had answered. */
  private touchWorks(): Promise<boolean> {
    if (!this.store.touch) return Promise.resolve(false);
    this.trial ??= inTime(this.tryTouch()).catch((error: unknown) => {
      this.trial = undefined;
      throw error;
    });
    return this.trial;
  }

  /**
   * Whether `touch` decides when a session ends. A store with `disableTouch` reports success and does nothing, and may
   * keep that setting private. So an empty session is stored and touched into the past, to see whether it ends.
   */
  private async tryTouch(): Promise<boolean> {
    const id = freshBytes(24).toString('base64url');
    await this.set(id, expiringIn(TRIAL_MS, {}));
    const stored = await this.get(id);
    // A store may refuse a time that has passed. The session is then still there, which is the safe result.
    if (stored) await this.touch(id, expiringIn(-TRIAL_MS, stored)).catch(() => undefined);
    const hasEnded = Boolean(stored) && !(await this.get(id));
    await this.remove(id);
    return hasEnded;
  }
}
