import type { Request, RequestHandler, Router } from 'express';
import { coded } from '../../behaviours/core/failures.ts';
import type { Locals } from '../../behaviours/core/types.ts';
import type { Answers } from '../../components/field.ts';
import { isHofService } from '../compat/settings.ts';
import type { Config } from '../config/index.ts';
import { deleteAnalyticsCookies } from './analytics-cookies.ts';

const PREFERENCES = 'cookie_preferences';
/** Carries news of a choice across the redirect, since a visitor may have no session. */
const JUST_SAVED = 'waymark-cookies-saved';
const MINUTE_MS = 60 * 1000;
const YEAR_MS = 365 * 24 * 60 * MINUTE_MS;

export const hasAnalytics = ({ gaTagId, gtmTagId, options }: Config): boolean =>
  Boolean(gaTagId || gtmTagId || (options.ga4TagId && isHofService(options)));

const onThisSite = (address: unknown) => (typeof address === 'string' && /^\/(?![/\\])\S*$/.test(address) ? address : undefined);

/** Whether the user has accepted analytics, if they have said. */
function consentOf(req: Request): boolean | undefined {
  try {
    const usage = (JSON.parse((req.cookies as Record<string, string>)[PREFERENCES] ?? 'null') as { usage?: unknown } | null)?.usage;
    return typeof usage === 'boolean' ? usage : undefined;
  } catch {
    return undefined;
  }
}

export const cookieLocals = (config: Config, usesAnalytics = hasAnalytics(config)): RequestHandler => (req, res, next) => {
  const consent = consentOf(req);
  res.locals.cookiesAccepted = consent === true;
  res.locals.cookiesRejected = consent === false;
  res.locals.showCookiesBanner = (config.options.showCookiesBanner ?? usesAnalytics) && consent === undefined;
  res.locals.currentUrl = req.originalUrl;
  const savedFrom = (req.cookies as Answers)[JUST_SAVED];
  if (savedFrom && consent !== undefined && req.method === 'GET') {
    res.locals[savedFrom === 'settings' ? 'cookieSettingsSaved' : 'cookieChoiceSaved'] = true;
    res.clearCookie(JUST_SAVED);
  }
  // A page that was open when consent was withdrawn can set its cookies again.
  if (consent === false && req.method === 'GET' && usesAnalytics) deleteAnalyticsCookies(req, res);
  // A HOF service has its own check, after its middleware.
  const hasFailedCheck = !req.headers.cookie && req.url.includes('hof-cookie-check') && !req.app.locals.isHofService;
  next(hasFailedCheck ? coded('NO_COOKIES') : undefined);
};

/** The settings page keeps hold of where the user came from, to offer the way back once they have saved. */
export function settingsLocals(req: Request): Locals {
  const here = req.baseUrl + req.path;
  const { referer = '' } = req.headers;
  const from = URL.canParse(referer) ? new URL(referer) : undefined;
  const previousPage = onThisSite(req.query.from) ?? onThisSite(from?.host === req.host && from.pathname !== here && from.pathname + from.search);
  return { previousPage, settingsUrl: previousPage ? `${here}?from=${encodeURIComponent(previousPage)}` : here };
}

/** Takes the banner's and the cookie page's form, so that both work without JavaScript. */
export function useCookieChoice(router: Router): void {
  router.post('/cookie-preferences', (req, res) => {
    const { usage, returnTo, source, hide } = req.body as Answers;
    const accepted = usage === 'yes';
    const settings = { sameSite: 'lax', secure: req.secure } as const;
    // The form has no token, as a visitor may have no session. Browsers say when another site has posted it.
    if (!hide && req.headers['sec-fetch-site'] !== 'cross-site') {
      res.cookie(PREFERENCES, JSON.stringify({ essential: true, usage: accepted }), { ...settings, maxAge: YEAR_MS });
      if (!accepted) deleteAnalyticsCookies(req, res);
      if (source === 'script') return res.render('partials/cookie-reply', { cookiesAccepted: accepted, cookiesRejected: !accepted });
      res.cookie(JUST_SAVED, source === 'settings' ? 'settings' : 'banner', { ...settings, httpOnly: true, maxAge: MINUTE_MS });
    }
    res.redirect(onThisSite(returnTo) ?? `${req.baseUrl}/`);
  });
}
