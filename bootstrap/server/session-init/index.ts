import { createHash, timingSafeEqual } from 'node:crypto';
import express, { type Express, type Response } from 'express';
import { TOKEN, withLimitedTries } from '../../../behaviours/core/link-page.ts';
import type { FormRequest, ServiceRequest } from '../../../behaviours/core/types.ts';
import { OPENING_PAGE } from '../../../behaviours/session-init/index.ts';
import { findInvitation, invite } from '../../../behaviours/session-init/invitations.ts';
import { refusedAmong } from '../../../behaviours/session-init/try-answers.ts';
import type { Config } from '../../config/index.ts';
import type { SessionInitConfig } from '../../config/saving.ts';
import type { Site } from '../../definitions/site.ts';
import { pageOf } from '../../rendering/index.ts';
import { ApiError, readInvitation } from './request.ts';

const hashed = (text: string) => createHash('sha256').update(text).digest();

async function authenticate(req: ServiceRequest, res: Response, keys: readonly string[]): Promise<void> {
  const given = hashed(/^Bearer +(.+)$/i.exec(req.headers.authorization ?? '')?.[1] ?? '');
  if (await withLimitedTries(req, 'api key', () => Promise.resolve(keys.find((key) => timingSafeEqual(hashed(key), given))))) return;
  res.set('WWW-Authenticate', 'Bearer');
  throw new ApiError(401, 'Send the API key as `Authorization: Bearer <key>`');
}

function replyWithError(error: unknown, req: ServiceRequest, res: Response): void {
  if (error instanceof ApiError) return void res.status(error.status).json({ message: error.message, errors: error.errors });
  const { status = 500 } = error as { status?: number };
  // A parser's own message would quote the body.
  const known: Record<number, string> = { 400: 'The body is not valid JSON', 413: 'The body is too large', 415: 'The body must be JSON in UTF-8', 429: 'Too many wrong keys. Try again later' };
  if (!known[status]) req.log.error(error);
  res.status(known[status] || status === 503 ? status : 500).json({ message: known[status] ?? 'The form could not be stored. Try again' });
}

/** `POST /session/<route name>` for another system, and `/session/<token>` for its user. It comes before the body and the session are read. */
export function useSessionInit(app: Express, { limits }: Config, { apiKeys, safelist, ttl }: SessionInitConfig, site: Site): void {
  const readJson = express.json({ limit: limits.sessionSize, type: () => true });
  const routeNamed = (name: string | undefined) => site.routes.find((route) => route.graph && route.name === name);

  async function begin(name: string, req: FormRequest, res: Response): Promise<void> {
    await authenticate(req, res, apiKeys);
    const route = routeNamed(name);
    if (!route?.graph) throw new ApiError(404, 'There is no form of that name');
    await new Promise<void>((resolve, reject) => readJson(req, res, (error?: Error) => (error ? reject(error) : resolve())));
    const { invitation, isLenient } = readInvitation(req.body, route.name, route.graph, safelist);
    pageOf(req).layer = route.layer;
    req.baseUrl += route.baseUrl;
    const refused = isLenient ? [] : await refusedAmong(invitation.answers ?? {}, route.graph, req);
    if (refused.length) throw new ApiError(400, 'Some answers were refused', refused);
    res.json({ token: await invite(invitation, ttl, req) });
  }

  app.all('/session/:name', async (request, res, next) => {
    const req = request as unknown as FormRequest;
    const { name } = request.params;
    if (site.addresses.has(req.path)) return next();
    if (req.method === 'POST' && (req.headers.authorization?.startsWith('Bearer') || !TOKEN.test(name) || !req.is('urlencoded'))) {
      return begin(name, req, res).catch((error: unknown) => replyWithError(error, req, res));
    }
    res.locals.loggedPath = '/session/:token';
    const invitation = await findInvitation(name, req);
    if (!invitation && req.accepts('html', 'json') === 'json') return replyWithError(new ApiError(404, 'The token has been used, or has expired'), req, res);
    // The page is a step of the route, so that it has the route's words, behaviours and CSRF token.
    const route = routeNamed(invitation?.form) ?? site.routes.find(({ graph }) => graph);
    req.url = `${route?.baseUrl ?? ''}${OPENING_PAGE}?token=${encodeURIComponent(name)}`;
    next();
  });
}
