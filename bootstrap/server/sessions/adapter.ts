import type { Request } from 'express';
import session, { type CookieOptions, type SessionData } from 'express-session';
import { inTime } from '../../../models/stores/deadline.ts';
import { freshBytes } from '../../../models/stores/random.ts';
import { mergeSessions } from './merge.ts';
import { BULK_METHODS, type SessionStore, type Stored } from './stores.ts';

export type Done<T = never> = (error?: unknown, value?: T) => void;

/** What a request's session was when the request read it or last saved it. With no version, the store holds a blend. */
type Basis = Pick<Stored, 'json'> & Partial<Stored>;

const MOST_CONFLICTS = 100;

// A property that copies leave out, which costs less than a WeakMap does in garbage collection.
const BASIS = Symbol('basis');
const setBasis = (data: object, value: Basis) => Object.defineProperty(data, BASIS, { value, writable: true });

/** A session with none has never been stored. */
export const basisOf = (data: object): Basis | undefined => (data as { [BASIS]?: Basis })[BASIS];

const { Session } = session as unknown as { Session: new (req: Request) => Request['session'] };

/** `req.sessionStore`: the way from express-session's `req.session` to our stores. */
export class SessionAdapter extends session.Store {
  private readonly sessions: SessionStore;
  private readonly largest: number;
  private readonly cookie: CookieOptions | undefined;

  constructor(sessions: SessionStore, largest: number, cookie?: CookieOptions) {
    super();
    this.cookie = cookie;
    this.sessions = sessions;
    this.largest = largest;
    const { bulk } = sessions;
    for (const name of BULK_METHODS.filter((method) => typeof bulk[method] === 'function')) {
      Object.assign(this, { [name]: (done: Done<unknown> = () => undefined) => void bulk[name]?.(done) });
    }
  }

  /** Gives the request a new session. */
  generate(req: Request): void {
    req.sessionID = freshBytes(24).toString('base64url');
    req.session = new Session(req);
    // The cookie is always as secure as the connection.
    req.session.cookie = Object.assign(new session.Cookie(), { sameSite: 'lax' }, this.cookie, { secure: req.secure });
  }

  get(id: string, done: Done<SessionData>): void {
    const reading = this.sessions.read(id).then((stored) => stored && (setBasis(JSON.parse(stored.json) as object, stored) as SessionData));
    inTime(reading).then((data) => done(null, data), done);
  }

  override createSession(req: Request, data: SessionData) {
    const created = super.createSession(req, data);
    const basis = basisOf(data);
    if (basis) setBasis(created, basis);
    return created;
  }

  set(id: string, data: SessionData, done?: Done, json = JSON.stringify(data)): void {
    // One that is too large already may still shrink.
    if (json.length > this.largest && json.length > (basisOf(data)?.json.length ?? 0)) {
      return done?.(Object.assign(new Error('The session is too large'), { status: 413, code: 'SESSION_TOO_LARGE' }));
    }
    inTime(this.save(id, data, json)).then(() => done?.(), (error) => done?.(error));
  }

  override touch(id: string, data: SessionData, done?: Done): void {
    const seen = basisOf(data) ?? { json: JSON.stringify(data) };
    inTime(this.sessions.renew(id, seen)).then(() => done?.(), (error) => done?.(error));
  }

  destroy(id: string, done?: Done): void {
    inTime(this.sessions.remove(id)).then(() => done?.(), (error) => done?.(error));
  }

  /** Another request may have written since this one read, in which case both sets of changes are kept. */
  private async save(id: string, data: SessionData, json: string): Promise<void> {
    const basis = basisOf(data);
    const version = !basis || basis.version ? await this.sessions.write(id, json, basis?.version) : undefined;
    for (let conflicts = 0; basis && !version; conflicts++) {
      const theirs = await this.sessions.read(id);
      // A session that has ended stays ended.
      if (!theirs || (await this.sessions.write(id, mergeSessions(basis.json, json, theirs.json), theirs.version))) break;
      if (conflicts > MOST_CONFLICTS) throw new Error('Too many requests are changing one session');
    }
    setBasis(data, { json, version });
  }
}
