import type { Express, RequestHandler } from 'express';
import type { Config } from '../config/index.ts';
import type { Site } from '../definitions/site.ts';
import { pageOf } from '../rendering/index.ts';
import { cookieLocals, useCookieChoice } from './cookies.ts';

const STANDARD_PAGES = [
  { option: 'getCookies', path: '/cookies', view: 'cookies' },
  { option: 'getTerms', path: '/terms-and-conditions', view: 'terms' },
  { option: 'getAccessibility', path: '/accessibility', view: 'accessibility' },
] as const;

function useStandardPages(app: Express, config: Config, site: Site): void {
  const offered = STANDARD_PAGES.filter(({ option, path }) => config.options[option] !== false || site.addresses.has(path));
  app.locals.footerLinks = offered.map(({ path, view }) => ({ path, property: `base.${view}` }));
  for (const { option, path, view } of offered) {
    if (config.options[option] === false || site.addresses.has(path)) continue;
    app.get(path, (req, res) => {
      const page = pageOf(req);
      const header = page.find(`${view}.header`)?.text();
      res.render(view, { ...(page.translate(view, undefined, true) as object), header, title: header });
    });
  }
}

/** What every page needs, error pages too. It runs before the body and the session are read. */
export function interfaceLocals(app: Express, config: Config): RequestHandler[] {
  const { appName, gaTagId, session } = config;
  Object.assign(app.locals, { appName, gaTagId, cookieName: session.name, sessionTimeOut: session.ttl, sessionMinutes: Math.ceil(session.ttl / 60) });
  return [cookieLocals(config)];
}

/** The pages and forms that every service has. */
export function useInterfacePages(app: Express, config: Config, site: Site): void {
  useCookieChoice(app);
  useStandardPages(app, config, site);
}
