import type { Express, RequestHandler } from 'express';
import type { Config } from '../config/index.ts';
import type { Site } from '../definitions/site.ts';
import { pageOf } from '../rendering/index.ts';
import type { SurroundSettings } from '../rendering/surround.ts';
import { cookieLocals, hasAnalytics, settingsLocals, useCookieChoice } from './cookies.ts';
import { LANGUAGE_COOKIE, offerLanguages, rememberLanguage } from './language.ts';
import { keepAlive } from './sessions/index.ts';

export const STANDARD_PAGES = [
  { option: 'getCookies', path: '/cookies', view: 'cookies' },
  { option: 'getTerms', path: '/terms-and-conditions', view: 'terms' },
  { option: 'getAccessibility', path: '/accessibility', view: 'accessibility' },
] as const;

export function useStandardPages(app: Express, config: Config, site: Site): void {
  const offered = STANDARD_PAGES.filter(({ option, path }) => config.options[option] !== false || site.addresses.has(path));
  app.locals.footerLinks = offered.map(({ path, view }) => ({ path, property: `base.${view}` }));
  app.locals.hasCookiesPage = offered.some(({ view }) => view === 'cookies');
  for (const { option, path, view } of offered) {
    if (config.options[option] === false || site.addresses.has(path)) continue;
    app.get(path, (req, res) => {
      const page = pageOf(req);
      const header = page.find(`${view}.header`)?.text();
      res.render(view, { ...(page.translate(view, undefined, true) as object), ...(view === 'cookies' && settingsLocals(req)), header, title: header });
    });
  }
}

/** What every page needs, error pages too. It runs before the body and the session are read. */
export function interfaceLocals(app: Express, config: Config, site: Site): RequestHandler[] {
  const { appName, gaTagId, gtmTagId, session, warnBefore, brand, options } = config;
  Object.assign(app.locals, { appName, gaTagId, cookieName: session.name, sessionTimeOut: session.ttl, sessionMinutes: Math.ceil(session.ttl / 60) });
  const timeout = warnBefore ? { ttl: session.ttl, warnBefore, hasOwnContent: Boolean(options.sessionTimeoutWarningContent) } : undefined;
  const languages = offerLanguages(config, site);
  const hasChoice = languages.length > 1;
  Object.assign(app.locals, {
    gtmTagId,
    asksConsent: hasAnalytics(config) || options.showCookiesBanner,
    languageCookie: hasChoice && LANGUAGE_COOKIE,
    waymarkSurround: { timeout, brand } satisfies SurroundSettings,
  });
  // The language comes first, so that the page which asks for cookies is in it.
  return [...(hasChoice ? [rememberLanguage(languages)] : []), cookieLocals(config)];
}

/** The addresses that every service's pages call on. */
export function useInterfaceRoutes(app: Express): void {
  app.get('/session-keep-alive', keepAlive);
  useCookieChoice(app);
}
