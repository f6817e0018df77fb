import type { RequestHandler } from 'express';
import { coded } from '../../../behaviours/core/failures.ts';

const CHECK = 'hof-cookie-check';

export interface CookieCheckOptions {
  'cookie-name'?: string;
  'param-name'?: string;
  healthcheckUrls?: readonly string[];
}

/** Sends a request that has no cookies round again with one, to learn whether the browser keeps them. */
export function cookieCheck(options: CookieCheckOptions = {}): RequestHandler {
  const { 'cookie-name': cookie = CHECK, 'param-name': parameter = CHECK } = options;
  const { healthcheckUrls = ['/healthz', '/livez', '/readyz'] } = options;
  return (req, res, next) => {
    // A service's own tests stand in for the browser by writing to `req.cookies`.
    const hasCookies = req.headers.cookie || Object.keys((req.cookies as object | undefined) ?? {}).length;
    if (hasCookies || healthcheckUrls.some((path) => req.path.includes(path))) return next();
    if (req.query[parameter] !== undefined) return next(coded('NO_COOKIES'));

    res.cookie(cookie, '1', { sameSite: 'lax', secure: req.secure, httpOnly: true });
    // A browser takes `//host` and `/\host` for another site.
    const address = /^\/[^/\\]/.test(req.originalUrl) ? req.originalUrl : '/';
    res.redirect(`${address}${address.includes('?') ? '&' : '?'}${encodeURIComponent(parameter)}`);
  };
}
