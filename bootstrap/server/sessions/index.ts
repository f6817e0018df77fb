import type { ErrorRequestHandler, Request, RequestHandler, Response } from 'express';
import onHeaders from 'on-headers';
import { setMethod } from '../../../behaviours/core/set-method.ts';
import type { ServiceRequest } from '../../../behaviours/core/types.ts';
import { inTime } from '../../../models/stores/deadline.ts';
import { isHofService, type HofOptions } from '../../compat/settings.ts';
import type { Config } from '../../config/index.ts';
import { basisOf, SessionAdapter, type Done } from './adapter.ts';
import { idIn, signed } from './cookie.ts';
import type { SessionStore } from './stores.ts';

/** A session that was renewed as it was read needs renewing again only after a request as slow as this. */
const SLOW_MS = 1000;

/** Replies that promise more time. Any other is still worth sending if the expiry could not be renewed. */
const promisesTime = new WeakSet<Response>();

/** Renews the session for the timeout dialog, and says so only if that worked. */
export const keepAlive: RequestHandler = (req, res) => {
  promisesTime.add(res);
  res.status((req as ServiceRequest).session.exists ? 204 : 401).end();
};

/** Gives a function that puts back the status and headers as they are now. */
function markReply(res: Response): () => void {
  const { statusCode } = res;
  const headers = res.getHeaders();
  return () => {
    if (res.headersSent) return;
    const now = res.getHeaders();
    for (const name in now) if (!(name in headers)) res.removeHeader(name);
    for (const name in headers) if (headers[name] !== now[name]) res.setHeader(name, headers[name] ?? '');
    res.statusCode = statusCode;
  };
}

/**
 * Gives each request express-session's `req.session`, without that library's middleware, which hashes the whole session several times a request.
 * The reply is held until the session is stored, so that a redirect never outruns its answers or hides their loss.
 */
export function sessionMiddleware(config: Config, sessions: SessionStore, showError: ErrorRequestHandler): RequestHandler {
  const { name, secrets } = config.session;
  const cookieSettings = isHofService(config.options) ? (config.options as HofOptions).session?.cookie : undefined;
  const store = new SessionAdapter(sessions, config.limits.sessionSize, cookieSettings);
  // While a secret is being replaced, each reply seals the session and signs its cookie with the new one.
  const isRotating = secrets.length > 1;

  function watch(req: Request, res: Response, cookieId: string | undefined, fail: (error: unknown) => void): void {
    const firstId = req.sessionID;
    let isChanged = false;
    // A visitor who has stored nothing gets no session.
    const isWanted = () => Boolean(req.session) && (basisOf(req.session) !== undefined || req.sessionID !== firstId || Object.keys(req.session).length > 1);

    onHeaders(res, () => {
      if (!isWanted()) return;
      const { cookie } = req.session;
      const isDue = req.sessionID !== cookieId || isRotating || (isChanged && cookie.expires);
      if (!isDue || (cookie.secure && !req.secure)) return;
      req.session.touch();
      res.append('Set-Cookie', (cookie as unknown as { serialize(name: string, value: string): string }).serialize(name, signed(req.sessionID, secrets[0] as string)));
    });

    const end = res.end.bind(res) as (...args: unknown[]) => Response;
    setMethod(res, 'end', (...args: unknown[]) => {
      if (!isWanted()) return end(...args);
      const json = JSON.stringify(req.session);
      const basis = basisOf(req.session);
      isChanged = json !== basis?.json;
      const writes = isChanged || isRotating;
      if (!writes && Date.now() - (basis?.renewedAt ?? 0) < SLOW_MS) return (res.end = end)(...args);

      // Whatever tries to reply again while the store is busy is too late.
      setMethod(res, 'end', () => res);
      const restoreReply = markReply(res);
      const done: Done = (error) => {
        res.end = end;
        restoreReply();
        if (!error) return void end(...args);
        delete (req as Partial<Request>).session;
        fail(error);
      };
      if (writes) store.set(req.session.id, req.session, done, json);
      else inTime(sessions.renew(req.sessionID, basis ?? { json })).then(() => done(), (error) => done(promisesTime.has(res) ? error : undefined));
      return res;
    });
  }

  return (req, res, next) => {
    // An app that mounts this one may have a session of its own.
    if (req.session) return next();
    const cookieId = idIn(req.headers.cookie, name, secrets);
    const begin: Done<Parameters<SessionAdapter['createSession']>[1]> = (error, data) => {
      if (error) return next(error);
      if (data?.cookie) store.createSession(req, data);
      else store.generate(req);
      watch(req, res, cookieId, (failure) => void showError(failure, req, res, next));
      next();
    };
    req.sessionStore = store as unknown as Request['sessionStore'];
    if (cookieId) store.get((req.sessionID = cookieId), begin);
    else begin();
  };
}
