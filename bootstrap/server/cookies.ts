import type { Request, RequestHandler, Router } from 'express';
import { coded } from '../../behaviours/core/failures.ts';
import type { Answers } from '../../components/field.ts';
import type { Config } from '../config/index.ts';

const PREFERENCES = 'cookie_preferences';
const YEAR_MS = 365 * 24 * 60 * 60 * 1000;

/** Whether the user has accepted analytics, if they have said. */
function consentOf(req: Request): boolean | undefined {
  try {
    return (JSON.parse((req.cookies as Record<string, string>)[PREFERENCES] ?? 'null') as { usage?: unknown } | null)?.usage as boolean | undefined;
  } catch {
    return undefined;
  }
}

export const cookieLocals = ({ gaTagId, options }: Config): RequestHandler => (req, res, next) => {
  const consent = consentOf(req);
  res.locals.cookiesAccepted = consent === true;
  res.locals.cookiesRejected = consent === false;
  res.locals.showCookiesBanner = (options.showCookiesBanner ?? Boolean(gaTagId)) && consent === undefined;
  res.locals.currentUrl = req.originalUrl;
  next(!req.headers.cookie && req.url.includes('hof-cookie-check') ? coded('NO_COOKIES') : undefined);
};

/** Takes the banner's and the cookie page's form, so that both work without JavaScript. */
export function useCookieChoice(router: Router): void {
  router.post('/cookie-preferences', (req, res) => {
    const { usage, returnTo } = req.body as Answers;
    // The form has no token, as a visitor may have no session. Browsers say when another site has posted it.
    if (req.headers['sec-fetch-site'] !== 'cross-site') {
      res.cookie(PREFERENCES, JSON.stringify({ essential: true, usage: usage === 'yes' }), { maxAge: YEAR_MS, sameSite: 'lax', secure: req.secure });
    }
    res.redirect(typeof returnTo === 'string' && /^\/(?![/\\])\S*$/.test(returnTo) ? returnTo : `${req.baseUrl}/`);
  });
}
